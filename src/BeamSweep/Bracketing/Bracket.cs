namespace BeamSweep.Bracketing;

/// <summary>A point, the function's absolute value there, and the number of roots below it.</summary>
internal readonly record struct Trial(double X, double Value, int Count);

/// <summary>An interval that the counts prove to hold the root with exactly <c>index</c> roots before it.</summary>
internal struct Bracket(int index, Trial low, Trial high)
{
    // Within this of a root, rounding may decide the count either way.
    private const double RoundingWidth = 1e-11;

    // A first guess stays this far inside, in case the function is nothing like a straight line.
    private const double FirstGuessMargin = 0.02;

    private const double WideRatio = 4;

    // The end that the latest trial replaced.
    private Trial discarded;

    public Trial Low { readonly get; private set; } = low;

    public Trial High { readonly get; private set; } = high;

    /// <summary>Zero until the search for it is done.</summary>
    public double Root { readonly get; private set; }

    public readonly bool IsDone => Root > 0;

    public readonly bool IsIsolated => High.Count - Low.Count == 1;

    private readonly double SecantFraction => Low.Value / (Low.Value + High.Value) is >= 0 and <= 1 and var fraction ? fraction : 0.5;

    /// <summary>
    /// Where to look next; or zero, once the bracket is within the relative width. An interpolation is never trusted sooner:
    /// for a mode that hardly reaches the tip the function is a step, and three trials on it can look like a straight line.
    /// </summary>
    public double NextTrial(double relativeWidth)
    {
        double width = High.X - Low.X,
            allowed = relativeWidth * Low.X;
        if (width <= allowed)
        {
            Root = Low.X + (width * (IsIsolated ? SecantFraction : 0.5));
            return 0;
        }

        if (!IsIsolated)
        {
            // Roots that share a bracket spread their trials across it.
            return Low.X + (width * (index - Low.Count + 1) / (High.Count - Low.Count + 1));
        }

        if (High.X > WideRatio * Low.X)
        {
            return Low.X > 0 ? Math.Sqrt(Low.X * High.X) : High.X / 2;
        }

        if (discarded.X == 0 || High.Count - discarded.Count is < 0 or > 1)
        {
            return Low.X + (width * Math.Clamp(SecantFraction, FirstGuessMargin, 1 - FirstGuessMargin));
        }

        double guess = discarded.X < Low.X ? Interpolate(Low, High, discarded) : Interpolate(High, Low, discarded);

        // A step of at least the margin lands beyond a root that is already found, and so closes the bracket.
        double margin = double.MinNative(0.9 * allowed, width / 2);
        return double.MinNative(double.MaxNative(guess, Low.X + margin), High.X - margin);
    }

    /// <summary>Moves one end to the trial, if that lies inside. False if its count contradicts those at the ends.</summary>
    public bool Narrow(Trial trial)
    {
        if (!(trial.X > Low.X && trial.X < High.X))
        {
            return true;
        }

        bool isConsistent =
            (trial.Count >= Low.Count && trial.Count <= High.Count)
            || Math.Min(trial.X - Low.X, High.X - trial.X) < RoundingWidth * trial.X;
        if (trial.Count <= index)
        {
            (discarded, Low) = (Low, trial);
        }
        else
        {
            (discarded, High) = (High, trial);
        }

        return isConsistent;
    }

    /// <summary>Inverse quadratic interpolation where Chandrupatla's test shows it to be monotone, and else the middle.</summary>
    private static double Interpolate(Trial newest, Trial opposite, Trial before)
    {
        double a = newest.Value,
            b = -opposite.Value,
            c = before.Value;
        double span = opposite.X - newest.X,
            behind = before.X - newest.X;
        double xi = span / (span - behind),
            phi = (a - b) / (c - b);
        bool isMonotone = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi;
        return newest.X + (isMonotone ? a / (b - c) * ((c * span / (b - a)) - (b * behind / (c - a))) : span / 2);
    }
}

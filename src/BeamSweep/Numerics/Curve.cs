using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Numerics;

/// <summary>
/// A function of x: a constant, or a polynomial between each two breakpoints. The default is zero.
/// Each polynomial is in the distance back from its piece's end, so that a weight which vanishes at the tip of a wedge stays smooth there.
/// </summary>
internal readonly record struct Curve
{
    // A value this small beside the largest is the rounding of a zero, and has no sign.
    private const double RoundedZero = 1e-13;

    // The whole of a constant curve, and the factor on the pieces of any other.
    private readonly double scale;
    private readonly Pieces? pieces;

    private Curve(double scale, Pieces? pieces) => (this.scale, this.pieces) = (scale, pieces);

    public bool IsZero => scale == 0;

    /// <summary>Whether it is constant between its breakpoints.</summary>
    public bool IsStepwise => pieces is null || pieces.TermsPerPiece == 1;

    /// <summary>The ascending locations between which it is smooth.</summary>
    public ReadOnlySpan<double> Breakpoints => pieces is null ? [] : pieces.Breakpoints.Span;

    /// <summary>The least of its values at the ends and thirds of its pieces.</summary>
    public double Least => pieces is null ? scale : Math.Min(scale * pieces.Least, scale * pieces.Greatest);

    public double Greatest => pieces is null ? scale : Math.Max(scale * pieces.Least, scale * pieces.Greatest);

    public static Curve operator *(double factor, Curve curve) => new(factor * curve.scale, curve.pieces);

    public static Curve Constant(double value) => new(value, null);

    /// <summary>Interpolates a function of a piece's index and four offsets from its start. Those lie inside, so it may step at a breakpoint.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Curve Fit(ValueList<double> breakpoints, int degree, Func<int, Lanes256, Lanes256> function)
    {
        int count = degree + 1;
        ReadOnlySpan<Lanes256> nodes = Lanes.Over<Lanes256>(PowerSeries.Nodes(count));
        Span<double> values = stackalloc double[nodes.Length * Lanes256.Count];
        double[] terms = new double[(breakpoints.Length - 1) * count];
        for (int piece = 0; piece < breakpoints.Length - 1; piece++)
        {
            double length = breakpoints[piece + 1] - breakpoints[piece];
            for (int i = 0; i < nodes.Length; i++)
            {
                Lanes.Over<Lanes256>(values)[i] = function(piece, (1.0 - nodes[i]) * length);
            }

            PowerSeries.Interpolate(values, terms.AsSpan(piece * count, count));
        }

        return Of(breakpoints, terms, count);
    }

    /// <summary>The integral from x onward of a density that has these breakpoints, plus the amounts concentrated at those beyond x.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static Curve SumBeyond(Curve density, ValueList<double> breakpoints, ReadOnlySpan<double> concentrated)
    {
        int count = (density.pieces?.TermsPerPiece ?? 1) + 1;
        double[] terms = new double[(breakpoints.Length - 1) * count];
        double sum = 0;
        for (int piece = breakpoints.Length - 2; piece >= 0; piece--)
        {
            double factor = density.scale * (breakpoints[piece + 1] - breakpoints[piece]);
            sum += concentrated[piece + 1];
            terms[piece * count] = sum;
            for (int power = 1; power < count; power++)
            {
                terms[(piece * count) + power] = factor * (density.pieces is { } own ? own.TermsOf(piece)[power - 1] : 1) / power;
                sum += terms[(piece * count) + power];
            }
        }

        return Of(breakpoints, terms, count);
    }

    /// <summary>The value at origin + offset in each lane. At a breakpoint it is that of the piece which starts there.</summary>
    [MethodImpl(AggressiveInlining)]
    public Lanes256 At(in Lanes256 origin, in Lanes256 offset, int likelyPiece) =>
        pieces is null ? scale : pieces.At(origin, offset, likelyPiece) * scale;

    /// <summary>Whether it is zero everywhere between two locations.</summary>
    public bool IsZeroBetween(double start, double end)
    {
        if (pieces is null || IsZero)
        {
            return IsZero;
        }

        for (int piece = Intervals.Find(Breakpoints, start); piece < Breakpoints.Length - 1 && Breakpoints[piece] < end; piece++)
        {
            if (pieces.TermsOf(piece).ContainsAnyExcept(0))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private static Curve Of(ValueList<double> breakpoints, double[] terms, int count)
    {
        Lanes256 least = double.PositiveInfinity;
        Lanes256 greatest = double.NegativeInfinity;
        bool isStepwise = true;
        for (int first = 0; first < terms.Length; first += count)
        {
            Lanes256 values = PowerSeries.Evaluate(terms.AsSpan(first, count), new(Vector256.Create(0, 1 / 3.0, 2 / 3.0, 1)));
            least = Lanes256.Min(least, values);
            greatest = Lanes256.Max(greatest, values);
            isStepwise &= !terms.AsSpan(first + 1, count - 1).ContainsAnyExcept(0);
        }

        double low = -Lanes.Largest(-least);
        double high = Lanes.Largest(greatest);
        if (isStepwise && low == high)
        {
            return Constant(low + 0.0);
        }

        terms = isStepwise ? [.. terms.Where((_, index) => index % count == 0)] : terms;
        low = Math.Abs(low) < RoundedZero * high ? 0 : low;
        return new(1, new(breakpoints, new(ImmutableCollectionsMarshal.AsImmutableArray(terms)), isStepwise ? 1 : count, low, high));
    }

    private sealed record Pieces(ValueList<double> Breakpoints, ValueList<double> Terms, int TermsPerPiece, double Least, double Greatest)
    {
        [MethodImpl(AggressiveInlining)]
        public ReadOnlySpan<double> TermsOf(int piece) => Terms.Span.Slice(piece * TermsPerPiece, TermsPerPiece);

        // The extremes tell curves apart well enough, and a blade's has hundreds of terms.
        public override int GetHashCode() => HashCode.Combine(Least, Greatest, Terms[0], Terms[^1]);

        [MethodImpl(NoInlining | AggressiveOptimization)]
        public Lanes256 At(in Lanes256 origin, in Lanes256 offset, int likelyPiece) =>
            Intervals.FindCommon(Breakpoints.Span, origin + offset, likelyPiece) is >= 0 and var piece
                ? InPiece(piece, origin, offset)
                : AtEach(origin, offset, likelyPiece);

        [MethodImpl(NoInlining | AggressiveOptimization)]
        private Lanes256 AtEach(in Lanes256 origin, in Lanes256 offset, int likelyPiece)
        {
            Lanes256 x = origin + offset;
            Lanes256 values = 0.0;
            for (int lane = 0; lane < Lanes256.Count; lane++)
            {
                int piece = Intervals.Find(Breakpoints.Span, Lanes.Lane(ref x, lane), likelyPiece);
                values = Lanes256.Select(Lanes256.AreEqual(x, Lanes.Lane(ref x, lane)), InPiece(piece, origin, offset), values);
                likelyPiece = piece + 1;
            }

            return values;
        }

        [MethodImpl(AggressiveInlining)]
        private Lanes256 InPiece(int piece, in Lanes256 origin, in Lanes256 offset)
        {
            double end = Breakpoints[piece + 1];
            return PowerSeries.Evaluate(TermsOf(piece), (end - origin - offset) * (1 / (end - Breakpoints[piece])));
        }
    }
}

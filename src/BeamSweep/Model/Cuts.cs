using BeamSweep.Numerics;

namespace BeamSweep.Model;

/// <summary>Distinct ascending locations from 0 to 1, at which solvers cut a beam.</summary>
internal static class Cuts
{
    /// <summary>Doubles near the tip are 1e-16 apart; closer to the root than this, powers of a distance would underflow.</summary>
    public const double NearestToRoot = 1e-18;

    public static readonly ValueList<double> Ends = [0, 1];

    /// <summary>
    /// A quotient of lengths as the very double that the same place has when it is written as a decimal or is an even station:
    /// 0.1 + 0.2 of 1 is 0.3, and 2 of 3 is the third of four stations. Which side of a step a station lies on depends on that.
    /// </summary>
    public static double Meant(double quotient)
    {
        const double Rounding = 2e-15;
        const double GreatestDenominator = 10_000;

        // The convergents of its continued fraction are the only simple fractions that can be so near.
        (double Numerator, double Denominator) last = (1, 0);
        (double Numerator, double Denominator) fraction = (0, 1);
        for (double rest = quotient; fraction.Denominator <= GreatestDenominator;)
        {
            if (Math.Abs(fraction.Numerator - (quotient * fraction.Denominator)) <= Rounding * fraction.Numerator)
            {
                return fraction.Numerator / fraction.Denominator;
            }

            double term = Math.Floor(1 / rest);
            rest = (1 / rest) - term;
            (last, fraction) = (fraction, ((term * fraction.Numerator) + last.Numerator, (term * fraction.Denominator) + last.Denominator));
        }

        return Math.Round(quotient, 15);
    }

    /// <summary>The cuts with more locations among them. Those beyond the ends are dropped.</summary>
    public static ValueList<double> Merge(ValueList<double> cuts, ReadOnlySpan<double> locations)
    {
        if (locations.IsEmpty || locations.SequenceEqual(cuts.Span))
        {
            return cuts;
        }

        double[] all = [.. cuts.Span, .. locations];
        return ValueList.Create(Tidy(all));
    }

    /// <summary>Sorts locations that include both ends, and returns those of them that are distinct cuts.</summary>
    public static ReadOnlySpan<double> Tidy(Span<double> locations)
    {
        locations.Sort();
        int kept = 0;
        foreach (double location in locations)
        {
            bool isNew = kept == 0 ? location == 0 : location > locations[kept - 1] && location is >= NearestToRoot and <= 1;
            if (isNew)
            {
                locations[kept++] = location;
            }
        }

        return locations[..kept];
    }
}

using BeamSweep.Numerics;

namespace BeamSweep.Model;

/// <summary>Distinct ascending locations from 0 to 1, at which solvers cut a beam.</summary>
internal static class Cuts
{
    /// <summary>Doubles near the tip are 1e-16 apart; closer to the root than this, powers of a distance would underflow.</summary>
    public const double NearestToRoot = 1e-18;

    public static readonly ValueList<double> Ends = [0, 1];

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

using BeamSweep.Sweeps.Configs;

namespace BeamSweep.Sweeps.Identifying;

/// <summary>The ways in which two sets of unknowns may describe beams that frequencies cannot tell apart.</summary>
internal static class Symmetries
{
    /// <summary>The point with each unknown location x as far from the other end in turn, and with all of them so.</summary>
    public static IEnumerable<double[]> Mirrors(InverseProblem problem, double[] u)
    {
        int[] locations = [.. problem.Free.Where(i => InverseProblem.IsLocation(problem.Plan.Draws[i].Slot))];
        double length = problem.ModelAt(u)?.Scales.Length ?? 1;
        double Tip(int unknown) => problem.Plan.Draws[unknown].Slot.Parameter.Replaces is null ? 1 : length;
        IEnumerable<int[]> flips = locations.Select(i => (int[])[i]).Concat(locations.Length > 1 ? [locations] : []);
        return flips.Select(flipped =>
            u.Select((value, i) => flipped.Contains(i) ? QuantileOf(problem, i, Tip(i) - problem.ValueOf(i, value)) : value).ToArray()
        );
    }

    /// <summary>The same beam, with tables that have the same priors, such as two cracks, in order of location.</summary>
    public static double[] InOrder(InverseProblem problem, double[] u)
    {
        (Slot Slot, Distribution Distribution)[] draws = problem.Plan.Draws;
        double[] ordered = [.. u];
        int UnknownOf(Slot slot) => Array.FindIndex(draws, draw => draw.Slot == slot);
        foreach (
            IGrouping<string, Slot> alike in draws
                .Select(draw => draw.Slot)
                .Where(InverseProblem.IsLocation)
                .GroupBy(slot => Priors(problem, slot))
        )
        {
            foreach (
                (Slot place, Slot taken) in alike
                    .OrderBy(slot => slot.Index)
                    .Zip(alike.OrderBy(slot => problem.ValueOf(UnknownOf(slot), u[UnknownOf(slot)])))
            )
            {
                foreach (Slot slot in draws.Select(draw => draw.Slot).Where(place.SharesTableWith))
                {
                    ordered[UnknownOf(slot)] = u[UnknownOf(slot with { Index = taken.Index })];
                }
            }
        }

        return ordered;
    }

    private static string Priors(InverseProblem problem, Slot location) =>
        string.Join(
            ';',
            problem
                .Plan.Specs.Where(pair => pair.Key.SharesTableWith(location))
                .Select(pair => $"{pair.Key.Parameter.Ordinal}={pair.Value.Describe(Text.Words.Number)}")
                .Order(StringComparer.Ordinal)
        );

    private static double QuantileOf(InverseProblem problem, int unknown, double value) =>
        MathNet.Numerics.RootFinding.Bisection.TryFindRoot(u => problem.ValueOf(unknown, u) - value, 0, 1, 1e-10, 100, out double root)
            ? root
        : value < problem.ValueOf(unknown, 0.5) ? 0
        : 1;
}

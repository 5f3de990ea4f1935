using BeamSweep.Sweeps.Configs;

namespace BeamSweep.Sweeps.Identifying;

/// <summary>The misfit over the priors of one or two unknowns, with any others held at the best solution.</summary>
internal sealed class MisfitMap
{
    private const int Columns = 160;
    private const int Rows = 80;

    public MisfitMap(InverseProblem problem, double[] best)
    {
        // A location first, and beside it the same damage's severity or depth: the map that shows mirror images.
        (Slot Slot, Distribution Prior)[] draws = problem.Plan.Draws;
        int across = Enumerable
            .Range(0, draws.Length)
            .MinBy(i =>
                draws[i].Prior is Choice ? 2
                : InverseProblem.IsLocation(draws[i].Slot) ? 0
                : 1
            );
        Shown =
        [
            across,
            .. Enumerable
                .Range(0, draws.Length)
                .Where(i => i != across)
                .OrderBy(i => (draws[i].Prior is Choice, !draws[i].Slot.SharesTableWith(draws[across].Slot)))
                .Take(1),
        ];
        Values = new double[Shown.Length > 1 ? Rows : 1, Shown.Length > 1 ? Columns : 4 * Columns];
        Parallel.For(0, Values.GetLength(0), row =>
        {
            var misfit = new Misfit(problem);
            double[] u = [.. best];
            u[Shown[^1]] = (row + 0.5) / Rows;
            for (int column = 0; column < Values.GetLength(1); column++)
            {
                u[across] = (column + 0.5) / Values.GetLength(1);
                Values[row, column] = misfit.Relative(u) is < 1e3 and var relative ? relative : double.NaN;
            }
        });
    }

    /// <summary>The unknown that runs across, and then the one that runs up.</summary>
    public int[] Shown { get; }

    /// <summary>The relative root mean square at even quantiles; NaN where the values make no beam.</summary>
    public double[,] Values { get; }
}

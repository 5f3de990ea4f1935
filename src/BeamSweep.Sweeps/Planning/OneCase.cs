using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Sweeps.Planning;

internal static class OneCase
{
    /// <summary>All that a sweep would find for these values, as row 0. It uses the careful kernel, or the config's method.</summary>
    public static Solutions Solve(Plan plan, BeamValues values)
    {
        Settings settings = plan.Config.Settings;
        var solutions = new Solutions(settings, plan.Structure.ShapeLength(settings.Readout.Stations.Length));
        solutions.Reset(capacity: 1, rows: 1);
        solutions.Finish(0, plan.Structure.NewSolver(settings, values).SolveAlone(new([]), 0, solutions));
        return solutions;
    }
}

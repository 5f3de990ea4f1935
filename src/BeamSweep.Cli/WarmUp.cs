using BeamSweep.Batch;
using BeamSweep.Compiling;
using BeamSweep.Numerics;

namespace BeamSweep.Cli;

/// <summary>Solves a beam for nothing, so that a kernel has been compiled by the time that it is needed.</summary>
internal static class WarmUp
{
    private static Beam Beam =>
        new(Support.Clamped, Support.Free)
        {
            Slenderness = 100,
            HeightTaper = 0.5,
            Damage = [new Crack(0.3, 0.3)],
        };

    public static void OneBeam() => new BeamSolver().Solve(Beam);

    public static void Batches()
    {
        SolveOptions options = new();
        BeamModel.Compile(Beam, out BeamModel model);
        var batch = new ProblemBatch(options.Modes, 0);

        // With a case for each lane, they share their bare beam.
        for (int i = 0; i < Lanes.WidestBits / 64; i++)
        {
            batch.Add(model.Problem);
        }

        BatchKernel.Create(options, Lanes.WidestBits).Solve(batch);
        OneBeam();
    }
}

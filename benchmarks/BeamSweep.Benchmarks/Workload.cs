using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;

namespace BeamSweep.Benchmarks;

/// <summary>The standard workload: ten modes of a tapered Timoshenko beam with one crack.</summary>
internal static class Workload
{
    public const int Beams = 64;

    public const int Modes = 10;

    private const string Toml = """
        beam.supports = { choice = ["clamped-free", "clamped-clamped", "pinned-pinned", "clamped-pinned"] }
        beam.slenderness = { log_uniform = [20, 400] }
        taper.height = { uniform = [0.3, 1] }
        damage = [{ kind = "crack", location = { uniform = [0.05, 0.95] }, severity = { uniform = [0.1, 0.5] } }]
        sample.count = 1000000
        """;

    public static Plan Plan(params string[] overrides) => new(Config.Parse(Toml, overrides));

    public static Beam[] Draw()
    {
        Plan plan = Plan();
        BeamValues values = plan.NewValues();
        return [.. Enumerable.Range(0, Beams).Select(caseId =>
        {
            plan.Fill(caseId, null, values);
            return plan.Factory.Build(values);
        })];
    }

    public static void SolveAll(ModeEngine engine, Beam[] beams, double[] omega)
    {
        foreach (Beam beam in beams)
        {
            if (!engine.Solve(beam, omega).IsOk)
            {
                throw new InvalidOperationException($"not solved: {beam}");
            }
        }
    }
}

using System.Text.Json.Nodes;

namespace BeamSweep.Benchmarks;

/// <summary>Whole sweeps as processes, with planning, Parquet and the default audit, against the baseline's best time in the same run.</summary>
internal static class SweepStudy
{
    private static readonly string Cli = Path.Combine(AppContext.BaseDirectory, "BeamSweep.Cli.dll");

    public static void Run(int cases, TextWriter output) =>
        Timing.InScratchFolder(folder =>
        {
            int side = (int)Math.Round(Math.Cbrt(cases / 36.0));
            File.WriteAllText(Path.Combine(folder, "random.toml"), Workload.Toml);
            File.WriteAllText(
                Path.Combine(folder, "grid.toml"),
                $$"""
                beam.slenderness = { from = 20, to = 400, count = {{side}}, scale = "log" }
                taper.height = { from = 0.3, to = 1, count = {{side}} }
                damage = [{ kind = "crack", location = { from = 0.05, to = 0.95, count = {{side}} }, severity = { from = 0.1, to = 0.5, count = 9 } }]
                beam.supports = ["clamped-free", "clamped-clamped", "pinned-pinned", "clamped-pinned"]
                """
            );
            void Sweep(string into, params string[] arguments) =>
                Timing.Program(folder, ["dotnet", Cli, "sweep", "--overwrite", "--profile", "--out", into, .. arguments]);

            var kernel = new KernelBenchmarks();
            kernel.AssembleAndCheckBaseline();
            string[] random = ["random.toml", "--set", $"sample_count={cases}"],
                half = ["random.toml", "--set", $"sample_count={cases / 2}", "--threads", "1"];
            (string Name, Action Run)[] sweeps =
            [
                ("random samples, one thread", () => Sweep("a", [.. random, "--threads", "1"])),
                ("a grid, with severities and supports innermost, one thread", () => Sweep("a", "grid.toml", "--threads", "1")),
                ("random untapered beams, one thread", () => Sweep("a", [.. random, "--threads", "1", "--set", "taper_height=1"])),
                ("random samples, two threads", () => Sweep("a", [.. random, "--threads", "2"])),
                ("random samples, two processes", () => Parallel.Invoke(() => Sweep("a", half), () => Sweep("b", half))),
            ];
            output.WriteLine("| sweep | µs per case | times the baseline | planning and writing |\n|---|---|---|---|");
            foreach ((int index, (string name, Action run)) in sweeps.Index())
            {
                double baseline = Timing.Best(10, kernel.Dsygvx)[0] / Workload.Beams,
                    seconds = Timing.Seconds(run);
                JsonNode profile = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "a", "_profile.json")))!,
                    stages = profile["stage_seconds"]!;
                double perCase = seconds / (index == 1 ? 36.0 * side * side * side : cases),
                    around = (double)stages["planning"]! + (double)stages["writing"]!;
                output.WriteLine(
                    $"| {name} | {1e6 * perCase:0.0} | {baseline / perCase:0.0} | {100 * around / seconds / (index == 3 ? 2 : 1):0}% |"
                );
            }
        });
}

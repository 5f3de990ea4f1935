using System.Text.Json.Nodes;

namespace BeamSweep.Benchmarks;

/// <summary>
/// Whole sweeps as processes, with planning, Parquet and the default audit, in interleaved rounds with the baseline.
/// Each keeps its best round. The baseline runs about as long as a sweep, or it alone could hide in a shared machine's calm moments.
/// </summary>
internal static class SweepStudy
{
    private const int Rounds = 3;

    // One call of the baseline takes about as long as this many cases.
    private const int CasesPerCall = 60;

    public static void Run(int cases, TextWriter output) =>
        Timing.InScratchFolder(folder =>
        {
            int side = (int)Math.Round(Math.Cbrt(cases / 36.0)),
                batches = Math.Max(cases / CasesPerCall / Workload.Beams, 1);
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
                Timing.Program(folder, ["dotnet", Timing.Cli, "sweep", "--overwrite", "--profile", "--out", into, .. arguments]);

            var kernel = new KernelBenchmarks();
            kernel.AssembleAndCheckBaseline();
            string[] random = ["random.toml", "--set", $"sample_count={cases}"],
                half = ["random.toml", "--set", $"sample_count={cases / 2}", "--threads", "1"];
            (string Name, int Cases, Action<string> Run)[] sweeps =
            [
                ("random", cases, into => Sweep(into, [.. random, "--threads", "1"])),
                ("grid", 36 * side * side * side, into => Sweep(into, "grid.toml", "--threads", "1")),
                ("untapered", cases, into => Sweep(into, [.. random, "--threads", "1", "--set", "taper_height=1"])),
                ("random, two threads", cases, into => Sweep(into, [.. random, "--threads", "2"])),
                ("random, two processes", cases, into => Parallel.Invoke(() => Sweep(into, half), () => Sweep("other", half))),
            ];
            double[] best = Timing.Best(Rounds, [.. sweeps.Select(sweep => (Action)(() => sweep.Run(sweep.Name))), Baseline]);
            double baseline = best[^1] / batches / Workload.Beams;
            output.WriteLine($"{Numerics.Lanes.WidestBits} bits; the baseline takes {1e6 * baseline:0} µs\n");
            output.WriteLine("| sweep | µs per case | times the baseline | planning and writing |\n|---|---|---|---|");
            foreach (((string name, int count, _), double seconds) in sweeps.Zip(best))
            {
                double share = PlanningAndWriting(Path.Combine(folder, name, "_profile.json"));
                output.WriteLine($"| {name} | {1e6 * seconds / count:0.0} | {baseline * count / seconds:0} | {100 * share:0}% |");
            }

            void Baseline()
            {
                for (int i = 0; i < batches; i++)
                {
                    kernel.Dsygvx();
                }
            }
        });

    /// <summary>Their share of all the time spent on work, as against waiting.</summary>
    private static double PlanningAndWriting(string profile)
    {
        JsonObject stages = JsonNode.Parse(File.ReadAllText(profile))!["stage_seconds"]!.AsObject();
        return ((double)stages["planning"]! + (double)stages["writing"]!)
            / stages.Where(stage => !stage.Key.StartsWith("waiting", StringComparison.Ordinal)).Sum(stage => (double)stage.Value!);
    }
}

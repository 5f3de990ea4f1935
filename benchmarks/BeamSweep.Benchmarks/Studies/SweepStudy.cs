using System.Text.Json.Nodes;

namespace BeamSweep.Benchmarks;

/// <summary>
/// Whole sweeps as processes, with planning, Parquet and the default audit. A shared machine's speed drifts,
/// so each is set against the mean of the baseline just before it and just after.
/// </summary>
internal static class SweepStudy
{
    // Some seconds of the baseline.
    private const int BaselineRounds = 50;

    private static readonly string[] OnOneCore = OperatingSystem.IsLinux() ? ["taskset", "-c", "0"] : [];

    public static void Run(int cases, TextWriter output) =>
        Timing.InScratchFolder(folder =>
        {
            File.WriteAllText(Path.Combine(folder, StructureWorkloads.BladeFile), StructureWorkloads.Blade());
            var kernel = new KernelBenchmarks();
            kernel.AssembleAndCheckBaseline();
            output.WriteLine($"{Numerics.Lanes.WidestBits} bits, {(OnOneCore is [] ? "one thread" : "pinned to one core")}\n");
            output.WriteLine(
                "| sweep | µs per case | baseline, µs | times the baseline | in doubt | peak memory, MB |\n|---|---|---|---|---|---|"
            );
            double before = Baseline(kernel);
            foreach ((string name, string toml) in SweepWorkloads.All(cases))
            {
                (double seconds, long bytes, JsonNode profile) = Sweep(folder, "run", toml, OnOneCore, threads: 1);
                double after = Baseline(kernel);
                double baseline = (before + after) / 2;
                double each = seconds / (long)profile["cases"]!;
                output.WriteLine(
                    $"| {name} | {1e6 * each:0.0} | {1e6 * baseline:0} | {baseline / each:0} | {100 * (double)profile["doubt_share"]!:0.00}% | {bytes / 1e6:0} |"
                );
                before = after;
            }

            (double threads, long peak, _) = Sweep(folder, "run", SweepWorkloads.Standard(cases), [], threads: 2);
            double[] processes = new double[2];
            Parallel.For(0, 2, i => processes[i] = Sweep(folder, $"half{i}", SweepWorkloads.Standard(cases / 2), [], threads: 1).Seconds);
            output.WriteLine(
                $"\ntwo threads run at {100 * processes.Max() / threads:0}% of the speed of two processes, in {peak / 1e6:0} MB"
            );
        });

    private static double Baseline(KernelBenchmarks kernel) =>
        Enumerable.Range(0, BaselineRounds).Average(_ => Timing.Seconds(kernel.Dsygvx)) / Workload.Beams;

    private static (double Seconds, long PeakBytes, JsonNode Profile) Sweep(
        string folder,
        string name,
        string toml,
        string[] prefix,
        int threads
    )
    {
        File.WriteAllText(Path.Combine(folder, name + ".toml"), toml);
        string[] words = [.. prefix, "dotnet", Timing.Cli, "sweep", name + ".toml", "--out", name, "--profile", "--threads", $"{threads}"];
        long bytes = 0;
        double seconds = Timing.Seconds(() => bytes = Timing.Program(folder, words).PeakBytes);
        JsonNode profile = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, name, "_profile.json")))!;
        Directory.Delete(Path.Combine(folder, name), recursive: true);
        return (seconds, bytes, profile);
    }
}

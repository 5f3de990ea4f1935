using System.Diagnostics;
using BeamSweep.Banded;

namespace BeamSweep.Benchmarks;

/// <summary>
/// The same benchmarks in interleaved rounds, each by its best round. On a shared machine the speed drifts by tens
/// of percent within seconds, which spoils a ratio of two benchmarks that are run one after the other.
/// </summary>
internal static class Ratios
{
    public static void Run(int rounds, TextWriter output)
    {
        KernelBenchmarks kernel = new();
        PeakBenchmarks peak = new();
        BandedBenchmarks banded = new();
        ColumnBenchmarks columns = new();
        kernel.AssembleAndCheckBaseline();
        banded.Assemble();
        output.WriteLine($"LAPACK: {LapackSearch.DefaultName}\n\n| benchmark | µs each | time over its group's first |\n|---|---|---|");
        Group(Workload.Beams, [.. KernelBenchmarks.Widths.Select(bits => Named($"kernel, {bits} bits", () => kernel.Kernel(bits))), Named("dense dsygvx", kernel.Dsygvx)]);
        Group(PeakBenchmarks.Thousands, [.. KernelBenchmarks.Widths.Select(bits => Named($"1,000 multiply-adds at peak, {bits} bits", () => peak.ThousandMultiplyAdds(bits)))]);
        Group(BandedBenchmarks.Beams, [Named("dsbgvx alone", banded.DsbgvxAlone), Named("banded, native", banded.Native), Named("banded, managed", banded.Managed)]);
        Group(Workload.Beams, [
            Named("a row of frequencies", columns.Frequencies), Named("with shifts", columns.WithShifts), Named("with 21-point shapes", columns.WithShapes),
            Named("with both and three sensitivities", columns.WithShiftsShapesAndThreeSensitivities)]);

        void Group(int operations, (string Name, Action Run)[] benchmarks)
        {
            double[][] times = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(benchmarks, benchmark => Microseconds(benchmark.Run) / operations))];
            double Best(int index) => times.Min(round => round[index]);
            output.Write(string.Concat(benchmarks.Select((benchmark, i) => $"| {benchmark.Name} | {Best(i):#,0.###} | {Best(i) / Best(0):0.00} |\n")));
        }
    }

    private static (string, Action) Named(string name, Action run) => (name, run);

    private static double Microseconds(Action run)
    {
        long start = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(start).TotalMicroseconds;
    }
}

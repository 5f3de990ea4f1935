using System.Diagnostics;
using BeamSweep.Sweeps.Columns;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Storage;
using Parquet;

namespace BeamSweep.Sweeps.Running;

/// <summary>What a sweep will cost, judged from a short trial on cases from all over it.</summary>
/// <param name="SecondsPerCase">On one thread.</param>
/// <param name="BytesPerCase">As compressed Parquet.</param>
/// <param name="Statuses">Of the cases tried.</param>
/// <param name="FirstProblem">The message of the first that was not ok.</param>
internal sealed record Trial(double SecondsPerCase, double BytesPerCase, PartContents Statuses, string? FirstProblem)
{
    // Single cases from all over the plan show its statuses and its size. They also let the runtime compile the solver, and are not timed.
    private const double ProbingSeconds = 0.4;
    private const double MostProbingSeconds = 2.5;
    private const int LeastProbes = 200;
    private const int MaxProbes = 2048;

    // Then come blocks like a sweep's own, which grow. The runtime is still optimising during the first half of them.
    private const double TimingSeconds = 0.8;
    private const double BlockSeconds = 0.08;
    private const int LeastBlocks = 10;

    // Slow cases end the trial after this long, however few they are. Compiling is then a small part of their time.
    private const double MostSeconds = 5;

    public static Trial Run(Plan plan, ResultColumns columns)
    {
        var worker = new BlockWorker(plan, columns);
        var job = new Job(columns.Schema);
        var rows = new ColumnBlock(
            columns.Schema,
            (int)Math.Min(Math.Clamp((4 << 20) / columns.Schema.RowBytes, 1, MaxProbes), plan.Count)
        );
        var clock = Stopwatch.StartNew();
        double cold = SecondsPerCaseOf(worker, job, plan, 0, 1);
        rows.Append(job.Rows, 0, 1);
        while (rows.Count < rows.Capacity && clock.Elapsed.TotalSeconds < (rows.Count < LeastProbes ? MostProbingSeconds : ProbingSeconds))
        {
            SecondsPerCaseOf(worker, job, plan, rows.Count, 1);
            rows.Append(job.Rows, 0, 1);
        }

        List<double> times = cold < MostSeconds ? TimeBlocks(worker, job, plan, columns.CaseBytes) : [cold];
        return new(
            Typical(times),
            (double)StoredBytesAsync(rows).GetAwaiter().GetResult() / rows.Count,
            PartContents.Of(rows, CaseRange.Everything),
            rows.Texts(columns.Schema.IndexOf("message")).FirstOrDefault(message => message is not null)
        );
    }

    /// <summary>The mean of the later half, without its slowest, which may have met a pause of the runtime or the machine.</summary>
    public static double Typical(IReadOnlyList<double> times)
    {
        double[] later = [.. times.Skip(times.Count / 2).Order()];
        return later.Take(later.Length > 2 ? later.Length - 1 : later.Length).Average();
    }

    /// <summary>The seconds per case of each block.</summary>
    private static List<double> TimeBlocks(BlockWorker worker, Job job, Plan plan, int rowBytes)
    {
        BlockSizes sizes = BlockSizes.For(plan.Structure.IsBatched(plan.Config.Settings.Solve), rowBytes, 1) with
        {
            Seconds = BlockSeconds,
        };
        var clock = Stopwatch.StartNew();
        var times = new List<double>();
        for (int size = sizes.FirstRows; clock.Elapsed.TotalSeconds < (times.Count < LeastBlocks ? MostSeconds : TimingSeconds);)
        {
            times.Add(SecondsPerCaseOf(worker, job, plan, times.Count, size));
            size = sizes.After(job.Rows.Count, job.Rows.Count * times[^1]);
        }

        return times;
    }

    /// <summary>Solves a block around a seeded case, within the rows of the case list that are at hand.</summary>
    private static double SecondsPerCaseOf(BlockWorker worker, Job job, Plan plan, int probe, int size)
    {
        long end = plan.CasesPerRow * (plan.CaseList?.FirstRows.Count ?? 1);
        long first = Math.Max(Math.Min(plan.Probe(probe).CaseId, end - size), 0);
        job.Reserve(size);
        job.Begin(new(first, Math.Min(first + size, end)));
        for (int row = 0; row < job.Rows.Count; row++)
        {
            job.CaseRows[row] = plan.CaseList?.FirstRows[(int)((first + row) / plan.CasesPerRow)];
        }

        long start = Stopwatch.GetTimestamp();
        worker.Solve(job, default);
        return Stopwatch.GetElapsedTime(start).TotalSeconds / job.Rows.Count;
    }

    private static async Task<long> StoredBytesAsync(ColumnBlock rows)
    {
        var columns = new ParquetColumns(rows.Schema);
        using var stream = new MemoryStream();
        await using ParquetWriter writer = await ParquetWriter
            .CreateAsync(columns.ParquetSchema, stream, columns.Options)
            .ConfigureAwait(false);
        await columns.WriteAsync(writer, rows).ConfigureAwait(false);
        return stream.Length;
    }
}

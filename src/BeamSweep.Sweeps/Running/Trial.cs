using System.Diagnostics;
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
    private const double Seconds = 0.9;

    // The runtime optimises the solver as it goes, so the best of several rounds is the one that counts.
    private const int Rounds = 9;

    private const int MaxRows = 2048;

    public static Trial Run(Plan plan, ResultColumns columns)
    {
        var solver = new CaseSolver(plan, columns);
        var rows = new RowBlock(columns.Schema, Math.Clamp((4 << 20) / columns.Schema.RowBytes, 1, MaxRows));
        var total = Stopwatch.StartNew();
        double best = double.PositiveInfinity;
        string? problem = null;
        for (int probe = 0; total.Elapsed.TotalSeconds < Seconds;)
        {
            var round = Stopwatch.StartNew();
            int first = probe;
            do
            {
                (long caseId, CaseRow? row) = plan.Probe(probe);
                int slot = probe++ % rows.Capacity;
                string? message = solver.Solve(caseId, row, rows.Numbers(slot), rows.Texts(slot)).Outcome.Message;
                problem ??= message;
            } while (round.Elapsed.TotalSeconds < Seconds / Rounds);

            best = Math.Min(best, round.Elapsed.TotalSeconds / (probe - first));
            rows.Count = Math.Min(probe, rows.Capacity);
        }

        rows.Count = (int)Math.Min(rows.Count, plan.Count);
        return new(
            best,
            (double)StoredBytesAsync(rows).GetAwaiter().GetResult() / rows.Count,
            PartContents.Of(rows, CaseRange.Everything),
            problem
        );
    }

    private static async Task<long> StoredBytesAsync(RowBlock rows)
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

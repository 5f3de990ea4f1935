using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Running;
using BeamSweep.Sweeps.Storage;
using BenchmarkDotNet.Attributes;
using Parquet;

namespace BeamSweep.Benchmarks;

/// <summary>The time per case of the standard workload on either side of the solver.</summary>
public class PipelineBenchmarks
{
    private const int Rows = 8192;

    private readonly Plan plan = Workload.Plan();
    private readonly BeamValues values;
    private readonly RowBlock rows;
    private readonly ParquetColumns parquet;

    public PipelineBenchmarks()
    {
        var columns = new ResultColumns(plan);
        (values, rows, parquet) = (plan.NewValues(), new(columns.Schema, Rows) { Count = Rows }, new(columns.Schema));
    }

    [GlobalSetup(Target = nameof(Parquet))]
    public void Solve()
    {
        var solver = new CaseSolver(plan, new(plan));
        for (int row = 0; row < Rows; row++)
        {
            solver.Solve(row, null, rows.Numbers(row), rows.Texts(row));
        }
    }

    [Benchmark(OperationsPerInvoke = Rows)]
    public void Planner()
    {
        for (int caseId = 0; caseId < Rows; caseId++)
        {
            plan.Fill(caseId, null, values);
            plan.Build(values);
        }
    }

    /// <summary>Encoding and compression, into memory.</summary>
    [Benchmark(OperationsPerInvoke = Rows)]
    public async Task Parquet()
    {
        using var stream = new MemoryStream(1 << 21);
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(parquet.ParquetSchema, stream, parquet.Options);
        await parquet.WriteAsync(writer, rows);
    }
}

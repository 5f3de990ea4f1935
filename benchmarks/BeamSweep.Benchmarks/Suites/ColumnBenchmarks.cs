using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Running;
using BeamSweep.Sweeps.Storage;
using BenchmarkDotNet.Attributes;

namespace BeamSweep.Benchmarks;

/// <summary>The time per row of the standard workload with the training columns, against the frequencies alone.</summary>
public class ColumnBenchmarks
{
    private const string Shifts = "output_shifts=true";
    private const string Shapes = "output_shapes=21";

    private readonly Action plain = Rows();
    private readonly Action shifts = Rows(Shifts);
    private readonly Action shapes = Rows(Shapes);
    private readonly Action everything = Rows(Shifts, Shapes, "output_sensitivities=[damage1_location, damage1_severity, taper_height]");

    [Benchmark(Baseline = true, OperationsPerInvoke = Workload.Beams)]
    public void Frequencies() => plain();

    [Benchmark(OperationsPerInvoke = Workload.Beams)]
    public void WithShifts() => shifts();

    [Benchmark(OperationsPerInvoke = Workload.Beams)]
    public void WithShapes() => shapes();

    [Benchmark(OperationsPerInvoke = Workload.Beams)]
    public void WithShiftsShapesAndThreeSensitivities() => everything();

    private static Action Rows(params string[] overrides)
    {
        Plan plan = Workload.Plan(overrides);
        var columns = new ResultColumns(plan);
        var solver = new CaseSolver(plan, columns);
        var rows = new RowBlock(columns.Schema, 1);
        return () =>
        {
            for (int caseId = 0; caseId < Workload.Beams; caseId++)
            {
                if (solver.Solve(caseId, null, rows.Numbers(0), rows.Texts(0)).Outcome is { IsOk: false } outcome)
                {
                    throw new InvalidOperationException(outcome.Message);
                }
            }
        };
    }
}

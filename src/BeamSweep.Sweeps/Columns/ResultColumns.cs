using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Storage;

namespace BeamSweep.Sweeps.Columns;

/// <summary>A plan's families of columns. Stored runs depend on their order.</summary>
internal sealed class ResultColumns
{
    public const int MaxColumns = 10_000;
    public const int MaxNumbersPerRow = 100_000;

    private readonly Plan plan;
    private readonly List<ColumnFamily> families;

    public ResultColumns(Plan plan)
    {
        this.plan = plan;
        Settings settings = plan.Config.Settings;
        int shapeLength = plan.Structure.ShapeLength(settings.Solve.ShapeStations);
        families =
        [
            new ParameterColumns(plan),
            new StatusColumns(),
            new MassColumn(settings),
            new BucklingColumn(settings),
            new FrequencyColumns(settings.Solve.Modes, plan.Structure.HasDimensions),
            new ApproximationColumns(settings.Solve),
            new ShiftColumns(settings),
            new ShapeColumns(settings.Solve.Modes, shapeLength, plan.Structure.ShapeMeaning),
            new SensitivityColumns(settings),
            new NoiseColumns(settings, shapeLength),
            new SplitColumn(settings),
        ];
        families.Insert(1, new CarriedColumns(plan, ListColumns().Select(column => column.Name)));
        Schema = new(ListColumns());
    }

    public Schema Schema { get; }

    /// <summary>The columns for a reader.</summary>
    public IEnumerable<ColumnGroup> Groups =>
        families
            .SelectMany(family => family.Groups)
            .Where(group => group.Count > 0)
            .Prepend(ColumnGroup.One("case_id", ColumnType.CaseId, "the case's number, from 0", range: $"0 to {plan.Count - 1}"));

    /// <summary>How many of a row's numbers are results, which hardly compress.</summary>
    public int ResultsPerRow => Schema.NumbersPerRow - plan.Varying.Count(slot => !slot.Parameter.IsWord);

    public void Fill(SolvedBlock block, Range rows, ColumnBlock target)
    {
        var writer = new ColumnWriter(target, rows);
        foreach (ColumnFamily family in families)
        {
            family.Fill(block, ref writer);
        }
    }

    private Column[] ListColumns()
    {
        Column[] columns = [.. Groups.SelectMany(group => Enumerable.Range(0, group.Count).Select(group.ColumnAt)).Take(MaxColumns + 1)];
        return columns.Length <= MaxColumns && columns.Sum(column => column.HoldsNumbers ? (long)column.Length : 0) <= MaxNumbersPerRow
            ? columns
            : throw plan
                .Config.Entries.SourceOf(new(Parameters.Modes))
                .Error(
                    $"a row would have more than the limit of {MaxColumns} columns or {MaxNumbersPerRow} numbers; ask for fewer modes, shapes or sensitivities"
                );
    }
}

using BeamSweep.Sweeps.Storage;

namespace BeamSweep.Sweeps.Querying;

/// <summary>A column, and how to read it from a row.</summary>
/// <param name="Column">Its name and type.</param>
/// <param name="Offset">Where it lies among the row's numbers or texts.</param>
/// <param name="Compute">For a column that is not stored, how to work it out.</param>
internal sealed record Field(Column Column, int Offset, Func<Row, double>? Compute = null)
{
    public string Name => Column.Name;

    public bool IsText => Column.Type == ColumnType.String;

    /// <summary>NaN for null. Of a list, the first entry.</summary>
    public double Number(Row row) =>
        Compute is not null ? Compute(row)
        : Column.Type == ColumnType.CaseId ? row.CaseId
        : row.Numbers[Offset];

    public string? Text(Row row) => row.Texts[Offset];

    public ReadOnlySpan<double> List(Row row) => row.Numbers.Slice(Offset, Column.Length);

    public bool IsNull(Row row) => IsText ? Text(row) is null : double.IsNaN(Number(row));
}

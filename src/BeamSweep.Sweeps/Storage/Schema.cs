using System.Text.Json.Serialization;

namespace BeamSweep.Sweeps.Storage;

[JsonConverter(typeof(JsonStringEnumConverter<ColumnType>))]
internal enum ColumnType
{
    /// <summary>The int64 that numbers the rows.</summary>
    CaseId,
    Int32,
    Double,
    String,
    DoubleList,
}

/// <summary>One column of the results.</summary>
/// <param name="Name">Its name in Parquet and in exports.</param>
/// <param name="Type">What it holds.</param>
/// <param name="Length">How many numbers a list holds.</param>
internal sealed record Column(string Name, ColumnType Type, int Length = 1)
{
    [JsonIgnore]
    public string Meaning { get; init; } = "";

    [JsonIgnore]
    public string Unit { get; init; } = "";

    [JsonIgnore]
    public string TypeName =>
        Type switch
        {
            ColumnType.CaseId => "int64",
            ColumnType.DoubleList => $"list of {Length} doubles",
            _ => Type.ToString().ToLowerInvariant(),
        };
}

/// <summary>The columns, and where each lies in a row of numbers or a row of texts.</summary>
internal sealed class Schema
{
    public Schema(IReadOnlyList<Column> columns)
    {
        Columns = columns;
        Offsets = new int[columns.Count];
        for (int i = 0; i < columns.Count; i++)
        {
            Offsets[i] = columns[i].Type == ColumnType.String ? TextWidth++ : NumberWidth;
            NumberWidth += columns[i].Type is ColumnType.String or ColumnType.CaseId ? 0 : columns[i].Length;
        }
    }

    public IReadOnlyList<Column> Columns { get; }

    public int[] Offsets { get; }

    public int NumberWidth { get; }

    public int TextWidth { get; }

    /// <summary>A row's size in memory, which is also more than it takes on disk unless its texts are long.</summary>
    public int RowBytes => 8 * (NumberWidth + TextWidth + 1);

    /// <summary>The offset of a column, or −1.</summary>
    public int OffsetOf(string name) =>
        Columns.Index().Where(pair => pair.Item.Name == name).Select(pair => Offsets[pair.Index]).DefaultIfEmpty(-1).First();
}

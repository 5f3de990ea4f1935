using Microsoft.ML.Data;
using Parquet;

namespace CrackDetector;

/// <summary>One row of the training run.</summary>
internal sealed class Example
{
    public const int Modes = 6;

    /// <summary>The shifts, then each over their sum: that share depends on where the crack is, and hardly on how deep.</summary>
    [VectorType(2 * Modes)]
    public float[] Features { get; init; } = [];

    public float Location { get; init; }

    public string Split { get; init; } = "";

    public static async Task<List<Example>> ReadAsync(string folder)
    {
        var examples = new List<Example>();
        foreach (string part in Directory.GetFiles(folder, "*.parquet").Order(StringComparer.Ordinal))
        {
            await using ParquetReader reader = await ParquetReader.CreateAsync(part);
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
                string?[] splits = new string?[group.RowCount];
                await group.ReadAsync(reader.Schema.FindDataField("split"), splits.AsMemory());
                var columns = new List<double?[]>();
                foreach (string name in Enumerable.Range(1, Modes).Select(mode => $"noisy_shift_{mode}").Append("damage1_location"))
                {
                    columns.Add(new double?[group.RowCount]);
                    await group.ReadAsync(reader.Schema.FindDataField(name), columns[^1].AsMemory());
                }

                examples.AddRange(
                    splits.Select((split, row) => Of(split, [.. columns.Select(column => (float)(column[row] ?? double.NaN))]))
                );
            }
        }

        return examples;
    }

    private static Example Of(string? split, float[] values)
    {
        float[] shifts = values[..Modes];
        return new()
        {
            Features = [.. shifts, .. shifts.Select(shift => shift / shifts.Sum())],
            Location = values[Modes],
            Split = split ?? "",
        };
    }
}

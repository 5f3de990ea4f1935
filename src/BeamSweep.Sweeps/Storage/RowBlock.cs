namespace BeamSweep.Sweeps.Storage;

/// <summary>Reusable storage for the rows of consecutive cases. NaN stands for null.</summary>
internal sealed class RowBlock(Schema schema, int capacity)
{
    private readonly double[] numbers = new double[capacity * schema.NumberWidth];
    private readonly string?[] texts = new string?[capacity * schema.TextWidth];

    public Schema Schema => schema;

    public int Capacity => capacity;

    public long FirstCase { get; set; }

    public int Count { get; set; }

    public Span<double> Numbers(int row) => numbers.AsSpan(row * schema.NumberWidth, schema.NumberWidth);

    public Span<string?> Texts(int row) => texts.AsSpan(row * schema.TextWidth, schema.TextWidth);

    public void Append(RowBlock source, int start, int count)
    {
        Array.Copy(source.numbers, start * schema.NumberWidth, numbers, Count * schema.NumberWidth, count * schema.NumberWidth);
        Array.Copy(source.texts, start * schema.TextWidth, texts, Count * schema.TextWidth, count * schema.TextWidth);
        Count += count;
    }

    /// <summary>Copies one column's numbers, row after row.</summary>
    public void Gather(int offset, int length, Span<double> column)
    {
        for (int row = 0, at = offset, next = 0; row < Count; row++, at += schema.NumberWidth)
        {
            for (int i = 0; i < length; i++)
            {
                column[next++] = numbers[at + i];
            }
        }
    }
}

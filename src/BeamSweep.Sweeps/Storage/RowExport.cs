using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using BeamSweep.Sweeps.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace BeamSweep.Sweeps.Storage;

/// <summary>Writes rows as text, the same in every locale, with numbers in their shortest round-trip form.</summary>
internal static class RowExport
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void WriteCsv(Schema schema, IEnumerable<RowBlock> blocks, Stream output)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (Column column in schema.Columns)
        {
            WriteText(csv, column.Name);
        }

        csv.NextRecord();
        foreach (RowBlock rows in blocks)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                for (int i = 0; i < schema.Columns.Count; i++)
                {
                    WriteCell(csv, rows, row, schema.Columns[i], schema.Offsets[i]);
                }

                csv.NextRecord();
            }
        }
    }

    /// <summary>One array, with a row's object on each line.</summary>
    public static void WriteJson(Schema schema, IEnumerable<RowBlock> blocks, Stream output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        var buffered = new BufferedStream(output, 1 << 16);
        bool isFirst = true;
        buffered.Write("["u8);
        foreach (RowBlock rows in blocks)
        {
            for (int row = 0; row < rows.Count; row++, isFirst = false)
            {
                json.WriteStartObject();
                for (int i = 0; i < schema.Columns.Count; i++)
                {
                    json.WritePropertyName(schema.Columns[i].Name);
                    WriteCell(json, rows, row, schema.Columns[i], schema.Offsets[i]);
                }

                json.WriteEndObject();
                json.Flush();
                buffered.Write(isFirst ? "\n"u8 : ",\n"u8);
                buffered.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
                json.Reset();
            }
        }

        buffered.Write("\n]\n"u8);
        buffered.Flush();
    }

    /// <summary>An apostrophe keeps a spreadsheet from running text as a formula; quotes keep it one cell under any separator.</summary>
    private static void WriteText(CsvWriter csv, string text)
    {
        bool isFormula =
            text.TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        csv.WriteField(isFormula ? "'" + text : text, text.AsSpan().ContainsAny(NeedsQuotes));
    }

    private static void WriteCell(CsvWriter csv, RowBlock rows, int row, Column column, int offset)
    {
        if (column.Type == ColumnType.String)
        {
            WriteText(csv, rows.Texts(row)[offset] ?? "");
            return;
        }

        bool isNull = column.Type != ColumnType.CaseId && double.IsNaN(rows.Numbers(row)[offset]);
        string cell = isNull
            ? ""
            : column.Type switch
            {
                ColumnType.CaseId => (rows.FirstCase + row).ToString(CultureInfo.InvariantCulture),
                ColumnType.DoubleList =>
                    $"[{string.Join(',', rows.Numbers(row).Slice(offset, column.Length).ToArray().Select(Words.Number))}]",
                _ => Words.Number(rows.Numbers(row)[offset]),
            };
        csv.WriteField(cell, column.Type == ColumnType.DoubleList && !isNull);
    }

    private static void WriteCell(Utf8JsonWriter json, RowBlock rows, int row, Column column, int offset)
    {
        switch (column.Type)
        {
            case ColumnType.CaseId:
                json.WriteNumberValue(rows.FirstCase + row);
                break;
            case ColumnType.String:
                json.WriteStringValue(rows.Texts(row)[offset]);
                break;
            case var _ when !double.IsFinite(rows.Numbers(row)[offset]):
                json.WriteNullValue();
                break;
            case ColumnType.DoubleList:
                json.WriteStartArray();
                foreach (double value in rows.Numbers(row).Slice(offset, column.Length))
                {
                    json.WriteNumberValue(value);
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteNumberValue(rows.Numbers(row)[offset]);
                break;
        }
    }
}

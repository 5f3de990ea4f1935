using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using BeamSweep.Sweeps.Querying;
using BeamSweep.Sweeps.Reporting;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Reports;

/// <summary>What a report's scripts draw from, as JSON.</summary>
internal static class ReportData
{
    private const int MaxLabels = 3;
    private const int MaxLabelLength = 80;

    /// <summary>Takes at most so many bytes. It has no "&lt;", so nothing in it can end the element that holds it.</summary>
    public static string Write(RunDigest digest, int bytes)
    {
        Field[] labels = [.. digest.Labels.Take(MaxLabels)];
        JsonArray Cases(Extremes extremes, int mode) =>
            List(extremes.Rows, row =>
                List(
                    [digest.Frequencies[mode], .. digest.Axes.Select(axis => axis.Field), .. labels],
                    field => Cell(field, row),
                    row.CaseId
                )
            );

        var data = new JsonObject
        {
            ["modes"] = digest.Frequencies.Length,
            ["inHertz"] = digest.Frequencies[0].Name == "hz_1",
            ["hasShifts"] = digest.Shifts.Length > 0,
            ["axes"] = List(digest.Axes, Describe),
            ["labels"] = List(labels, field => Words.Shorten(field.Name, MaxLabelLength)),
            ["lowest"] = new JsonArray([.. digest.Lowest.Select(Cases)]),
            ["highest"] = new JsonArray([.. digest.Highest.Select(Cases)]),
        };

        // Each cell has a count beside its means.
        int cells = (int)((bytes - Encoding.UTF8.GetByteCount(Text(data))) / PackedCubes.WorstBytesPerValue / (digest.Series.Length + 0.5));
        data["cubes"] = PackedCubes.Pack(digest.Tabulate(cells), digest.Series.Length);
        return Text(data);
    }

    // The default encoder would spend six bytes on each + of Base64.
    private static string Text(JsonObject data) =>
        data.ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
            .Replace("<", "\\u003C", StringComparison.Ordinal);

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert, JsonNode? first = null) =>
        new([.. first is null ? Array.Empty<JsonNode>() : [first], .. items.Select(convert)]);

    private static JsonNode? Cell(Field field, Row row) =>
        field.IsText ? Words.Shorten(field.Text(row) ?? "", MaxLabelLength)
        : double.IsFinite(field.Number(row)) ? field.Number(row)
        : null;

    private static JsonObject Describe(SweptAxis axis) =>
        new()
        {
            ["name"] = axis.Field.Name,
            ["meaning"] = axis.Parameter.Meaning,
            ["unit"] = axis.Parameter.Dimension.Symbol,
            ["isWords"] = axis.Field.IsText,
            ["isLog"] = axis.IsLogarithmic,
            ["low"] = axis.Low,
            ["high"] = axis.High,
            ["values"] = List(axis.Values, value => axis.Field.IsText ? axis.Words[(int)value] : (JsonNode)value),
        };
}

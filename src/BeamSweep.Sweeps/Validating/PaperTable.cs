using System.Globalization;
using BeamSweep.Sweeps.Configs;

namespace BeamSweep.Sweeps.Validating;

/// <summary>A printed number. In a paper's file "a!b" is a misprint whose true value is b, and "?a" gave a missing parameter.</summary>
internal sealed record Printed(string Text, string? Truth, bool IsUsedUp)
{
    public double Expected => double.Parse(Truth ?? Text, CultureInfo.InvariantCulture);

    public double LastDigit => Math.Pow(10, -(Truth ?? Text).Split('.').ElementAtOrDefault(1)?.Length ?? 0);

    public static Printed Parse(string word) =>
        new(word.TrimStart('?').Split('!')[0], word.Split('!').ElementAtOrDefault(1), word[0] == '?');
}

/// <summary>One table of a paper, as it is shipped in the Papers folder.</summary>
/// <param name="Paper">The paper's short name.</param>
/// <param name="Citation">Its authors and title.</param>
/// <param name="Name">The table's number.</param>
/// <param name="Quantity">What it prints: omega, its root, hertz, or radians per second.</param>
/// <param name="Tolerance">The relative deviation allowed beyond one unit of the last printed digit.</param>
/// <param name="Reason">Why that much.</param>
/// <param name="Unchecked">What of the table is not recomputed.</param>
/// <param name="Beam">NAME=VALUE words for every series.</param>
/// <param name="Series">More such words, and the entries of modes 1, 2, … that go with them.</param>
internal sealed record PaperTable(
    string Paper,
    string Citation,
    string Name,
    string Quantity,
    double Tolerance,
    string Reason,
    string? Unchecked,
    string Beam,
    (string Changes, Printed[] Entries)[] Series
)
{
    public static IEnumerable<PaperTable> Shipped() =>
        typeof(PaperTable)
            .Assembly.GetManifestResourceNames()
            .Order(StringComparer.Ordinal)
            .SelectMany(name =>
            {
                using var reader = new StreamReader(typeof(PaperTable).Assembly.GetManifestResourceStream(name)!);
                return Parse(reader.ReadToEnd(), name);
            });

    public static IEnumerable<PaperTable> Parse(string toml, string file)
    {
        RawTable paper = TomlReader.Read(toml, file);
        return ItemsOf(paper.Items["table"])
            .Cast<RawTable>()
            .Select(table => new PaperTable(
                TextOf(paper.Items["paper"]),
                TextOf(paper.Items["citation"]),
                TextOf(table.Items["name"]),
                TextOf(table.Items["quantity"]),
                ((RawNumber)table.Items["tolerance"]).Value,
                TextOf(table.Items["reason"]),
                (table.Items.GetValueOrDefault("unchecked") as RawText)?.Value,
                TextOf(table.Items["beam"]),
                [
                    .. ItemsOf(table.Items["series"])
                        .Select(ItemsOf)
                        .Select(pair => (TextOf(pair[0]), Array.ConvertAll(TextOf(pair[1]).Split(' '), Printed.Parse))),
                ]
            ));
    }

    private static string TextOf(RawValue value) => ((RawText)value).Value;

    private static List<RawValue> ItemsOf(RawValue value) => ((RawList)value).Items;
}

using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace BeamSweep.Sweeps.Text;

/// <summary>A column's heading: as written, as a key, and the unit that stood after it in brackets.</summary>
internal sealed record Heading(string Written, string Key, string Unit);

internal readonly record struct CsvRow(Source Source, string[] Cells);

/// <summary>A table as people save them: any common separator, perhaps a title above the header, blank rows and stray spaces.</summary>
internal sealed partial class CsvTable
{
    private const int MaxLinesAboveHeader = 100;
    private const int MaxColumns = 2000;
    private const int MaxCellLength = 1 << 16;

    // A tie means a single column, in which a comma can only be a decimal mark; so the comma must not come first.
    private static readonly string[] Separators = ["|", ";", "\t", ","];

    private readonly TextFile file;

    private CsvTable(TextFile file, string separator, int headerLine, Heading[] headings) =>
        (this.file, Separator, Header, Headings) = (file, separator, new(file.Path, headerLine), headings);

    public string Separator { get; }

    public Source Header { get; }

    /// <summary>A column without a name has an empty key.</summary>
    public Heading[] Headings { get; }

    /// <summary>Takes as the header the first line with the most names that <paramref name="isKnown"/> accepts.</summary>
    public static CsvTable Open(TextFile file, Func<string, bool> isKnown, Func<string[], string> advice)
    {
        (int Known, CsvTable? Table) best = (0, null);
        string[] names = [];
        int line = 0;
        foreach (string text in FirstLines(file))
        {
            line++;
            foreach (string separator in Separators)
            {
                using var parser = new CsvParser(new StringReader(text), Dialect(separator, null));
                Heading[] headings = parser.Read() && parser.Record is { } cells ? Array.ConvertAll(cells, ParseHeading) : [];
                int known = headings.Take(MaxColumns).Count(heading => isKnown(heading.Key));
                best = known > best.Known ? (known, new(file, separator, line, headings)) : best;
                names = headings.Length > names.Length ? Array.ConvertAll(headings, heading => heading.Key) : names;
            }
        }

        CsvTable table = best.Table
            ?? throw new Source(file.Path).Error(
                $"{(names.Length == 0 ? "the file is empty" : "no header row was found, with names between commas, semicolons or tabs")}; {advice(names)}"
            );
        if (table.Headings.Length > MaxColumns)
        {
            throw table.Header.Error($"there are more than the limit of {MaxColumns} columns");
        }

        return
            table
                .Headings.Where(heading => heading.Key.Length > 0)
                .GroupBy(heading => heading.Key)
                .FirstOrDefault(group => group.Count() > 1)
                is { } twice
            ? throw table.Header.Error($"the column {Words.Quote(twice.Key)} appears twice; remove one")
            : table;
    }

    /// <summary>The rows below the header, streamed, each with one trimmed cell per heading.</summary>
    public IEnumerable<CsvRow> Rows()
    {
        using StreamReader reader = file.OpenReader();
        for (int line = 0; line < Header.Line; line++)
        {
            reader.ReadLine();
        }

        bool hasBadQuote = false;
        using var parser = new CsvParser(reader, Dialect(Separator, _ => hasBadQuote = true));
        int named = Array.FindLastIndex(Headings, heading => heading.Key.Length > 0) + 1;
        for (
            Source source = Header with { Line = Header.Line + 1 };
            Read(parser, source) is { } cells;
            source = Header with { Line = Header.Line + parser.RawRow + 1 }
        )
        {
            if (hasBadQuote && parser.RawRecord.TrimEnd('\r', '\n').AsSpan().ContainsAny('\r', '\n'))
            {
                throw source.Error("a quotation mark is never closed; close it, or remove it");
            }

            hasBadQuote = false;
            int used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
            if (used == 0)
            {
                continue;
            }

            if (cells.Length < named || used > Headings.Length)
            {
                string hint =
                    used > Headings.Length && Separator == ","
                        ? "; with decimal commas, separate the columns by semicolons"
                        : "; give each column a cell";
                throw source.Error($"the row has {cells.Length} cells, but the header on line {Header.Line} has {Headings.Length}{hint}");
            }

            yield return new(
                source,
                cells.Length == Headings.Length ? cells : [.. Headings.Select((_, i) => i < cells.Length ? cells[i] : "")]
            );
        }
    }

    private static string[]? Read(CsvParser parser, Source source)
    {
        try
        {
            return parser.Read() ? Array.ConvertAll(parser.Record ?? [], cell => cell.Trim()) : null;
        }
        catch (CsvHelperException)
        {
            throw source.Error(
                $"a cell is longer than the limit of {MaxCellLength} characters; look for a quotation mark that is never closed"
            );
        }
    }

    private static string[] FirstLines(TextFile file)
    {
        using StreamReader reader = file.OpenReader();
        char[] head = new char[2 * MaxCellLength];
        return
        [
            .. new string(head, 0, reader.ReadBlock(head))
                .Split(["\r\n", "\n", "\r"], MaxLinesAboveHeader + 2, StringSplitOptions.None)
                .Take(MaxLinesAboveHeader + 1),
        ];
    }

    private static CsvConfiguration Dialect(string separator, BadDataFound? onBadQuote) =>
        new(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = onBadQuote,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = onBadQuote is null ? 0 : MaxCellLength,
        };

    private static Heading ParseHeading(string cell)
    {
        string written = cell.Trim().TrimStart('#', '\uFEFF').Trim();
        Match match = NameAndUnit().Match(written);
        return match.Success
            ? new(written, Words.Key(match.Groups[1].Value), match.Groups[2].Value.Trim())
            : new(written, Words.Key(written), "");
    }

    [GeneratedRegex(@"^([^(\[]+)[(\[]([^)\]]*)[)\]]$")]
    private static partial Regex NameAndUnit();
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace BeamSweep.Sweeps.Text;

/// <summary>Reads a table's numbers with either decimal mark, and watches for a mark that may really group thousands.</summary>
internal sealed partial class CsvNumbers(CsvTable table)
{
    // For each mark, the first cell in which it might group thousands.
    private readonly Dictionary<char, (Source Source, string Cell)> doubtful = [];
    private readonly HashSet<char> surelyDecimal = [];

    /// <summary>The cell in SI, or NaN if it is blank.</summary>
    public double Read(CsvRow row, int column, Dimension dimension)
    {
        string cell = row.Cells[column];
        if (cell.Length == 0)
        {
            return double.NaN;
        }

        Heading heading = table.Headings[column];
        (string number, string unit) = Dimension.Split(cell);
        if (
            !double.TryParse(number.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || unit is [>= '0' and <= '9' or '\'', ..]
        )
        {
            string remedy =
                number.Length > 0 ? "write it without thousands separators"
                : row.Source.Line == table.Header.Line + 1 ? "give a finite number; units go in the header, as in \"length (mm)\""
                : "give a finite number";
            throw row.Source.Error($"{heading.Key} is {Words.Quote(cell)}, which is not a number; {remedy}");
        }

        if (number.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            _ = LikeThousands().IsMatch(number) ? doubtful.TryAdd(number[at], (row.Source, cell)) : surelyDecimal.Add(number[at]);
        }

        unit = unit.Length > 0 ? unit : heading.Unit;
        value = dimension.ToSi(value, unit) ?? throw row.Source.Error($"{heading.Key} {dimension.UnitMismatch(unit)}");
        return double.IsFinite(value)
            ? value
            : throw row.Source.Error($"{heading.Key} is {Words.Quote(cell)}, which is infinite; give a finite number");
    }

    /// <summary>Call after the last row: only the whole file can show what its marks mean.</summary>
    public void RefuseIfAmbiguous()
    {
        char customary = table.Separator == ";" ? ',' : '.';
        foreach ((char mark, (Source source, string cell)) in doubtful)
        {
            if (surelyDecimal.Contains(mark == '.' ? ',' : '.'))
            {
                throw source.Error(
                    $"{Words.Quote(cell)} may have a thousands separator, since other cells have the other mark; use one decimal mark"
                );
            }

            if (mark != customary && !surelyDecimal.Contains(mark))
            {
                throw source.Error(
                    $"{Words.Quote(cell)} is ambiguous: '{mark}' may be a decimal mark or a thousands separator; write it with '{customary}' or with no mark"
                );
            }
        }
    }

    [GeneratedRegex("^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex LikeThousands();
}

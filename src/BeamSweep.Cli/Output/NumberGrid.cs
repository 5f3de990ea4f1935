using System.Globalization;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Output;

/// <summary>Numbers under headings of the program's own, as CSV or as an aligned table.</summary>
internal sealed class NumberGrid(string[] headings)
{
    public List<double[]> Rows { get; } = [];

    public void Write(string format, TextWriter output)
    {
        if (format == "csv")
        {
            output.Write(string.Concat(Rows.Select(row => string.Join(',', row.Select(Words.Number)) + "\n").Prepend(string.Join(',', headings) + "\n")));
            return;
        }

        string[][] cells = [headings, .. Rows.Select(row => Array.ConvertAll(row, value => value.ToString("G10", CultureInfo.InvariantCulture)))];
        int[] widths = [.. headings.Select((_, column) => cells.Max(row => row[column].Length))];
        output.Write(string.Concat(cells.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadLeft(widths[column]))) + "\n")));
    }
}

using System.IO.Hashing;
using System.Runtime.InteropServices;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Sweeps.Planning;

/// <summary>One row of a case list: a value or NaN for each parameter column, and the text of each other column.</summary>
internal sealed record CaseRow(Source Source, double[] Values, string?[] Carried);

/// <summary>A CSV file with one case per row. It is read once to check and count it, and again as the sweep goes.</summary>
internal sealed class CaseList
{
    private const int RowsKept = 64;

    private readonly CsvTable table;
    private readonly int[] parameterColumns;
    private readonly int[] carriedColumns;

    public CaseList(string path, List<string> notices, CancellationToken cancellation = default)
    {
        var file = TextFile.Open(path, long.MaxValue);
        table = CsvTable.Open(file, key => SlotNames.Find(key) is not null, Advice);
        ILookup<bool, int> columns = Enumerable
            .Range(0, table.Headings.Length)
            .ToLookup(i => SlotNames.Find(table.Headings[i].Key) is not null);
        parameterColumns = [.. columns[true]];
        Slots = Array.ConvertAll(parameterColumns, i => SlotOf(table.Headings[i]));
        if (Slots.GroupBy(slot => slot).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw Header.Error($"two columns both give {twice.Key.Name}; remove one");
        }

        // A separator at the end of each line makes a column with neither name nor content.
        carriedColumns =
        [
            .. columns[false].Where(i => table.Headings[i].Key.Length > 0 || table.Rows().Any(row => row.Cells[i].Length > 0)),
        ];
        CarriedNames = Array.ConvertAll(carriedColumns, i => CarriedName(i, notices));
        if (file.IsGuessed && CarriedNames.Length > 0)
        {
            notices.Add($"{path}: the file is not UTF-8, so its text is read as Windows-1252; if that garbles it, save it as UTF-8");
        }

        var hash = new XxHash128();
        var numbers = new CsvNumbers(table);
        foreach (CaseRow row in Rows(0, numbers))
        {
            cancellation.ThrowIfCancellationRequested();
            Append(hash, row);
            if (Count++ < RowsKept)
            {
                FirstRows.Add(row);
            }
        }

        numbers.RefuseIfAmbiguous();
        Description =
            Count > 0
                ? $"{Count} rows of {string.Join(", ", Slots.Select(slot => slot.Name).Concat(CarriedNames))}; xxh128 {hash.GetCurrentHashAsUInt128():x32}"
                : throw Header.Error("there are no rows below the header; add one for each case");
    }

    public Source Header => table.Header;

    public Slot[] Slots { get; }

    /// <summary>The columns that are no parameter, and go into the results as text.</summary>
    public string[] CarriedNames { get; }

    public long Count { get; }

    /// <summary>A few rows to try things on without reading the file again.</summary>
    public List<CaseRow> FirstRows { get; } = [];

    /// <summary>A text that is the same exactly when the cases are, however the file was saved.</summary>
    public string Description { get; }

    public IEnumerable<CaseRow> Rows(long skipped) => Rows(skipped, new(table));

    private static string Advice(string[] names) =>
        SlotNames.Advice(names.FirstOrDefault(name => SlotNames.Nearest(name, 2) is not null) ?? "");

    private static void Append(XxHash128 hash, CaseRow row)
    {
        foreach (double value in row.Values)
        {
            // The bits of NaN differ between CPUs.
            hash.Append(BitConverter.GetBytes(double.IsNaN(value) ? double.PositiveInfinity : value));
        }

        foreach (string? text in row.Carried)
        {
            hash.Append(MemoryMarshal.AsBytes((text + '\0').AsSpan()));
        }
    }

    private Slot SlotOf(Heading heading)
    {
        Slot slot = SlotNames.Require(heading.Key, Header);
        return slot.Parameter.Table.DescribesBeam
            ? slot
            : throw Header.Error($"{slot.Name} is the same for every case; move it to the config");
    }

    private string CarriedName(int column, List<string> notices)
    {
        Heading heading = table.Headings[column];
        if (
            heading.Key.Length >= 6
            && SlotNames.Nearest(heading.Key, heading.Key.Length >= 10 ? 2 : 1, byKey: false) is { } meant
            && !Slots.Any(slot => slot.Name == meant)
        )
        {
            throw Header.Error(
                $"there is no parameter {Words.Quote(heading.Written)}; did you mean \"{meant}\"? A label needs a name less like a parameter's"
            );
        }

        string name = heading.Key.Length > 0 ? heading.Written.ToLowerInvariant() : $"column_{column + 1}";
        string hint = SlotNames.Nearest(heading.Key, 0) is { } parameter ? $" (the parameter is called {parameter})" : "";
        notices.Add($"{Header}: the column {Words.Quote(name)} is not a parameter{hint}; it is carried into the results as text");
        return name;
    }

    private IEnumerable<CaseRow> Rows(long skipped, CsvNumbers numbers)
    {
        foreach (CsvRow row in table.Rows())
        {
            if (skipped-- > 0)
            {
                continue;
            }

            double[] values = new double[Slots.Length];
            for (int i = 0; i < values.Length; i++)
            {
                Parameter parameter = Slots[i].Parameter;
                string cell = row.Cells[parameterColumns[i]];
                values[i] =
                    parameter.Kind == ValueKind.Choice && cell.Length > 0
                        ? parameter.ChoiceOf(cell, table.Headings[parameterColumns[i]].Key, row.Source)
                        : numbers.Read(row, parameterColumns[i], parameter.Dimension);
            }

            yield return new(
                row.Source,
                values,
                Array.ConvertAll(carriedColumns, i => row.Cells[i].Length > 0 ? row.Cells[i].ReplaceLineEndings("\n") : null)
            );
        }
    }
}

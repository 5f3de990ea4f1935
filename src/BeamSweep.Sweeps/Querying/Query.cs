using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Sweeps.Querying;

/// <summary>Some columns of some rows of a run, in some order. Only sorting holds rows in memory, and no more than it returns.</summary>
internal sealed class Query
{
    private const long MaxSortedBytes = 1L << 30;

    // The objects around a kept row's values.
    private const int RowOverhead = 200;

    private static readonly Source SortOption = new("--sort");

    private readonly StoredRun run;
    private readonly Func<Row, bool>[] conditions;
    private readonly (Field Field, int Direction)[] order;
    private readonly long top;
    private readonly bool readsLists;
    private readonly int rowBytes;

    /// <summary>Each of <paramref name="columns"/> and <paramref name="sort"/> may list several names between commas.</summary>
    public Query(StoredRun run, string[] columns, string[] where, string[] sort, long? top)
    {
        var fields = new RunFields(run);
        (this.run, this.top) = (run, top ?? long.MaxValue);
        var parser = new Condition(fields, new("--where"));
        conditions = Array.ConvertAll(where, parser.Read);
        order = [.. Names(sort, SortOption).Select(key => SortKey(fields, key))];
        Source named = new("--columns");
        Fields =
        [
            .. columns.Length == 0
                ? fields.Stored.Union(fields.Computed)
                : Names(columns, named).SelectMany(name => fields.Matching(name, named)).Distinct(),
        ];
        readsLists = parser.ReadsLists || Array.Exists(Fields, field => field.Column.IsList);
        rowBytes = (readsLists ? run.Schema : run.Schema.WithoutLists()).RowBytes;
        if (order.Length > 0 && conditions.Length == 0)
        {
            CheckFits(Math.Min(this.top, run.Manifest.Cases - run.Inventory.Missing));
        }

        // A column that cannot be computed must say so before anything is written.
        Array.ForEach(fields.Computed, field => _ = run.Rows().Any(row => !field.IsNull(row)));
    }

    public Field[] Fields { get; }

    public IEnumerable<Row> Rows()
    {
        IEnumerable<Row> passing = run.Rows(readsLists).Where(Passes);
        return order.Length > 0 ? Sorted(passing)
            : top <= int.MaxValue ? passing.Take((int)top)
            : passing;
    }

    private static IEnumerable<string> Names(string[] lists, Source source) =>
        lists.SelectMany(list =>
            list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } names
                ? names
                : throw source.Error("name at least one column")
        );

    private static (Field, int) SortKey(RunFields fields, string key)
    {
        int mark = key.LastIndexOfAny([' ', ':']);
        (string name, int direction) = key[(mark + 1)..].ToLowerInvariant() switch
        {
            "desc" when mark > 0 => (key[..mark], -1),
            "asc" when mark > 0 => (key[..mark], 1),
            _ => key is ['-', .. var rest] ? (rest, -1) : (key, 1),
        };
        Field field = fields.Require(name.Trim(), SortOption);
        return !field.Column.IsList ? (field, direction) : throw SortOption.Error($"{field.Name} is a list, and has no order");
    }

    private bool Passes(Row row)
    {
        foreach (Func<Row, bool> condition in conditions)
        {
            if (!condition(row))
            {
                return false;
            }
        }

        return true;
    }

    private Row[] Sorted(IEnumerable<Row> rows)
    {
        // The row that sorts last is the first to go.
        var kept = new PriorityQueue<Row, Ranked>(Comparer<Ranked>.Create((a, b) => Compare(b, a)));
        double[] keys = new double[order.Length];
        foreach (Row row in rows)
        {
            for (int i = 0; i < keys.Length; i++)
            {
                keys[i] = order[i].Field.IsText ? 0 : order[i].Field.Number(row);
            }

            if (kept.Count >= top && kept.TryPeek(out _, out Ranked last) && Compare(new(row, keys), last) > 0)
            {
                continue;
            }

            Row copy = row.Keep();
            kept.Enqueue(copy, new(copy, [.. keys]));
            if (kept.Count > top)
            {
                kept.Dequeue();
            }

            CheckFits(kept.Count);
        }

        var sorted = new Row[kept.Count];
        for (int i = sorted.Length - 1; i >= 0; i--)
        {
            sorted[i] = kept.Dequeue();
        }

        return sorted;
    }

    /// <summary>Nulls come last in either direction, and ties go by case_id.</summary>
    private int Compare(Ranked a, Ranked b)
    {
        for (int i = 0; i < order.Length; i++)
        {
            (Field field, int direction) = order[i];
            (int nulls, int values) = field.IsText
                ? (field.IsNull(a.Row).CompareTo(field.IsNull(b.Row)), string.CompareOrdinal(field.Text(a.Row), field.Text(b.Row)))
                : (double.IsNaN(a.Keys[i]).CompareTo(double.IsNaN(b.Keys[i])), a.Keys[i].CompareTo(b.Keys[i]));
            if (values != 0)
            {
                return nulls != 0 ? nulls : direction * values;
            }
        }

        return a.Row.CaseId.CompareTo(b.Row.CaseId);
    }

    private void CheckFits(long rows)
    {
        long limit = MaxSortedBytes / (rowBytes + RowOverhead);
        if (rows > limit)
        {
            throw SortOption.Error($"at most {Words.Count(limit)} rows of this run can be sorted; ask for fewer with --top or --where");
        }
    }

    private readonly record struct Ranked(Row Row, double[] Keys);
}

using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps.Querying;
using BeamSweep.Sweeps.Storage;

namespace BeamSweep.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> folder = Options.RunFolder();
        Option<string> format = Options.Format("csv", "json");
        Option<string?> file = Options.Path("--out", "FILE", "Writes to this file in place of standard output.");
        Option<string[]> columns = Options.Repeated(
            "--columns",
            "A,B,...",
            "Only these columns. \"hz_*\" is all that start so, and mass is computed if the run lacks it."
        );
        Option<string[]> where = Options.Repeated(
            "--where",
            "CONDITION",
            "Only the rows that meet it, such as \"hz_1 > 50 and supports = cantilever\"."
        );
        Option<string[]> sort = Options.Repeated(
            "--sort",
            "A,B,...",
            "Sorts by these columns, ascending; or descending for \"hz_1:desc\"."
        );
        Option<int?> top = Options.Whole("--top", "Only the first N rows.", 1, int.MaxValue);
        var command = new Command("export", "Prints a run's rows as CSV or JSON, in the order of case_id unless they are sorted.")
        {
            folder,
            format,
            file,
            columns,
            where,
            sort,
            top,
        };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(file);
            bool isJson = parsed.GetResult(format) is { Implicit: false }
                ? parsed.GetValue(format) == "json"
                : string.Equals(Path.GetExtension(path), ".json", StringComparison.OrdinalIgnoreCase);
            StoredRun run = StoredRuns.Open(parsed.GetRequiredValue(folder), path, terminal);
            var query = new Query(
                run,
                parsed.GetValue(columns) ?? [],
                parsed.GetValue(where) ?? [],
                parsed.GetValue(sort) ?? [],
                parsed.GetValue(top)
            );
            IEnumerable<Row> rows = query.Rows();
            Action<Stream> write = isJson
                ? stream => RowExport.WriteJson(query.Fields, rows, stream)
                : stream => RowExport.WriteCsv(query.Fields, rows, stream);
            if (path is null)
            {
                write(terminal.RawOutput);
            }
            else
            {
                terminal.StopsItself = true;
                OutputFile.Write(path, write);
            }

            return StoredRuns.ExitCodeOf(run);
        });
        return command;
    }
}

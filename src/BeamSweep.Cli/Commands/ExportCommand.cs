using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> folder = Options.RunFolder();
        Option<string> format = Options.Format("csv", "json");
        Option<string?> file = Options.Path("--out", "FILE", "Writes to this file in place of standard output.");
        var command = new Command("export", "Prints a run's rows as CSV or JSON, in the order of case_id.") { folder, format, file };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(file);
            bool isJson = parsed.GetResult(format) is { Implicit: false }
                ? parsed.GetValue(format) == "json"
                : string.Equals(Path.GetExtension(path), ".json", StringComparison.OrdinalIgnoreCase);
            return Export(parsed.GetRequiredValue(folder), isJson, path, terminal);
        });
        return command;
    }

    private static int Export(string folder, bool isJson, string? file, Terminal terminal)
    {
        if (
            file is not null
            && (file.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase) || Path.GetFileName(file) == RunFolder.ManifestName)
        )
        {
            throw new Source(file).Error("export writes text, and must not replace a run's own files; name a .csv or .json file");
        }

        Manifest run = new RunFolder(folder).RequireRun(terminal.Interruption);
        var inventory = new Inventory(folder, run, new(0, run.Cases), terminal.Interruption);
        inventory.Bad.ForEach(bad => terminal.Warn($"{bad.Path} {bad.Cause}; it is left out"));
        if (inventory.Missing > 0)
        {
            terminal.Warn(
                $"the run is unfinished: {Words.Count(inventory.Missing)} of {Words.Count(run.Cases)} cases are missing; run its sweep again to complete it"
            );
        }

        var schema = new Schema(run.Columns);
        var columns = new ParquetColumns(schema);
        IEnumerable<RowBlock> blocks = inventory
            .Parts.SelectMany(part => part.Read(columns))
            .Select(rows =>
            {
                terminal.Interruption.ThrowIfCancellationRequested();
                return rows;
            });
        Action<Stream> write = isJson
            ? stream => RowExport.WriteJson(schema, blocks, stream)
            : stream => RowExport.WriteCsv(schema, blocks, stream);
        if (file is null)
        {
            write(terminal.RawOutput);
        }
        else
        {
            terminal.StopsItself = true;
            OutputFile.Write(file, write);
        }

        return inventory.Missing > 0 && inventory.Bad.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }
}

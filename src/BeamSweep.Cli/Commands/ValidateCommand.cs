using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps.Text;
using BeamSweep.Sweeps.Validating;

namespace BeamSweep.Cli.Commands;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Recomputes the tables of the five papers, and prints a report in Markdown.");
        command.SetAction(_ => Report(PaperTable.Shipped(), terminal.Output));
        return command;
    }

    public static int Report(IEnumerable<PaperTable> tables, TextWriter output)
    {
        TableCheck[] checks = [.. tables.AsParallel().AsOrdered().Select(table => new TableCheck(table))];
        output.WriteLine(
            """
            # Validation

            `beamsweep validate` prints this page. An entry passes if it is within one unit of its last printed digit plus
            the relative tolerance. A misprint is checked against its true value. An entry from which a missing parameter was
            recovered is not counted.
            """
        );
        foreach (IGrouping<string, TableCheck> paper in checks.GroupBy(check => check.Table.Paper))
        {
            output.WriteLine(
                $"\n## {paper.Key}\n\n{paper.First().Table.Citation}.\n\n| table | entries | worst deviation | tolerance | reason |\n|---|---|---|---|---|"
            );
            foreach (TableCheck check in paper)
            {
                output.WriteLine(
                    $"| {check.Table.Name} | {check.Checked} | {check.Worst:0.0e0} | {check.Table.Tolerance:0.#e0;;0} | {check.Table.Reason} |"
                );
            }

            List(output, "Misprints", paper, check => check.Misprints);
            List(output, "Not recomputed", paper, check => check.Table.Unchecked is { } what ? [what] : []);
            List(output, "MISMATCHES", paper, check => check.Mismatches);
        }

        int mismatches = checks.Sum(check => check.Mismatches.Count);
        output.WriteLine(
            $"\n{Words.Count(checks.Sum(check => check.Checked))} entries of {checks.Length} tables checked: "
                + $"{checks.Sum(check => check.Misprints.Count)} known misprints, {mismatches} mismatches."
        );
        return mismatches == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static void List(TextWriter output, string heading, IEnumerable<TableCheck> checks, Func<TableCheck, IEnumerable<string>> items)
    {
        string lines = string.Concat(checks.SelectMany(check => items(check).Select(item => $"- Table {check.Table.Name}, {item}\n")));
        output.Write(lines.Length > 0 ? $"\n{heading}:\n\n{lines}" : "");
    }
}

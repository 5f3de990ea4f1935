using System.CommandLine;
using System.Globalization;
using BeamSweep.Cli.Output;
using BeamSweep.Compiling;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Running;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Structures;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Commands;

/// <summary>The config or stored case, and the changes, that name one beam.</summary>
internal sealed class SingleBeam
{
    private readonly Argument<string?> config = Options.ConfigFile(isOptional: true);
    private readonly Option<string[]> set = Options.Set();
    private readonly Option<long?> caseId = Options.Parsed<long?>(
        "--case",
        "ID",
        "Takes the case with this case_id from a run, whose folder stands in place of CONFIG.",
        "a case_id: a whole number from 0",
        text => (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long id), id)
    );

    public SingleBeam(Command command)
    {
        command.Add(config);
        command.Add(set);
        command.Add(caseId);
    }

    /// <summary>Only solve takes a frame, and only it uses the config's method. A parameter that is <paramref name="free"/> may vary, and takes its first value.</summary>
    public (Plan Plan, BeamValues Values) Load(ParseResult parsed, Terminal terminal, bool isSolve = false, Parameter? free = null)
    {
        string? path = parsed.GetValue(config);
        string[] changes = parsed.GetValue(set) ?? [];
        (Plan plan, BeamValues values, Slot[] open) = parsed.GetValue(caseId) is { } id
            ? new StoredCase(RunFolderAt(path), id, terminal.Interruption).With(changes, needsMethod: isSolve)
            : FirstCaseOf(path, changes, needsMethod: isSolve);
        Slot[] varying =
        [
            .. open.Where(slot => slot.Parameter != free && plan.Specs.GetValueOrDefault(slot) is Distribution or Axis { Count: > 1 }),
        ];
        if (varying is [var first, ..])
        {
            throw plan
                .Config.Entries.SourceOf(first)
                .Error(
                    $"{parsed.CommandResult.Command.Name} takes one beam, but the config varies {string.Join(", ", varying.Select(slot => slot.Name))}; fix each with --set NAME=VALUE, or use sweep"
                );
        }

        terminal.Notify(plan.Config.Remarks);

        // A row's own fault is its answer, but one that --set brings to it is a mistake, as in a config.
        if (
            plan.Replay is not null
            && changes.Length > 0
            && plan.Structure.FirstFault(values, isSolve ? plan.Config.Settings : null) is { Kind: not FaultKind.Proportion } mistake
        )
        {
            throw PlanCheck.Error(plan, mistake);
        }

        if (plan.Structure.FirstFault(values, null) is { } fault)
        {
            terminal.Notify($"{PlanCheck.SourceOfFault(plan, fault)}: this is where {fault.Parameter} makes it invalid");
        }

        return plan.Structure is BeamStructure || isSolve
            ? (plan, values)
            : throw plan.Config.Entries.File.Error($"{parsed.CommandResult.Command.Name} takes a single beam, and this config is a frame");
    }

    private static string RunFolderAt(string? path) =>
        path is null || File.Exists(path)
            ? throw new Source("--case").Error("it takes a case from a run; name the folder that sweep wrote, in place of a config")
            : path;

    private static (Plan, BeamValues, Slot[] Varying) FirstCaseOf(string? path, string[] changes, bool needsMethod)
    {
        if (path is not null && File.Exists(Path.Combine(path, RunFolder.ManifestName)))
        {
            throw new Source(path).Error("this is a run's folder; choose one of its cases with --case ID, or name a config");
        }

        var plan = new Plan(Config.Load(path, changes), needsMethod: needsMethod);
        BeamValues values = plan.NewValues();
        plan.Fill(0, null, values);
        return (plan, values, plan.Varying);
    }
}

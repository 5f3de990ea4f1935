using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Cli.Commands;

/// <summary>The config and changes that name one beam.</summary>
internal sealed class SingleBeam
{
    private readonly Argument<string?> config = Options.ConfigFile(isOptional: true);
    private readonly Option<string[]> set = Options.Set();

    public SingleBeam(Command command)
    {
        command.Add(config);
        command.Add(set);
    }

    /// <summary>Only solve takes a frame, and only it uses the config's method. A parameter that is <paramref name="free"/> may vary, and takes its first value.</summary>
    public (Plan Plan, BeamValues Values) Load(ParseResult parsed, Terminal terminal, bool isSolve = false, Parameter? free = null)
    {
        var plan = new Plan(Config.Load(parsed.GetValue(config), parsed.GetValue(set) ?? []), needsMethod: isSolve);
        Slot[] varying = [.. plan.Varying.Where(slot => slot.Parameter != free && plan.Specs[slot] is not Axis { Count: 1 })];
        if (varying is [var first, ..])
        {
            throw plan
                .Config.Entries.SourceOf(first)
                .Error(
                    $"{parsed.CommandResult.Command.Name} takes one beam, but the config varies {string.Join(", ", varying.Select(slot => slot.Name))}; fix each with --set NAME=VALUE, or use sweep"
                );
        }

        terminal.Notify(plan.Config.Remarks);
        BeamValues values = plan.NewValues();
        plan.Fill(0, null, values);
        if (plan.Structure.FirstFault(values, null) is { } fault)
        {
            terminal.Errors.WriteLine($"notice: {PlanCheck.SourceOfFault(plan, fault)}: this is where {fault.Parameter} makes it invalid");
        }

        return plan.Structure is BeamStructure || isSolve
            ? (plan, values)
            : throw plan.Config.Entries.File.Error($"{parsed.CommandResult.Command.Name} takes a single beam, and this config is a frame");
    }
}

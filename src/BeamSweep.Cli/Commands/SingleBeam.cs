using System.CommandLine;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;

namespace BeamSweep.Cli.Commands;

/// <summary>The config and changes that name one beam.</summary>
internal sealed class SingleBeam
{
    private const int DefaultStations = 101;

    private readonly Argument<string?> config = Options.ConfigFile(isOptional: true);
    private readonly Option<string[]> set = Options.Set();

    public SingleBeam(Command command)
    {
        command.Add(config);
        command.Add(set);
    }

    public static int Stations(Plan plan) => plan.Config.Settings.Solve.ShapeStations is > 0 and var stations ? stations : DefaultStations;

    public (Plan Plan, BeamValues Values, Beam Beam) Load(ParseResult parsed, Terminal terminal)
    {
        var plan = new Plan(Config.Load(parsed.GetValue(config), parsed.GetValue(set) ?? []));
        Slot[] varying = [.. plan.Varying.Where(slot => plan.Specs[slot] is not Axis { Count: 1 })];
        if (varying is [var first, ..])
        {
            throw plan.Config.Entries.SourceOf(first).Error(
                $"{parsed.CommandResult.Command.Name} takes one beam, but the config varies {string.Join(", ", varying.Select(slot => slot.Name))}; fix each with --set NAME=VALUE, or use sweep");
        }

        terminal.Notify(plan.Config.Notices);
        BeamValues values = plan.NewValues();
        plan.Fill(0, null, values);
        return (plan, values, plan.Factory.Build(values));
    }
}

using System.CommandLine;
using BeamSweep.Cli.Clusters;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Configs;

namespace BeamSweep.Cli.Commands;

/// <summary>The config, changes and case list that name a sweep.</summary>
internal sealed class SweepOptions
{
    private readonly Argument<string?> config = Options.ConfigFile();
    private readonly Option<string[]> set = Options.Set();
    private readonly Option<string?> cases = Options.Path(
        "--cases",
        "FILE",
        "Takes one case from each row of a CSV, .xlsx or Parquet file, over the config's other values."
    );
    private readonly Option<string?> folder = Options.Path("--out", "DIR", "The run's folder. [default: results/<config name>]");

    // Only for the jobs of submit. They cannot be given other paths, since a list's names go into the results.
    private readonly Option<string?> profileCopies = new(InputCopy.ProfilesOption) { Hidden = true };

    public SweepOptions(Command command, bool hasFolder = true)
    {
        command.Add(config);
        command.Add(set);
        command.Add(cases);
        command.Add(profileCopies);
        if (hasFolder)
        {
            command.Add(folder);
        }
    }

    public string Folder(ParseResult parsed) =>
        parsed.GetValue(folder) ?? Path.Combine("results", Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(config)!));

    public Sweep Load(ParseResult parsed, Terminal terminal)
    {
        var sweep = new Sweep(
            Config.Load(parsed.GetValue(config), parsed.GetValue(set) ?? [], parsed.GetValue(profileCopies)),
            parsed.GetValue(cases),
            terminal.Interruption
        );
        terminal.Notify(sweep.Plan.Config.Remarks);
        return sweep;
    }

    public string? Cases(ParseResult parsed) => parsed.GetValue(cases);

    /// <summary>The same inputs as arguments that work from any folder.</summary>
    public string[] Arguments(ParseResult parsed) =>
        [
            Path.GetFullPath(parsed.GetRequiredValue(config)!),
            .. (parsed.GetValue(set) ?? []).SelectMany(assignment => (string[])["--set", assignment]),
            .. parsed.GetValue(cases) is { } file ? (string[])["--cases", Path.GetFullPath(file)] : [],
        ];
}

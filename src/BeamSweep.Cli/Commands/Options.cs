using System.CommandLine;
using System.Globalization;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Commands;

/// <summary>The arguments and options that several commands share.</summary>
internal static class Options
{
    public static Argument<string?> ConfigFile(bool isOptional = false) =>
        new("CONFIG")
        {
            Description = isOptional ? "A TOML config. Without one, --set gives the whole beam." : "A TOML config.",
            Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };

    public static Argument<string> RunFolder() => new("DIR") { Description = "A folder that sweep wrote." };

    public static Option<string[]> Set() =>
        new("--set")
        {
            Description = "Changes a value of the config, such as slenderness=50 or \"damage1_location=[0.2, 0.4]\". May be repeated.",
            HelpName = "NAME=VALUE",
            DefaultValueFactory = _ => [],
        };

    public static Option<string?> Path(string name, string helpName, string description) =>
        Parsed<string?>(name, helpName, description, "a path", text => (text.Length > 0, text));

    public static Option<string> Format(params string[] formats)
    {
        Option<string> option = Parsed(
            "--format",
            string.Join('|', formats),
            "How to print the results.",
            $"one of {string.Join(", ", formats)}",
            text => (formats.Contains(text.ToLowerInvariant()), text.ToLowerInvariant())
        );
        option.DefaultValueFactory = _ => formats[0];
        return option;
    }

    public static Option<int?> Whole(string name, string description, int min, int max) =>
        Parsed<int?>(name, "N", description, $"a whole number from {min} to {max}", text =>
            (int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max, value)
        );

    public static Option<int?> Threads() => Whole("--threads", "How many workers. [default: one per CPU]", 1, RunOptions.MaxThreads);

    public static Option<double?> Audit() =>
        Parsed<double?>(
            "--audit",
            "SHARE",
            "The share of the time spent on checking cases with the other solver: 0 for none, 1 for every case. [default: 0.02]",
            "a share from 0 to 1, such as 0.05 or 5%",
            text =>
                (
                    double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                        && Limits.Fraction.Contains(value /= text.EndsWith('%') ? 100 : 1),
                    value
                )
        );

    /// <summary>An option whose error says what it expects.</summary>
    public static Option<T> Parsed<T>(
        string name,
        string helpName,
        string description,
        string expected,
        Func<string, (bool IsGood, T Value)> parse
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                (bool isGood, T value) = parse(result.Tokens[0].Value);
                if (!isGood)
                {
                    result.AddError($"{name} is {Words.Quote(result.Tokens[0].Value)}, but must be {expected}");
                }

                return value;
            },
        };
}

/// <summary>The config, changes and case list that name a sweep.</summary>
internal sealed class SweepOptions
{
    private readonly Argument<string?> config = Options.ConfigFile();
    private readonly Option<string[]> set = Options.Set();
    private readonly Option<string?> cases = Options.Path(
        "--cases",
        "FILE.csv",
        "Takes one case from each row, over the config's other values."
    );
    private readonly Option<string?> folder = Options.Path("--out", "DIR", "The run's folder. [default: results/<config name>]");

    public SweepOptions(Command command, bool hasFolder = true)
    {
        command.Add(config);
        command.Add(set);
        command.Add(cases);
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
            Config.Load(parsed.GetValue(config), parsed.GetValue(set) ?? []),
            parsed.GetValue(cases),
            terminal.Interruption
        );
        terminal.Notify(sweep.Notices);
        return sweep;
    }

    /// <summary>The same sweep as arguments that work from any folder.</summary>
    public string[] Arguments(ParseResult parsed) =>
        [
            Path.GetFullPath(parsed.GetRequiredValue(config)!),
            "--out",
            Path.GetFullPath(Folder(parsed)),
            .. (parsed.GetValue(set) ?? []).SelectMany(assignment => (string[])["--set", assignment]),
            .. parsed.GetValue(cases) is { } file ? (string[])["--cases", Path.GetFullPath(file)] : [],
        ];
}

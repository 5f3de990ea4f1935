using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace BeamSweep.Cli.Commands;

/// <summary>Ends each command's help with examples. Those that name design.toml work after <c>init design</c>.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    /// <summary>Each command's, without the program's name.</summary>
    private static readonly Dictionary<string, string[]> Examples = new()
    {
        ["beamsweep"] = ["init design", "sweep design.toml", "report results/design"],
        ["init"] = ["init design", "init tower --out towers/mine.toml"],
        ["solve"] =
        [
            "solve --set supports=cantilever --set slenderness=30",
            "solve --set supports=pinned-pinned --set slenderness=50 --set taper_height=0.5 --plot modes.png",
            "solve results/design --case 42 --format json",
        ],
        ["deflect"] =
        [
            "deflect --set supports=clamped-pinned --set slenderness=50 --set load1_distributed_ratio=1",
            "deflect results/design --case 42 --stations 101 --format csv",
        ],
        ["plan"] = ["plan design.toml", "plan design.toml --set \"length=[1, 1.5, 2]\""],
        ["sweep"] =
        [
            "sweep design.toml",
            "sweep design.toml --set material_name=steel --out results/steel",
            "sweep design.toml --shard 0/4 --out results/shared",
        ],
        ["export"] =
        [
            "export results/design --where \"hz_1 > 50 Hz and max_deflection < 2 mm\" --sort beam_mass --top 5 --format table",
            "export results/design --pareto beam_mass,hz_1:desc --out front.csv",
        ],
        ["report"] = ["report results/design", "report results/design --out design.html"],
        ["verify"] = ["verify results/design"],
        ["submit"] = ["submit design.toml --shards 100 --time 8:00:00 --dry-run"],
        ["identify"] =
        [
            "identify crack.toml --measured measured.csv --plot posterior.png",
            "identify crack.toml --measured measured.csv --model-error 0 --format json",
        ],
        ["compare"] = ["compare --set supports=cantilever --set slenderness=20 --set modes=3"],
        ["validate"] = ["validate"],
        ["soak"] = ["soak --count 20 --seed 1", "soak --count 200 --structures --skip-banded"],
        ["schema"] = ["schema"],
        ["completion"] = ["completion bash", "completion zsh", "completion powershell"],
        ["info"] = ["info"],
    };

    private readonly HelpAction usual = new();

    /// <summary>Help is given whatever else the line lacks.</summary>
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = usual.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        Array.ForEach(Examples[parseResult.CommandResult.Command.Name], example => output.WriteLine($"  beamsweep {example}"));
        return code;
    }
}

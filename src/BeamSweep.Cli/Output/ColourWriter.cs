using System.Text;
using System.Text.RegularExpressions;

namespace BeamSweep.Cli.Output;

/// <summary>Colours the words that start the program's messages, and the counts of cases that need a look.</summary>
internal sealed partial class ColourWriter(Stream stream) : StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true)
{
    /// <summary>Whether a stream is to be coloured: only on a terminal that can, and never against NO_COLOR (no-color.org).</summary>
    public static bool Suits(bool isRedirected, Func<string, string?> environment) =>
        !isRedirected
        && string.IsNullOrEmpty(environment("NO_COLOR"))
        && environment("TERM") != "dumb"
        // The older console of Windows would print the codes as text.
        && (!OperatingSystem.IsWindows() || (environment("WT_SESSION") ?? environment("TERM")) is not null);

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value) =>
        base.Write(Marked().Replace(value ?? "", match => $"\e[{CodeOf(match.Groups["word"].Value)}m{match.Value}\e[0m"));

    /// <summary>Bold red, bold yellow, bold green, or cyan.</summary>
    private static string CodeOf(string word) =>
        word switch
        {
            "error" or "failed" => "1;31",
            "warning" or "invalid" or "buckled" => "1;33",
            "next" => "1;32",
            _ => "36",
        };

    [GeneratedRegex(
        @"^(?<word>error|failed|warning|invalid|buckled|next|notice|note):|(?<= ok, .*)\b[0-9][0-9,]* (?<word>failed|invalid|buckled)\b",
        RegexOptions.Multiline
    )]
    private static partial Regex Marked();
}

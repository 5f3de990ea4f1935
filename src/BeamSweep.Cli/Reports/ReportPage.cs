using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Reporting;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Reports;

/// <summary>One HTML file that needs nothing else, and is allowed to load nothing else.</summary>
internal static partial class ReportPage
{
    public const int MaxBytes = 4_900_000;

    private const int MaxConfigLength = 20_000;
    private const int MaxLineLength = 300;

    private static readonly string[] Scripts = ["cubes.js", "charts.js", "campbell.js", "page.js"];

    public static string Write(StoredRun run)
    {
        var digest = new RunDigest(run);
        string script = string.Concat(Scripts.Select(Embedded.Text));
        Dictionary<string, string> parts = new()
        {
            ["title"] = Escape(Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(run.Folder.Path)))),
            ["summary"] = Summary(run, digest),
            ["config"] = Escape(
                string.Join('\n', [.. run.Manifest.Overrides.Select(change => $"# --set {change}"), run.Manifest.Config]),
                MaxConfigLength
            ),
            ["style"] = Embedded.Text("page.css"),
            ["script"] = script,
            ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            ["data"] = "",
        };

        // In one pass, so that a user's text is never searched for placeholders.
        string Fill() => Placeholder().Replace(Embedded.Text("page.html"), match => parts[match.Groups[1].Value]);
        parts["data"] = ReportData.Write(digest, MaxBytes - Encoding.UTF8.GetByteCount(Fill()));
        return Fill();
    }

    private static string Escape(string text, int length = MaxLineLength) => WebUtility.HtmlEncode(Words.Shorten(text, length));

    private static string Summary(StoredRun run, RunDigest digest)
    {
        PartContents total = Inventory.Total(run.Inventory.Parts);
        AuditRecord audit = run.ReadAudit(warn: null);
        string method = run.Manifest.Plan["solve_method"];
        IEnumerable<(string Name, string Text, bool IsAlarming)> lines =
        [
            (
                "cases",
                $"{Words.Count(total.Count)} of {Words.Count(run.Manifest.Cases)}{(run.Inventory.Missing > 0 ? ": the run is unfinished" : "")}",
                run.Inventory.Missing > 0
            ),
            .. run.Inventory.Bad.Take(10).Select(bad => ("left out", $"{Path.GetFileName(bad.Path)} {bad.Cause}", true)),
            ("statuses", Wording.Rows(run.Manifest, total), total.Failed > 0),
            .. digest.Causes.Select(cause =>
                (
                    cause.Status,
                    $"{Wording.Several(cause.Cases, "case")}, such as {cause.FirstCase}: {cause.Message}",
                    cause.Status == "failed"
                )
            ),
            ("audit", Wording.Audit(audit), audit.Disagreed > 0),
            .. audit.Disagreements.Take(10).Select(line => ("disagreement", line, true)),
            (
                "solver",
                $"{method}{(method is "bracketing" or "banded" ? $", to a relative {run.Manifest.Plan["solve_tolerance"]}" : "")}; BeamSweep {run.Manifest.Version}",
                false
            ),
            .. digest.IsCutShort
                ? [("shown", $"at most the first {RunDigest.MaxModes} modes and {RunDigest.MaxAxes} parameters", false)]
                : Array.Empty<(string, string, bool)>(),
        ];
        return string.Join(
            '\n',
            lines.Select(line => $"<dt>{Escape(line.Name)}</dt><dd{(line.IsAlarming ? " class=\"alarm\"" : "")}>{Escape(line.Text)}</dd>")
        );
    }

    [GeneratedRegex(@"\{\{([a-z]+)\}\}")]
    private static partial Regex Placeholder();
}

using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Output;

internal static class Soundness
{
    private const int MaxShown = 10;

    /// <summary>Prints a run's audit and what is wrong with its rows. True if no case failed and none was found wrong.</summary>
    public static bool Report(IReadOnlyDictionary<Status, long> statuses, AuditRecord audit, Terminal terminal)
    {
        string undecided = audit.Undecided > 0 ? $"; the other solver had no answer for {Words.Count(audit.Undecided)} more" : "";
        terminal.Output.WriteLine(
            audit.Checked == 0
                ? $"audit: no cases checked{undecided}"
                : $"audit: {Wording.Several(audit.Checked, "case")} checked with the other solver, worst disagreement {audit.WorstDisagreement:0.0e0} (case {audit.WorstCase}){undecided}"
        );
        if (audit.Disagreed > 0)
        {
            terminal.Errors.WriteLine(
                $"error: the solvers disagree beyond their tolerances on {Wording.Several(audit.Disagreed, "case")}; do not trust this run, and please report it:"
            );
            terminal.Errors.WriteLine(string.Join('\n', audit.Disagreements.Take(MaxShown).Select(line => "  " + line)));
        }

        long failed = statuses.GetValueOrDefault(Status.Failed);
        if (failed > 0)
        {
            terminal.Errors.WriteLine(
                $"error: {Wording.Several(failed, "case")} could not meet the tolerance; the message column says why"
            );
        }

        return audit.Disagreed == 0 && failed == 0;
    }
}

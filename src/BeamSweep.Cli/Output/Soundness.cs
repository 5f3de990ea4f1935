using BeamSweep.Sweeps;

namespace BeamSweep.Cli.Output;

internal static class Soundness
{
    private const int MaxShown = 10;

    /// <summary>Prints a run's audit and what is wrong with its rows. True if no case failed and none was found wrong.</summary>
    public static bool Report(IReadOnlyDictionary<Status, long> statuses, AuditRecord audit, Terminal terminal)
    {
        terminal.Output.WriteLine($"audit: {Wording.Audit(audit)}");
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

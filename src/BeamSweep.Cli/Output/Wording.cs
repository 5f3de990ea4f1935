using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Output;

/// <summary>Quantities as a person would say them.</summary>
internal static class Wording
{
    public static string Duration(double seconds) =>
        seconds switch
        {
            < 1e-3 => $"{seconds * 1e6:0} us",
            < 1 => $"{seconds * 1e3:0.#} ms",
            < 100 => $"{seconds:0.#} s",
            < 6000 => $"{seconds / 60:0.#} min",
            < 172_800 => $"{seconds / 3600:0.#} h",
            < 63_000_000 => $"{seconds / 86_400:0.#} days",
            _ => $"{seconds / 31_557_600:0.#} years",
        };

    public static string Several(long count, string noun) => $"{Words.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Audit(AuditRecord audit)
    {
        string worst = $", worst disagreement {audit.WorstDisagreement:0.0e0} (case {audit.WorstCase})";
        string byOther = $"{Several(audit.Checked, "case")} checked with the other solver";
        string byCareful =
            audit.CheckedByCarefulKernel > 0 ? $" and {Words.Count(audit.CheckedByCarefulKernel)} with the careful kernel" : "";
        return (audit.Checked + audit.CheckedByCarefulKernel == 0 ? "no cases checked" : byOther + byCareful + worst)
            + (audit.Undecided > 0 ? $"; the other solver had no answer for {Words.Count(audit.Undecided)} more" : "");
    }

    /// <summary>The statuses of a run's rows; and if it has a condition to keep them by, how many cases have none.</summary>
    public static string Rows(Manifest run, PartContents total) =>
        run.Keep is null ? Statuses(total.ByStatus()) : Kept(total.ByStatus(), total.Dropped, (total.DroppedBuckled, total.DroppedInvalid));

    public static string Kept(IReadOnlyDictionary<Status, long> kept, long dropped, (long Buckled, long Invalid)? unsolved)
    {
        string ofDropped = unsolved is var (buckled, invalid)
            ? $" ({Statuses(new PartContents(0, dropped - buckled - invalid, buckled, invalid, 0).ByStatus())})"
            : "";
        return $"{Words.Count(kept.Values.Sum())} kept ({Statuses(kept)}), {Words.Count(dropped)} dropped{ofDropped}";
    }

    public static string Statuses(IReadOnlyDictionary<Status, long> counts) =>
        string.Join(
            ", ",
            Enum.GetValues<Status>()
                .Where(status => status == Status.Ok || counts.GetValueOrDefault(status) > 0)
                .Select(status => $"{Words.Count(counts.GetValueOrDefault(status))} {StatusWords.Of(status)}")
        );
}

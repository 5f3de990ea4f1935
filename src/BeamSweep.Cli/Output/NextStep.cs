using BeamSweep.Sweeps;

namespace BeamSweep.Cli.Output;

internal static class NextStep
{
    /// <summary>The command to try after a sweep that has stored all its cases.</summary>
    public static string[] AfterSweep(RunSummary summary, bool isSound, bool isShard, string folder)
    {
        // A folder whose name starts with a dash would be read as an option.
        folder = folder.StartsWith('-') ? $"./{folder}" : folder;
        bool hasAnswers = summary.Statuses.GetValueOrDefault(Status.Ok) + summary.Dropped > 0;
        return summary.Statuses.GetValueOrDefault(Status.Failed) > 0 ? Causes(folder, "status = failed")
            : isShard || !isSound ? ["beamsweep", "verify", folder]
            : hasAnswers ? ["beamsweep", "report", folder]
            : Causes(folder, "status != ok");
    }

    private static string[] Causes(string folder, string condition) =>
        ["beamsweep", "export", folder, "--where", condition, "--columns", "case_id,status,message", "--top", "5", "--format", "table"];
}

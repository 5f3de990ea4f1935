using System.Text.RegularExpressions;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Clusters;

/// <summary>Writes the batch scripts of a sweep. Paths reach Slurm only as quoted shell words, where % and $ mean nothing.</summary>
internal sealed partial class SlurmScript
{
    private static readonly string[] Reserved = ["--array", "--wrap", "--parsable"];

    // These size a shard's job; the verify job needs one CPU, and has a dependency of its own.
    private static readonly string[] ShardsOnly = ["--cpus-per-task", "--exclusive", "--mincpus", "--dependency"];

    private readonly string folder;
    private readonly List<(string Name, string? Value)> common = [("--ntasks", "1"), ("--output", "/dev/null")];

    public SlurmScript(string folder, string? partition, string? time, IEnumerable<string> extra)
    {
        this.folder = Path.GetFullPath(folder);
        common.AddRange(
            new (string Name, string? Value)[] { ("--partition", partition), ("--time", time) }.Where(option => option.Value is not null)
        );
        foreach (string option in extra)
        {
            Match match = LongOption().Match(option);
            if (!match.Success || option.Any(char.IsControl) || Reserved.Contains(match.Groups[1].Value))
            {
                throw new ConfigException(
                    $"--sbatch {Words.Quote(option)} must be one long option such as --account=lab, and none of {string.Join(", ", Reserved)}"
                );
            }

            common.Add((match.Groups[1].Value, match.Groups[2].Success ? match.Groups[2].Value : null));
        }
    }

    public string LogFolder => Path.Combine(folder, RunFolder.LogFolderName);

    /// <summary>The words that start this very program.</summary>
    private static string[] Program =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, $"{typeof(SlurmScript).Assembly.GetName().Name}.dll")]
            : [Environment.ProcessPath ?? "beamsweep"];

    public static bool IsValue(string text) => text.Length > 0 && !text.Any(char.IsControl);

    public static bool IsTime(string text) => Time().IsMatch(text);

    public string Array(string[] sweepArguments, int[] shards, int count, int? cpus) =>
        Script(
            [
                ("--job-name", "beamsweep"),
                ("--array", Ranges(shards)),
                .. cpus is null ? [] : new (string, string?)[] { ("--cpus-per-task", $"{cpus}") },
                .. common,
            ],
            "shard-${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}.log",
            $"{Shell.Line([.. Program, "sweep", .. sweepArguments])} --shard \"${{SLURM_ARRAY_TASK_ID}}/{count}\" --threads \"${{SLURM_CPUS_PER_TASK:-${{SLURM_CPUS_ON_NODE:-1}}}}\""
        );

    /// <summary>It runs however the shards end, so that it can say what is missing.</summary>
    public string Verify(string arrayJob) =>
        Script(
            [
                ("--job-name", "beamsweep-verify"),
                .. common.Where(option => !ShardsOnly.Contains(option.Name)),
                ("--dependency", $"afterany:{arrayJob}"),
            ],
            "verify-${SLURM_JOB_ID}.log",
            Shell.Line([.. Program, "verify", folder])
        );

    private static string Ranges(int[] shards) =>
        string.Join(
            ',',
            shards
                .Select((shard, position) => (Shard: shard, Run: shard - position))
                .GroupBy(pair => pair.Run, pair => pair.Shard)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <summary>sbatch reads a directive itself, and knows double quotes and backslashes.</summary>
    private static string Directive((string Name, string? Value) option) =>
        option.Value switch
        {
            null => $"#SBATCH {option.Name}",
            { } plain when Shell.Quote(plain) == plain => $"#SBATCH {option.Name}={plain}",
            { } text =>
                $"#SBATCH {option.Name}=\"{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"",
        };

    [GeneratedRegex(@"^(--[a-z][a-z-]*)(?:[= ](.+))?\z")]
    private static partial Regex LongOption();

    [GeneratedRegex(@"^(([0-9]+-)?[0-9]+(:[0-9]+){0,2}|(?i:unlimited|infinite))\z")]
    private static partial Regex Time();

    // The program replaces the shell, so that Slurm's SIGTERM at the time limit reaches it.
    private string Script(IEnumerable<(string Name, string? Value)> options, string logName, string command) =>
        $"""
            #!/bin/bash
            {string.Join('\n', options.Select(Directive))}
            set -eu
            mkdir -p {Shell.Quote(LogFolder)}
            exec >>{Shell.Quote(LogFolder)}/"{logName}" 2>&1
            exec {command}

            """;
}

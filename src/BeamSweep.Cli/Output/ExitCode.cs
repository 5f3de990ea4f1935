namespace BeamSweep.Cli.Output;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A failed case, a failed check or an I/O error.</summary>
    public const int Failed = 1;

    public const int BadUsage = 2;

    public const int Interrupted = 130;
}

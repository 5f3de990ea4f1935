using System.ComponentModel;
using System.Diagnostics;

namespace BeamSweep.Cli.Clusters;

internal static class Sbatch
{
    /// <summary>Submits a script, and returns its job's id.</summary>
    public static string Submit(string script)
    {
        try
        {
            var start = new ProcessStartInfo("sbatch", ["--parsable"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            using Process sbatch = Process.Start(start)!;
            Task<string> errors = sbatch.StandardError.ReadToEndAsync();
            Send(script, sbatch.StandardInput);

            // On a federation the id is followed by the cluster's name.
            string id = sbatch.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(';')[0];
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0 && id.Length > 0 && id.All(char.IsAsciiDigit)
                ? id
                : throw new IOException($"Slurm refused the job: {errors.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new IOException("sbatch is not on the PATH; submit from a login node of the cluster, or print the script with --dry-run");
        }
    }

    private static void Send(string script, StreamWriter input)
    {
        try
        {
            input.Write(script);
            input.Close();
        }
        catch (IOException)
        {
            // sbatch has ended without reading it, and its own message says why.
        }
    }
}

using BeamSweep.Cli.Output;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Storage;

namespace BeamSweep.Cli.Clusters;

/// <summary>Sends those shards of a sweep to Slurm that are neither finished nor queued already.</summary>
internal sealed class Submitter(Sweep sweep, RunFolder folder, SlurmScript script, int shards, Terminal terminal)
{
    // No run has this case, so its lock keeps out another submit and an --overwrite, but no shard.
    private static readonly CaseRange SubmitLock = new(Config.MaxCases, Config.MaxCases + 1);

    public required string[] SweepArguments { get; init; }

    public int? Cpus { get; init; }

    public int? Throttle { get; init; }

    /// <summary>Shows the scripts. It asks Slurm nothing, and so has all shards in one array.</summary>
    public void Print()
    {
        int[] unfinished = Unfinished();
        if (unfinished is [])
        {
            SayComplete();
            return;
        }

        terminal.Output.Write(ScriptOf(new(0, unfinished, shards), []).Text);
        terminal.Errors.Write($"notice: once the array has ended, this job would follow:\n{script.Verify(["ARRAY_JOB_ID"]).Text}");
    }

    public void Submit(InputCopy copy)
    {
        folder.Claim(sweep.Manifest, sweep.DataCardOf, terminal.Interruption);
        using ShardLock held = ShardLock.Take(folder.Path, SubmitLock);

        // The queue is read first, so that a shard which ends meanwhile is found either there or finished.
        var submissions = new Submissions(script.LogFolder, sweep.Manifest);
        (JobId Job, CaseRange Cases)[] queued = submissions.Queued(sweep.Cases);
        string[] earlier = [.. queued.Select(task => task.Job.Number).Distinct()];
        int[] unfinished = Unfinished();
        int[] wanted = Array.FindAll(unfinished, shard => !Array.Exists(queued, task => task.Cases.Overlaps(CasesOf(shard))));
        if (unfinished is [])
        {
            SayComplete();
        }
        else if (wanted.Length < unfinished.Length)
        {
            terminal.Output.WriteLine(
                $"{(wanted is [] ? "nothing to submit: " : "")}{Wording.Several(unfinished.Length - wanted.Length, "shard")} of {shards} already queued or running, in job {string.Join(", ", earlier)}"
            );
        }

        if (wanted is [])
        {
            return;
        }

        copy.Write(terminal.Interruption);
        Directory.CreateDirectory(script.LogFolder);
        List<string> jobs = [.. earlier];
        foreach (ShardArray array in ShardArray.Divide(wanted, shards, Slurm.MaxArraySize()))
        {
            JobId job = Slurm.Submit(ScriptOf(array, [.. jobs]));
            submissions.Add(job, array);
            jobs.Add(job.Number);
            terminal.Output.WriteLine($"submitted {Wording.Several(array.Indices.Length, "shard")} of {shards} as job array {job.Number}");
        }

        terminal.Output.WriteLine(
            $"submitted verify as job {Slurm.Submit(script.Verify([.. jobs])).Number}; logs go to {script.LogFolder}"
        );
    }

    /// <summary>Slurm throttles each array alone, so throttled arrays take turns.</summary>
    private BatchScript ScriptOf(ShardArray array, string[] earlier) =>
        script.Array(SweepArguments, array, Cpus, Throttle, Throttle is null ? [] : earlier);

    private void SayComplete() => terminal.Output.WriteLine($"nothing to submit: the run in {folder.Path} is complete");

    private CaseRange CasesOf(int shard) => CaseRange.OfShard(sweep.Cases, shard, shards);

    private int[] Unfinished()
    {
        CaseRange all = new(0, sweep.Cases);
        Inventory? inventory = folder.CheckFits(sweep.Manifest, terminal.Interruption) is { } run
            ? new(folder.Path, run, all, terminal.Interruption)
            : null;
        CaseRange[] work = inventory is null
            ? [all]
            :
            [
                .. inventory.Gaps,
                .. inventory.Bad.Select(bad => bad.Owner).OfType<long>().Select(owner => new CaseRange(owner, owner + 1)),
            ];
        return [.. Enumerable.Range(0, shards).Where(shard => work.Any(CasesOf(shard).Overlaps))];
    }
}

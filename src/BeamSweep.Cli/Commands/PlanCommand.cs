using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Running;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Commands;

internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "plan",
            "Checks a config, and prints its cases, its columns, and the time and disk that a short trial predicts."
        );
        var inputs = new SweepOptions(command, hasFolder: false);
        Option<int?> threads = Options.Threads();
        command.Add(threads);
        command.SetAction(parsed =>
        {
            Print(inputs.Load(parsed, terminal), parsed.GetValue(threads) ?? Environment.ProcessorCount, terminal);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Sweep sweep, int threads, Terminal terminal)
    {
        Plan plan = sweep.Plan;
        TextWriter output = terminal.Output;
        output.WriteLine($"cases    {Words.Count(sweep.Cases)}");
        if (plan.CaseList is { } list)
        {
            output.WriteLine($"         {Words.Count(list.Count)} rows of {list.Header.File}");
        }

        foreach ((Slot slot, Spec spec) in plan.Specs.Where(pair => pair.Value is Axis))
        {
            output.WriteLine($"         {Words.Count(((Axis)spec).Count)} of {slot.Name}");
        }

        if (plan.Draws.Length > 0 || plan.Samples > 1)
        {
            Slot[] slots = [.. plan.Draws.Select(draw => draw.Slot), .. plan.Damage?.Probabilities ?? []];
            string drawn = slots.Length > 0 ? string.Join(", ", slots.Select(slot => slot.Name)) : "the noise";
            output.WriteLine($"         {Words.Count(plan.Samples)} {Words.Of(plan.Config.Settings.Sampling)} samples of {drawn}");
        }

        foreach ((Slot slot, Formula formula) in plan.Formulas.All)
        {
            output.WriteLine($"formula  {slot.Name} = {formula.Term}");
        }

        output.WriteLine($"columns  {string.Join(", ", sweep.Layout.Groups.Select(group => group.Names))}");
        Trial trial = Trial.Run(plan, sweep.Layout, sweep.Filter);
        double keptShare = (double)trial.Kept / trial.Statuses.Count;
        if (sweep.Filter is not null)
        {
            string rows =
                trial.Kept == 0 ? "few rows or none" : $"about {Wording.Several((long)Math.Ceiling(keptShare * sweep.Cases), "row")}";
            output.WriteLine(
                $"keep     {rows}, judging by {Words.Count(trial.Kept)} kept of {Words.Count(trial.Statuses.Count)} cases tried at random"
            );
        }

        double writing = trial.WritingSecondsPerCase * keptShare;
        double solving = trial.SecondsPerCase / Math.Min(threads, sweep.Cases);
        string limit = writing > solving ? ", or longer on a slow disk, since writing sets the pace" : "";
        output.WriteLine(
            $"time     about {Wording.Duration(Math.Max(solving, writing) * sweep.Cases)} on {Wording.Several(threads, "thread")}"
                + $" ({Wording.Duration(trial.SecondsPerCase)} per case){limit}"
        );
        output.WriteLine(
            $"disk     about {Machine.Size(trial.BytesPerCase * keptShare * sweep.Cases)} ({trial.BytesPerCase:0} bytes per {(sweep.Filter is null ? "case" : "row")})"
        );
        if (trial.FirstProblem is { } problem)
        {
            terminal.Warn($"of the cases tried, {Wording.Statuses(trial.Statuses.ByStatus())}; for example: {problem}");
        }
    }
}

using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using BeamSweep.Banded.Native;
using BeamSweep.Batch;
using BeamSweep.Bounds;
using BeamSweep.Checks;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Commands;

internal static class SoakCommand
{
    private const int DefaultCount = 1000;
    private const int BeamsPerStructure = 4;

    // The beams for each thread between two reports of progress: a second or two of work.
    private const int BandedStep = 200;
    private const int BatchStep = 16 * BatchSoak.BeamsPerTurn;

    private static readonly Interval BatchTolerances = Limits.Tolerance with { Min = BatchKernel.FinestTolerance };

    public static Command Create(Terminal terminal)
    {
        Option<int?> count = Options.Whole("--count", $"How many beams. [default: {DefaultCount}]", 1, int.MaxValue);
        Option<int?> seed = Options.Whole("--seed", "Which beams. [default: 0]", 0, int.MaxValue);
        Option<int?> first = Options.Whole("--first", "The number of the first beam. [default: 0]", 0, int.MaxValue);
        Option<double?> tolerance = Options.Parsed<double?>(
            "--batch-tolerance",
            "TOLERANCE",
            "The tolerance that the batch kernel must meet. [default: 1e-9]",
            BatchTolerances.ToString(),
            text =>
                (
                    double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                        && BatchTolerances.Contains(value),
                    value
                )
        );
        var skipBanded = new Option<bool>("--skip-banded") { Description = "Checks only the batch kernel, which is far quicker." };
        var structures = new Option<bool>("--structures")
        {
            Description = "Draws only real structures, which otherwise follow the plain beams and number a quarter as many.",
        };
        Option<int?> threads = Options.Threads();
        var command = new Command("soak", "Compares the solvers on seeded random beams over all of the physics.")
        {
            count,
            seed,
            first,
            tolerance,
            skipBanded,
            structures,
            threads,
        };
        command.SetAction(parsed =>
        {
            var beams = new Beams(
                SoakFamily.Beams,
                (ulong)(parsed.GetValue(seed) ?? 0),
                parsed.GetValue(first) ?? 0,
                parsed.GetValue(count) ?? DefaultCount,
                parsed.GetValue(threads) ?? Environment.ProcessorCount
            );
            Beams[] families = parsed.GetValue(structures)
                ? [beams with { Family = SoakFamily.Structures }]
                : [beams, beams with { Family = SoakFamily.Structures, Count = ((beams.Count - 1) / BeamsPerStructure) + 1 }];
            int disagreed = parsed.GetValue(skipBanded) ? 0 : families.Sum(family => CompareBanded(family, terminal));
            disagreed += families.Sum(family => CompareBatch(family, parsed.GetValue(tolerance) ?? BatchKernel.FinestTolerance, terminal));
            return disagreed == 0 ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    /// <summary>Returns how many beams disagree.</summary>
    private static int CompareBanded(Beams beams, Terminal terminal)
    {
        var soak = new Soak(beams.Seed, LapackSearch.Default) { Family = beams.Family };
        RunInSteps(beams, BandedStep, soak.Compare, terminal);
        foreach ((long index, Comparison comparison) in soak.Problems)
        {
            terminal.Output.WriteLine($"{beams.Family.Name} {index}: {Words.Of(comparison.Verdict)}: {comparison.Detail}");
        }

        int disagreed = soak.Problems.Count(problem => problem.Value.Verdict == Verdict.Disagree);
        terminal.Output.WriteLine(
            $"{Words.Count(beams.Count)} {beams.Family.Name}s with {LapackSearch.DefaultName}: {Wording.Statuses(soak.Statuses)}"
        );
        terminal.Output.WriteLine(
            $"{Words.Count(soak.Frequencies)} frequencies compared, worst disagreement {soak.Worst:0.0e0}; {disagreed} beams disagree, {soak.Problems.Count - disagreed} undecided"
        );
        return disagreed;
    }

    /// <summary>Returns how many beams disagree.</summary>
    private static int CompareBatch(Beams beams, double tolerance, Terminal terminal)
    {
        var soak = new BatchSoak(beams.Seed, tolerance) { Family = beams.Family };
        RunInSteps(beams, BatchStep, soak.Compare, terminal);
        BatchTally tally = soak.Tally;
        foreach ((SoakBeam beam, Comparison comparison) in tally.Problems)
        {
            terminal.Output.WriteLine($"batch kernel, {beam.NameIn(beams.Family)}: {Words.Of(comparison.Verdict)}: {comparison.Detail}");
        }

        int disagreed = tally.Problems.Count(problem => problem.Value.Verdict == Verdict.Disagree);
        string worstBeam = tally.WorstError > 0 ? $" ({tally.WorstBeam.NameIn(beams.Family)})" : "";
        terminal.Output.WriteLine(
            $"batch kernel at {tolerance:0.###e0}: {Words.Count(tally.Beams)} {beams.Family.Name}s, {Words.Count(tally.Shared)} on a shared bare beam; "
                + $"{Words.Count(tally.Certified)} certified ({Words.Count(tally.Buckled)} buckled), {100.0 * tally.InDoubt / Math.Max(tally.Beams, 1):0.00}% in doubt"
        );
        terminal.Output.WriteLine(
            $"{Words.Count(tally.Frequencies)} certified frequencies checked, worst error {tally.WorstError:0.0e0}{worstBeam}; "
                + $"{disagreed} beams disagree, {tally.Problems.Count - disagreed} undecided"
        );
        return disagreed;
    }

    private static void RunInSteps(Beams beams, int stepPerThread, Action<long, long, int> compare, Terminal terminal)
    {
        var progress = new ProgressLine(terminal);
        var clock = Stopwatch.StartNew();
        for (long done = 0; done < beams.Count;)
        {
            long next = Math.Min(done + ((long)stepPerThread * beams.Threads), beams.Count);
            compare(beams.First + done, beams.First + next, beams.Threads);
            done = next;
            progress.Report(
                new()
                {
                    Done = done,
                    Total = beams.Count,
                    CasesPerSecond = done / clock.Elapsed.TotalSeconds,
                }
            );
        }

        progress.Clear();
    }

    private sealed record Beams(SoakFamily Family, ulong Seed, long First, int Count, int Threads);
}

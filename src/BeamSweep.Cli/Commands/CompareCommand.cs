using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using BeamSweep.Cli.Output;
using BeamSweep.Cli.Plots;
using BeamSweep.Compiling;
using BeamSweep.Engine;
using BeamSweep.Solving;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Structures;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Cli.Commands;

internal static class CompareCommand
{
    private const int ModesShown = 5;

    // A method is timed by its best run within this, since the first ones mostly compile it.
    private const double TimingSeconds = 0.15;

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "compare",
            "Solves one beam under every theory and method that applies, and prints frequencies, deviation and time."
        );
        var single = new SingleBeam(command);
        Option<string> format = Options.Format("table", "json");
        Option<string?> plot = Options.Plot("each deviation by mode");
        command.Add(format);
        command.Add(plot);
        command.SetAction(parsed =>
        {
            (Plan plan, BeamValues values) = single.Load(parsed, terminal);
            (Beam? built, BeamFault? fault) = plan.Beams.Build(values);
            Beam beam = built ?? throw PlanCheck.Error(plan, fault!);
            Entry[] entries = Compare(beam, plan.Config.Settings.Solve with { ShapeStations = 0, Buckling = false });
            if (parsed.GetValue(format) == "json")
            {
                Json.WriteObject(terminal.RawOutput, json => Write(entries, json));
            }
            else
            {
                Write(beam, entries, terminal.Output);
            }

            if (parsed.GetValue(plot) is { } picture)
            {
                DeviationPlot.Save([.. entries.Select(entry => (entry.TheoryName, entry.Method, entry.Deviations))], picture);
            }
        });
        return command;
    }

    /// <summary>The config's own theory comes first, and its first method is the one that the others deviate from.</summary>
    private static Entry[] Compare(Beam beam, SolveOptions given)
    {
        var entries = new List<Entry>();
        foreach (Theory theory in Enum.GetValues<Theory>().OrderBy(theory => theory != beam.Theory))
        {
            foreach (Method method in Enum.GetValues<Method>())
            {
                SolveOptions options =
                    method == given.Method
                        ? given
                        : new()
                        {
                            Modes = given.Modes,
                            Tolerance = given.Tolerance,
                            Method = method,
                        };
                if ((BeamModel.Compile(beam with { Theory = theory }, out BeamModel model) ?? Methods.Refusal(options, model)) is null)
                {
                    entries.Add(Time(model.Beam, options, entries.FirstOrDefault()));
                }
            }
        }

        return entries.Count > 0 ? [.. entries] : [Time(beam, given, null)];
    }

    private static Entry Time(Beam beam, SolveOptions options, Entry? standard)
    {
        var solver = new BeamSolver(options);
        var clock = Stopwatch.StartNew();
        double best = double.PositiveInfinity;
        Spectrum spectrum;
        int runs = 0;
        do
        {
            double start = clock.Elapsed.TotalSeconds;
            spectrum = solver.Solve(beam);
            best = Math.Min(best, clock.Elapsed.TotalSeconds - start);
        } while (clock.Elapsed.TotalSeconds < (++runs == 1 ? 10 : 1) * TimingSeconds);

        // Only like compares with like: a solid's bending modes, and no rod with a beam.
        bool isComparable =
            standard is null || standard.Theory == beam.Theory || (standard.Theory < Theory.Rod && beam.Theory < Theory.Rod);
        double[] omega =
        [
            .. spectrum
                .Omega.Take(SpectrumReport.ModesOf(spectrum))
                .Where((_, i) => spectrum.Labels.IsEmpty || spectrum.Labels[i] == "bending"),
        ];
        return new(
            beam.Theory,
            options.Method,
            spectrum,
            omega,
            isComparable ? [.. omega.Zip(standard?.Comparable ?? omega, (value, from) => (value / from) - 1)] : [],
            best
        );
    }

    private static void Write(Beam beam, Entry[] entries, TextWriter output)
    {
        int shown = Math.Min(entries.Max(entry => entry.Comparable.Length), ModesShown);
        output.WriteLine(
            $"{"theory",-21} {"method",-18}{string.Concat(Enumerable.Range(1, shown).Select(mode => $"{$"omega_{mode}",13}"))}  deviation       time"
        );
        foreach (Entry entry in entries)
        {
            string cells =
                entry.Spectrum.Status != Status.Ok
                    ? $"   {StatusWords.Of(entry.Spectrum.Status)}: {entry.Spectrum.Message}"
                    : string.Concat(entry.Comparable.Take(shown).Select(omega => $"{omega,13:G9}")).PadRight(13 * shown)
                        + $"{(entry.Deviations.Length > 0 ? $"{entry.Deviations.Max(Math.Abs):0.0e0}" : ""),11}{Wording.Duration(entry.Seconds),11}";
            output.WriteLine($"{entry.TheoryName,-21} {Words.Of(entry.Method),-18}{cells}");
        }

        output.WriteLine("deviation: the largest relative difference from the first row, over all modes. A solid shows its bending modes.");
        if (Array.Exists(entries, entry => entry is { Comparable.Length: > 0, Deviations.Length: 0 }))
        {
            output.WriteLine("a row without a deviation is another kind of vibration: a rod stretches, a shaft twists, and the rest bend");
        }

        if (entries[0].Spectrum is var first && SpectrumReport.ModesOf(first) < first.Omega.Length)
        {
            output.WriteLine(SpectrumReport.WhyFewModes(SpectrumReport.ModesOf(first)));
        }

        if (BeamModel.Compile(beam, out BeamModel model) is null && Scope.Structures(model) is not null)
        {
            output.WriteLine(
                "the papers' methods are left out: they take no segments, hinges, soil, added mass, gravity, spin or massless parts"
            );
        }
    }

    private static void Write(Entry[] entries, Utf8JsonWriter json)
    {
        json.WriteStartArray("results");
        foreach (Entry entry in entries)
        {
            json.WriteStartObject();
            json.WriteString("theory", entry.TheoryName);
            json.WriteString("method", Words.Of(entry.Method));
            SpectrumReport.WriteMembers(entry.Spectrum, json);
            json.WriteNumbers("deviation", entry.Deviations);
            json.WriteNumber("seconds", entry.Seconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private sealed record Entry(Theory Theory, Method Method, Spectrum Spectrum, double[] Comparable, double[] Deviations, double Seconds)
    {
        public string TheoryName => Method == Method.Solid ? "elasticity" : Words.Of(Theory);
    }
}

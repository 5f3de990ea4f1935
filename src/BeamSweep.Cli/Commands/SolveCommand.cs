using System.Collections.Immutable;
using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Cli.Plots;
using BeamSweep.Engine;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Prints the natural frequencies of one beam or frame.");
        var single = new SingleBeam(command);
        Option<string> format = Options.Format("table", "json", "csv");
        Option<string?> shapes = Options.Path(
            "--shapes",
            "FILE.csv",
            "Writes the mode shapes there, at the stations of [output] shapes, or else 101; 21 for each member of a frame."
        );
        Option<string?> plot = Options.Plot($"the beam or frame with its first {BeamPlot.MaxModes} mode shapes, and any [response]");
        var determinant = new Option<bool>("--determinant")
        {
            Description = "Adds a beam's frequency determinant and its brackets to the plot.",
        };
        Option<string?> elastodyn = Options.Path(
            "--elastodyn",
            "FILE",
            "Writes a copy of the profile's ElastoDyn deck there, with the mode-shape coefficients of both planes fitted anew."
        );
        command.Add(format);
        command.Add(shapes);
        command.Add(plot);
        command.Add(determinant);
        command.Add(elastodyn);
        command.SetAction(parsed =>
        {
            string? deckFile = parsed.GetValue(elastodyn);
            (Plan plan, BeamValues values) = single.Load(parsed, terminal, isSolve: true, free: deckFile is null ? null : Parameters.Plane);
            DeckExport? deck = deckFile is null ? null : new(plan, deckFile, [parsed.GetValue(shapes), parsed.GetValue(plot)], terminal);
            var subject = Subject.Of(plan, values);
            string? file = parsed.GetValue(shapes);
            SolveOptions options = plan.Config.Settings.Solve;
            if (file is not null && !Methods.MeetsTolerance(options.Method))
            {
                throw new ConfigException("--shapes needs method bracketing or banded");
            }

            if (parsed.GetValue(determinant) && (parsed.GetValue(plot) is null || !subject.HasDeterminant))
            {
                throw new ConfigException("--determinant needs --plot FILE.png, and a single beam");
            }

            options = options with
            {
                ShapeStations =
                    file is null ? 0
                    : options.ShapeStations > 0 ? options.ShapeStations
                    : subject.DefaultStations,
                ShapeLocations = file is null ? [] : [.. plan.Config.Settings.ShapeLocations],
            };
            (Spectrum spectrum, Action<Stream> writeShapes) = subject.Solve(options);
            FittedMode[]? fits = deck?.Write(values);
            Settings settings = plan.Config.Settings;
            Solutions? more =
                settings.Response is not null || settings.Mass || settings.Design.AsksForAny ? OneCase.Solve(plan, values) : null;
            if (spectrum.Status == Status.Ok && more?.Outcomes[0] is { IsOk: false } outcome)
            {
                spectrum = new(outcome.Status, outcome.Message);
            }

            BeamResponse? response = more is null ? null : BeamResponse.Of(plan, values, more);

            Notices(plan, spectrum, isResponseShown: parsed.GetValue(format) == "json" || parsed.GetValue(plot) is not null)
                .ToList()
                .ForEach(terminal.Notify);
            Print(plan, spectrum, more, fits, response, parsed.GetRequiredValue(format), terminal);
            ErrorWarning.Write(spectrum, terminal);
            if (file is not null && spectrum.Status == Status.Ok)
            {
                OutputFile.Write(file, writeShapes);
            }

            if (parsed.GetValue(plot) is { } picture)
            {
                subject.Draw(spectrum, response, parsed.GetValue(determinant), picture, terminal);
            }

            return spectrum.Status == Status.Failed || (deck is not null && fits is null) ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static IEnumerable<string> Notices(Plan plan, Spectrum spectrum, bool isResponseShown)
    {
        if (plan.HasOptionalDamage && plan.Replay is null)
        {
            yield return "only a sweep draws damage by its probability; here all of it is present";
        }

        foreach (string notice in ResponseNotices.Of(plan, [spectrum]))
        {
            yield return notice;
        }

        if (plan.Config.Settings.Response is not null && !isResponseShown)
        {
            yield return "to see the response, add --format json or --plot FILE.png";
        }
    }

    private static void Print(
        Plan plan,
        Spectrum spectrum,
        Solutions? more,
        FittedMode[]? fits,
        BeamResponse? response,
        string format,
        Terminal terminal
    )
    {
        Settings settings = plan.Config.Settings;
        NamedValue[] design = more is null ? [] : DesignReport.Of(more, settings.Design.Statics && DesignCheck.HasStaticUnits(plan));
        ImmutableArray<double> shares = more is not null && spectrum.Status == Status.Ok ? [.. more.EffectiveMasses[0]] : [];
        SpectrumReport.Write(spectrum, settings.Solve.Buckling, format, terminal, shares, json =>
        {
            DesignReport.WriteMembers(design, json);
            if (settings.Design.EffectiveMass)
            {
                json.WriteNumbers("effective_mass", shares);
            }

            if (fits is not null)
            {
                FitReport.WriteMember(fits, json);
            }

            if (response is not null)
            {
                ResponseReport.WriteMembers(response, json);
            }
        });
        if (spectrum.Status == Status.Ok && format != "json")
        {
            DesignReport.Write(design, format == "csv" ? terminal.Errors : terminal.Output);
        }

        if (fits is not null && format != "json")
        {
            FitReport.Write(fits, format == "csv" ? terminal.Errors : terminal.Output);
        }
    }
}

using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Frames;
using BeamSweep.Model;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Planning;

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
        command.Add(format);
        command.Add(shapes);
        command.SetAction(parsed =>
        {
            (Plan plan, BeamValues values) = single.Load(parsed, terminal, isSolve: true);
            string? file = parsed.GetValue(shapes);
            SolveOptions options = plan.Config.Settings.Solve;
            if (file is not null && !Methods.MeetsTolerance(options.Method))
            {
                throw new ConfigException("--shapes needs method bracketing or banded");
            }

            options = options with
            {
                ShapeStations =
                    file is null ? 0
                    : options.ShapeStations > 0 ? options.ShapeStations
                    : plan.Frames is null ? 101
                    : 21,
            };
            (Spectrum spectrum, Action<Stream> writeShapes) = plan.Frames is null
                ? Solve(plan.Factory.Build(values), options)
                : Solve(plan.BuildFrame(values), options);
            SpectrumReport.Write(spectrum, parsed.GetRequiredValue(format), terminal);
            if (file is not null && spectrum.Status == Status.Ok)
            {
                OutputFile.Write(file, writeShapes);
            }

            return spectrum.Status == Status.Failed ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static (Spectrum, Action<Stream>) Solve(Beam beam, SolveOptions options)
    {
        Spectrum spectrum = new BeamSolver(options).Solve(beam);
        return (spectrum, stream => ShapeReport.WriteModes(spectrum.Shapes, stream));
    }

    private static (Spectrum, Action<Stream>) Solve((FrameModel? Model, BeamFault? Fault) built, SolveOptions options)
    {
        double[] omega = new double[options.Modes];
        Outcome outcome = built.Model is null
            ? Outcome.Invalid(built.Fault!.Message)
            : FrameSolver.Frequencies(built.Model, options.Tolerance, omega);
        return built.Model is { } frame && outcome.IsOk
            ? (
                new(outcome)
                {
                    RigidModes = frame.RigidModes,
                    Omega = [.. omega],
                    Hertz = [.. omega.Select(value => value * frame.Scales.HertzPerOmega)],
                },
                stream =>
                    ShapeReport.WriteModes(frame, FrameSolver.Shapes(frame, omega, options.ShapeStations), options.ShapeStations, stream)
            )
            : (new(outcome), _ => { }
        );
    }
}

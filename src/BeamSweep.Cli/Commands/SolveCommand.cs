using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Cli.Plots;
using BeamSweep.Engine;
using BeamSweep.Sweeps;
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
        Option<string?> plot = Options.Plot($"the beam or frame and its first {BeamPlot.MaxModes} mode shapes");
        var determinant = new Option<bool>("--determinant")
        {
            Description = "Adds a beam's frequency determinant and its brackets to the plot.",
        };
        command.Add(format);
        command.Add(shapes);
        command.Add(plot);
        command.Add(determinant);
        command.SetAction(parsed =>
        {
            (Plan plan, BeamValues values) = single.Load(parsed, terminal, isSolve: true);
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
            };
            (Spectrum spectrum, Action<Stream> writeShapes) = subject.Solve(options);
            SpectrumReport.Write(spectrum, options.Buckling, parsed.GetRequiredValue(format), terminal);
            ErrorWarning.Write(spectrum, terminal);
            if (file is not null && spectrum.Status == Status.Ok)
            {
                OutputFile.Write(file, writeShapes);
            }

            if (parsed.GetValue(plot) is { } picture)
            {
                subject.Draw(spectrum, parsed.GetValue(determinant), picture, terminal);
            }

            return spectrum.Status == Status.Failed ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }
}

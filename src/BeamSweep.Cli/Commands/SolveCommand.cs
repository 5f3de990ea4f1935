using System.CommandLine;
using BeamSweep.Cli.Output;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Storage;

namespace BeamSweep.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Prints the natural frequencies of one beam.");
        var single = new SingleBeam(command);
        Option<string> format = Options.Format("table", "json", "csv");
        Option<string?> shapes = Options.Path("--shapes", "FILE.csv", "Writes the mode shapes there, at the stations of [output] shapes, or else 101.");
        command.Add(format);
        command.Add(shapes);
        command.SetAction(parsed =>
        {
            (Plan plan, _, Beam beam) = single.Load(parsed, terminal);
            string? shapeFile = parsed.GetValue(shapes);
            SolveOptions options = plan.Config.Settings.Solve with { ShapeStations = shapeFile is null ? 0 : SingleBeam.Stations(plan) };
            Spectrum spectrum = new BeamSolver(options).Solve(beam);
            Print(spectrum, parsed.GetRequiredValue(format), terminal);
            if (shapeFile is not null && spectrum.Status == Status.Ok)
            {
                OutputFile.Write(shapeFile, stream => ShapeReport.WriteModes(spectrum.Shapes, stream));
            }

            return spectrum.Status == Status.Failed ? ExitCode.Failed : ExitCode.Done;
        });
        return command;
    }

    private static void Print(Spectrum spectrum, string format, Terminal terminal)
    {
        string status = StatusWords.Of(spectrum.Status);
        if (format == "json")
        {
            Json.WriteObject(terminal.RawOutput, json =>
            {
                json.WriteStatus(spectrum.Status, spectrum.Message);
                json.WriteNumberOrNull("rigid_modes", spectrum.Status == Status.Ok ? spectrum.RigidModes : double.NaN);
                json.WriteNumbers("omega", spectrum.Omega);
                if (!spectrum.Hertz.IsEmpty)
                {
                    json.WriteNumbers("hz", spectrum.Hertz);
                }
            });
            return;
        }

        var table = new NumberGrid(["mode", "omega", .. spectrum.Hertz.IsEmpty ? (string[])[] : ["hz"]]);
        table.Rows.AddRange(spectrum.Omega.Select((omega, i) => spectrum.Hertz.IsEmpty ? (double[])[i + 1, omega] : [i + 1, omega, spectrum.Hertz[i]]));
        if (format == "csv" || spectrum.Status == Status.Ok)
        {
            table.Write(format, terminal.Output);
        }

        if (spectrum.Status != Status.Ok || spectrum.RigidModes > 0)
        {
            string note = spectrum.Status == Status.Ok ? $"rigid modes, not listed: {spectrum.RigidModes}" : $"{status}: {spectrum.Message}";
            (format == "csv" ? terminal.Errors : terminal.Output).WriteLine(note);
        }
    }
}

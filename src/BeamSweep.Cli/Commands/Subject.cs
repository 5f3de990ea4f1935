using BeamSweep.Cli.Output;
using BeamSweep.Cli.Plots;
using BeamSweep.Compiling;
using BeamSweep.Frames;
using BeamSweep.Solving;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Cli.Commands;

/// <summary>The one beam or frame of the solve command, and how to show it.</summary>
internal abstract class Subject
{
    /// <summary>Of the shapes, where the config gives none.</summary>
    public abstract int DefaultStations { get; }

    public abstract bool HasDeterminant { get; }

    public static Subject Of(Plan plan, BeamValues values) =>
        plan.Structure is FrameStructure frames
            ? new OfFrame(frames.Build(values))
            : plan.Beams.Build(values) switch
            {
                ({ } beam, _) => new OfBeam(beam, plan.Config.Settings),
                (_, var fault) => new Unbuilt(fault!),
            };

    public abstract (Spectrum Spectrum, Action<Stream> WriteShapes) Solve(SolveOptions options);

    public abstract void Draw(Spectrum spectrum, BeamResponse? response, bool showsDeterminant, string path, Terminal terminal);

    private sealed class OfBeam(Beam beam, Settings settings) : Subject
    {
        public override int DefaultStations => 101;

        public override bool HasDeterminant => true;

        public override (Spectrum, Action<Stream>) Solve(SolveOptions options)
        {
            Spectrum spectrum = new BeamSolver(options).Solve(beam);
            return (spectrum, stream => ShapeReport.WriteModes(spectrum.Shapes, settings.Curvatures, stream));
        }

        public override void Draw(Spectrum spectrum, BeamResponse? response, bool showsDeterminant, string path, Terminal terminal) =>
            BeamPlot.Save(beam, settings.Solve, response, showsDeterminant, path, terminal);
    }

    /// <summary>Values that make no beam at all, such as a position beyond the tip.</summary>
    private sealed class Unbuilt(BeamFault fault) : Subject
    {
        public override int DefaultStations => 0;

        public override bool HasDeterminant => true;

        public override (Spectrum, Action<Stream>) Solve(SolveOptions options) => (new(Status.Invalid, fault.Message), _ => { });

        public override void Draw(Spectrum spectrum, BeamResponse? response, bool showsDeterminant, string path, Terminal terminal) =>
            terminal.Warn("there is no beam to draw");
    }

    private sealed class OfFrame((FrameModel? Model, BeamFault? Fault) built) : Subject
    {
        public override int DefaultStations => 21;

        public override bool HasDeterminant => false;

        public override (Spectrum, Action<Stream>) Solve(SolveOptions options)
        {
            double[] omega = new double[options.Modes];
            Outcome outcome = built.Model is null
                ? Outcome.Invalid(built.Fault!.Message)
                : FrameSolver.Frequencies(built.Model, options.Tolerance, omega);
            if (built.Model is not { } frame || !outcome.IsOk)
            {
                return (new(outcome.Status, outcome.Message), _ => { });
            }

            Spectrum spectrum = new(outcome.Status, outcome.Message)
            {
                RigidModes = frame.RigidModes,
                Omega = [.. omega],
                Hertz = [.. omega.Select(value => value * frame.Scales.HertzPerOmega)],
            };
            return (spectrum, stream =>
                ShapeReport.WriteModes(frame, FrameSolver.Shapes(frame, omega, options.ShapeStations), options.ShapeStations, stream)
            );
        }

        public override void Draw(Spectrum spectrum, BeamResponse? response, bool showsDeterminant, string path, Terminal terminal)
        {
            if (SpectrumReport.ModesOf(spectrum) > 0)
            {
                FramePlot.Save(built.Model!, spectrum, path);
            }
            else
            {
                terminal.Warn("the frame has no modes to draw");
            }
        }
    }
}

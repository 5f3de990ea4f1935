using BeamSweep.Banded;
using BeamSweep.Bracketing;
using BeamSweep.Model;
using BeamSweep.Numerics;

namespace BeamSweep;

/// <summary>One thread's model and solver, reused from beam to beam.</summary>
internal sealed class ModeEngine(SolveOptions options, IModeSolver solver)
{
    public ModeEngine(SolveOptions options)
        : this(options, options.Method switch
        {
            Method.Banded => new BandedSolver(LapackSearch.Default),
            _ => BracketingSolver.Create(Lanes.WidestBits),
        })
    {
    }

    /// <summary>The model of the last beam.</summary>
    public BeamModel Model { get; } = new();

    /// <summary>The shapes of the last beam, if the options ask for shapes.</summary>
    public ShapeTable? Shapes { get; } = options.ShapeStations > 0 ? ShapeTable.Even(options.ShapeStations) : null;

    public Outcome Solve(Beam beam, Span<double> omega)
    {
        if (Model.Load(beam) is { } fault)
        {
            return Outcome.Invalid(fault.Message);
        }

        Outcome outcome = solver.Frequencies(Model, options.Tolerance, omega);
        if (outcome.Status == Status.Failed && BucklesUnderLessLoad(omega))
        {
            return Outcome.Buckled;
        }

        if (outcome.IsOk && Shapes is not null)
        {
            outcome = solver.Shapes(Model, omega, Shapes);
            Shapes.FixSigns();
        }

        return outcome;
    }

    public Spectrum Solve(Beam beam)
    {
        double[] omega = new double[options.Modes];
        Outcome outcome = Solve(beam, omega);
        double hertz = Model.Scales.HertzPerOmega;
        return !outcome.IsOk ? new(outcome) : new(outcome)
        {
            RigidModes = Model.RigidModes,
            Omega = [.. omega],
            Hertz = double.IsNaN(hertz) ? [] : [.. omega.Select(value => value * hertz)],
            Shapes = Shapes is null ? [] : [.. Enumerable.Range(0, omega.Length).Select(Shapes.ToShape)],
        };
    }

    /// <summary>A compression too large even to mesh has surely buckled a beam that buckles under a part of it.</summary>
    private bool BucklesUnderLessLoad(Span<double> scratch)
    {
        Status status = Status.Failed;
        while (status == Status.Failed && Model.Field.AxialForce < -1)
        {
            Model.Field.AxialForce *= 1e-3;
            status = solver.Frequencies(Model, options.Tolerance, scratch[..1]).Status;
        }

        return status == Status.Buckled;
    }
}

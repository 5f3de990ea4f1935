using BeamSweep.Inverse;
using BeamSweep.Model;

namespace BeamSweep;

/// <summary>One thread's model and solver, reused from beam to beam.</summary>
internal sealed class ModeEngine(SolveOptions options, IModeSolver solver)
{
    private (Sensitivities Calculus, ShapeTable Modes)? sensitivities;

    public ModeEngine(SolveOptions options)
        : this(options, Methods.Create(options)) { }

    /// <summary>The model of the last beam.</summary>
    public BeamModel Model { get; } = new();

    public ModeNotes? Notes => solver.Notes;

    public SolverWork Work => solver.Work;

    public int RigidModes => Notes?.RigidModes ?? Model.RigidModes;

    /// <summary>The shapes of the last beam, if the options ask for shapes.</summary>
    public ShapeTable? Shapes { get; } = options.ShapeStations > 0 ? ShapeTable.Even(options.ShapeStations) : null;

    /// <summary>Fills the frequencies, the shapes if there are to be any, and dΩ/dp of all modes for each variation in turn.</summary>
    public Outcome Solve(Beam beam, Span<double> omega, ReadOnlySpan<Variation> variations = default, Span<double> derivatives = default)
    {
        if ((Model.Load(beam) ?? Methods.Refusal(options, Model)) is { } fault)
        {
            return Outcome.Invalid(fault.Message);
        }

        Outcome outcome = solver.Frequencies(Model, options.Tolerance, omega);
        if (!outcome.IsOk)
        {
            return outcome.Status == Status.Failed && BucklesUnderLessLoad(omega) ? Outcome.Buckled : outcome;
        }

        if (!variations.IsEmpty)
        {
            outcome = Differentiate(omega, variations, derivatives);
        }
        else if (Shapes is not null)
        {
            outcome = solver.Shapes(Model, options.Tolerance, omega, Shapes);
        }

        Shapes?.FixSigns();
        return outcome;
    }

    public Spectrum Solve(Beam beam)
    {
        double[] omega = new double[options.Modes];
        Outcome outcome = Solve(beam, omega);
        double hertz = Model.Scales.HertzPerOmega;
        return !outcome.IsOk
            ? new(outcome)
            : new(outcome)
            {
                RigidModes = RigidModes,
                ErrorEstimate = [.. Notes?.ErrorEstimate ?? []],
                Imaginary = [.. Notes?.Imaginary ?? []],
                Labels = [.. Notes?.Labels ?? []],
                Omega = [.. omega],
                Hertz = double.IsNaN(hertz) ? [] : [.. omega.Select(value => value * hertz)],
                Shapes = Shapes is null ? [] : [.. Enumerable.Range(0, omega.Length).Select(Shapes.ToShape)],
            };
    }

    private Outcome Differentiate(Span<double> omega, ReadOnlySpan<Variation> variations, Span<double> derivatives)
    {
        (Sensitivities calculus, ShapeTable modes) = sensitivities ??= (new(), new([]));
        modes.Locations = calculus.Prepare(Model, variations, omega[^1] * omega[^1], Shapes?.Locations);
        Outcome outcome = solver.Shapes(Model, options.Tolerance, omega, modes);
        if (outcome.IsOk)
        {
            calculus.Compute(Model, variations, omega, modes, derivatives);
            Shapes?.CopyFrom(modes);
        }

        return outcome;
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

using BeamSweep.Banded;

namespace BeamSweep;

/// <summary>Solves beams one at a time. An instance keeps its workspace between beams, so give each thread its own.</summary>
/// <example><c>new BeamSolver().Solve(new Beam(Support.Clamped, Support.Free) { Slenderness = 50 }).Omega</c></example>
public sealed class BeamSolver
{
    private readonly ModeEngine engine;

    /// <summary>A solver for ten modes to 1e-9.</summary>
    public BeamSolver()
        : this(new SolveOptions()) { }

    /// <summary>A solver with the given options.</summary>
    /// <exception cref="DllNotFoundException">The method is banded, and BEAMSWEEP_LAPACK names a library that cannot be used.</exception>
    public BeamSolver(SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        engine = new(options);
    }

    /// <summary>The static deflection under up to 200 loads, at 2 to 10,001 even stations.</summary>
    public static StaticResponse Deflect(Beam beam, IReadOnlyList<Load> loads, int stations)
    {
        ArgumentNullException.ThrowIfNull(beam);
        ArgumentNullException.ThrowIfNull(loads);
        Limits.CheckCount(loads.Count, 0, Limits.Attachments, nameof(loads));
        return StaticSolver.Solve(beam, loads, Limits.CheckCount(stations, 2, Limits.ShapeStations, nameof(stations)));
    }

    /// <summary>The natural frequencies, and the mode shapes if the options ask for them.</summary>
    public Spectrum Solve(Beam beam)
    {
        ArgumentNullException.ThrowIfNull(beam);
        return engine.Solve(beam);
    }
}

using System.Collections.Concurrent;
using BeamSweep.Bounds;
using BeamSweep.Engine;

namespace BeamSweep;

/// <summary>Solves beams one at a time. Any number of threads may share one instance.</summary>
/// <example><c>new BeamSolver().Solve(new Beam(Support.Clamped, Support.Free) { Slenderness = 50 }).Omega</c></example>
public sealed class BeamSolver
{
    private readonly SolveOptions options;

    // Each call borrows a workspace, so there are as many as there have been calls at once.
    private readonly ConcurrentBag<ModeEngine> idle = [];

    /// <summary>A solver for ten modes to 1e-9.</summary>
    public BeamSolver()
        : this(new SolveOptions()) { }

    /// <summary>A solver with the given options.</summary>
    /// <exception cref="DllNotFoundException">The method is banded, and BEAMSWEEP_LAPACK names a library that cannot be used.</exception>
    public BeamSolver(SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        this.options = options;
        idle.Add(new(options));
    }

    /// <summary>The static deflection under up to 200 loads, at 2 to 10,001 even stations.</summary>
    public static StaticResponse Deflect(Beam beam, IReadOnlyList<Load> loads, int stations)
    {
        ArgumentNullException.ThrowIfNull(beam);
        ArgumentNullException.ThrowIfNull(loads);
        Limits.CheckCount(loads.Count, 0, Limits.Attachments, nameof(loads));
        return Deflection.Of(beam, [.. loads], Limits.CheckCount(stations, 2, Limits.ShapeStations, nameof(stations)));
    }

    /// <summary>The natural frequencies, and the mode shapes if the options ask for them.</summary>
    public Spectrum Solve(Beam beam)
    {
        ArgumentNullException.ThrowIfNull(beam);
        ModeEngine engine = idle.TryTake(out ModeEngine? free) ? free : new(options);
        Spectrum spectrum = engine.Solve(beam);
        idle.Add(engine);
        return spectrum;
    }
}

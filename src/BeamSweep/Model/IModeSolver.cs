namespace BeamSweep.Model;

/// <summary>A solver with its workspace. One instance serves one thread, and no result depends on the beams before it.</summary>
internal interface IModeSolver
{
    /// <summary>What the last beam's frequencies came with; null from a solver that meets the tolerance.</summary>
    ModeNotes? Notes => null;

    SolverWork Work => default;

    /// <summary>Fills <paramref name="omega"/> with the lowest elastic frequencies.</summary>
    Outcome Frequencies(BeamModel model, double tolerance, Span<double> omega);

    /// <summary>Fills <paramref name="shapes"/> with the orthonormal modes, of either sign, whose frequencies were just found to the tolerance.</summary>
    Outcome Shapes(BeamModel model, double tolerance, ReadOnlySpan<double> omega, ShapeTable shapes) =>
        Outcome.Invalid("this method gives no mode shapes; use method bracketing or banded");
}

/// <summary>What an approximate method says beside the frequencies. An array is empty where it has nothing to say.</summary>
internal sealed record ModeNotes(double[] ErrorEstimate)
{
    public double[] Imaginary { get; init; } = [];

    public string[] Labels { get; init; } = [];

    /// <summary>Where the body has other rigid modes than the beam.</summary>
    public int? RigidModes { get; init; }
}

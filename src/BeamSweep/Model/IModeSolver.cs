namespace BeamSweep.Model;

/// <summary>A solver with its workspace. One instance serves one thread, and no result depends on the beams before it.</summary>
internal interface IModeSolver
{
    /// <summary>Fills <paramref name="omega"/> with the lowest elastic frequencies.</summary>
    Outcome Frequencies(BeamModel model, double tolerance, Span<double> omega);

    /// <summary>Fills <paramref name="shapes"/> with the orthonormal modes, of either sign, whose frequencies were just found to the tolerance.</summary>
    Outcome Shapes(BeamModel model, double tolerance, ReadOnlySpan<double> omega, ShapeTable shapes);
}

namespace BeamSweep;

/// <summary>How frequencies are computed.</summary>
public enum Method
{
    /// <summary>Counted roots of the frequency determinant, on SIMD lanes. The fast default.</summary>
    Bracketing,

    /// <summary>High-order finite elements and a banded eigensolver. The second opinion.</summary>
    Banded,
}

/// <summary>What to compute, and how well.</summary>
public sealed record SolveOptions
{
    /// <summary>How many elastic modes, from 1 to 1,000; 10 by default.</summary>
    public int Modes { get; init => field = Limits.CheckCount(value, 1, Limits.Modes); } = 10;

    /// <summary>The bound on each frequency's relative error, from 1e-13 to 0.1; 1e-9 by default.</summary>
    public double Tolerance { get; init => field = Limits.Tolerance.Check(value); } = 1e-9;

    /// <summary>The solver; bracketing by default.</summary>
    public Method Method { get; init => field = Limits.CheckDefined(value); }

    /// <summary>At how many even stations, both ends included, to give mode shapes: 2 to 10,001, or 0 for none.</summary>
    public int ShapeStations { get; init => field = value == 0 ? 0 : Limits.CheckCount(value, 2, Limits.ShapeStations); }
}

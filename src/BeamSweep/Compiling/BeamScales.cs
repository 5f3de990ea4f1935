namespace BeamSweep.Compiling;

/// <summary>The SI values of the dimensionless units. Each is NaN where the beam lacks the dimensions to say.</summary>
/// <param name="Length">L, in metres.</param>
/// <param name="Rigidity">EI₀, in N·m².</param>
/// <param name="MassPerLength">ρA₀, in kg/m.</param>
/// <param name="HertzPerOmega">The frequency in hertz at Ω = 1.</param>
internal readonly record struct BeamScales(double Length, double Rigidity, double MassPerLength, double HertzPerOmega)
{
    public double Mass => MassPerLength * Length;

    public double Inertia => Mass * Length * Length;

    /// <summary>Also the unit of a rotational spring.</summary>
    public double Moment => Rigidity / Length;

    public double Force => Moment / Length;

    /// <summary>Also the unit of a translational spring.</summary>
    public double ForcePerLength => Force / Length;

    public double Foundation => ForcePerLength / Length;

    /// <summary>In rad/s.</summary>
    public double Speed => 2 * Math.PI * HertzPerOmega;

    public double Acceleration => Speed * Speed * Length;

    public static BeamScales OfBending(double length, double rigidity, double massPerLength) =>
        new(length, rigidity, massPerLength, Math.Sqrt(rigidity / massPerLength) / (2 * Math.PI * length * length));
}

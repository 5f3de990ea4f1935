namespace BeamSweep.Model;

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

    public static BeamScales Of(Beam beam, in SectionGeometry geometry)
    {
        if (beam.Profile is { } profile)
        {
            (double rigidity, double mass) = (profile.Root.BendingStiffness, profile.Root.MassPerLength);
            return Of(beam.Length ?? profile.Span, rigidity, mass, Math.Sqrt(rigidity / mass));
        }

        // A rectangle's width cancels from the frequency, so hertz must not go through the area.
        double modulus = beam.Material.YoungsModulus ?? double.NaN,
            density = beam.Material.Density ?? double.NaN;
        if (Bar.Is(beam))
        {
            double length = beam.Length ?? double.NaN;
            return new(
                length,
                double.NaN,
                density * geometry.Area,
                Math.Sqrt(modulus / density * Bar.StiffnessOverInertia(beam)) / (2 * Math.PI * length)
            );
        }

        double rootRigidity = modulus * geometry.Area * geometry.Radius * geometry.Radius;
        return Of(beam.Length ?? double.NaN, rootRigidity, density * geometry.Area, geometry.Radius * Math.Sqrt(modulus / density));
    }

    private static BeamScales Of(double length, double rigidity, double massPerLength, double rootOfRigidityOverMass) =>
        new(length, rigidity, massPerLength, rootOfRigidityOverMass / (2 * Math.PI * length * length));
}

namespace BeamSweep.Model;

/// <summary>The beam's properties at a point, or one point per lane, in units where L = EI₀ = ρA₀ = 1.</summary>
/// <param name="Flexibility">1/EI.</param>
/// <param name="ShearFlexibility">f = 1/κGA; zero where the theory has no shear deformation.</param>
/// <param name="Mass">ρA.</param>
/// <param name="RotaryInertia">ρI; zero where the theory has none.</param>
/// <param name="AxialForce">N, tension positive.</param>
/// <param name="Foundation">The Winkler modulus k.</param>
internal readonly record struct Coefficients<T>(T Flexibility, T ShearFlexibility, T Mass, T RotaryInertia, T AxialForce, T Foundation);

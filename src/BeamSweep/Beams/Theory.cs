namespace BeamSweep;

/// <summary>Which of shear deformation and rotary inertia a beam has.</summary>
public enum Theory
{
    /// <summary>Both shear deformation and rotary inertia.</summary>
    Timoshenko,

    /// <summary>Neither: the theory of slender beams.</summary>
    EulerBernoulli,

    /// <summary>Rotary inertia alone.</summary>
    Rayleigh,

    /// <summary>Shear deformation alone.</summary>
    Shear,
}

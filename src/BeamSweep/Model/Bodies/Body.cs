using BeamSweep.Numerics;

namespace BeamSweep.Model.Bodies;

/// <summary>The undamaged beam's stiffness and inertia along its length, each over the root's.</summary>
internal abstract record Body
{
    /// <summary>The locations, from 0 to 1, between which it is smooth.</summary>
    public virtual ValueList<double> Cuts => Model.Cuts.Ends;

    public abstract bool HasShearDeformation { get; }

    public abstract bool HasRotaryInertia { get; }

    /// <summary>Whether it is constant between its cuts.</summary>
    public abstract bool IsUniform { get; }

    /// <summary>
    /// Sets 1/EI, 1/κGA, ρA and ρI at origin + offset, where notches have left the share <paramref name="notch"/> of the height.
    /// A right guess at the piece between its cuts saves a search.
    /// </summary>
    public abstract void Fill(in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, int likelyPiece, ref Coefficients<Lanes256> c);

    /// <summary>The mass per length. For a shaft, that is not its coefficient of inertia.</summary>
    public abstract double MassAt(double x, double notch);

    /// <summary>Over the height at the root, or at the start of the segment that x lies in.</summary>
    public virtual double HeightAt(double x) => 1;

    /// <summary>
    /// The area and the section modulus I/h at points of one piece, each over that at the piece's start; NaN without an outline.
    /// </summary>
    public virtual (Lanes256 Area, Lanes256 Modulus) SectionAt(int piece, Lanes256 origin, Lanes256 offset, Lanes256 notch) =>
        (double.NaN, double.NaN);

    /// <summary>For a section that is not round.</summary>
    public virtual double WidthAt(double x) => 1;

    /// <summary>Whether a hollow section's walls fit inside its outline.</summary>
    public virtual bool WallsFitAt(double x, double notch) => true;
}

namespace BeamSweep.Model;

/// <summary>
/// Everything that acts at one location, without dimension. A crack lies on the +x side of the rest,
/// except at x = 1, where it lies inside.
/// </summary>
internal record struct Joint(double Location)
{
    /// <summary>
    /// The stiffness of a support: 2²⁰⁰, so that scaling by it is exact and the compliance left is far below rounding.
    /// </summary>
    public const double Rigid = 1.6069380442589903e60;

    public double Translation { get; set; }

    public double Rotation { get; set; }

    public double Mass { get; set; }

    public double Inertia { get; set; }

    public double Compliance { get; set; }

    public readonly bool HoldsDeflection => Translation >= Rigid;

    public readonly bool HoldsRotation => Rotation >= Rigid;

    public static Joint Of(Support support, double location) =>
        new(location)
        {
            Translation = support is Support.Clamped or Support.Pinned ? Rigid : 0,
            Rotation = support is Support.Clamped or Support.Guided ? Rigid : 0,
        };
}

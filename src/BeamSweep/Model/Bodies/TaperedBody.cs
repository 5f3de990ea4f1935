using System.Runtime.CompilerServices;
using BeamSweep.Numerics;

namespace BeamSweep.Model.Bodies;

/// <summary>A body of one outline, whose height, width and walls are linear in x.</summary>
internal abstract record TaperedBody(SectionGeometry Geometry, Tapers Tapers) : Body
{
    public sealed override bool IsUniform => Tapers == Tapers.None;

    public sealed override double HeightAt(double x) => SizeAt(x, Tapers.Height);

    public sealed override double WidthAt(double x) => SizeAt(x, Tapers.Width);

    public sealed override double MassAt(double x, double notch) =>
        Lanes.First(Geometry.At<Lanes128>(notch * HeightAt(x), WidthAt(x), SizeAt(x, Tapers.Flanges), SizeAt(x, Tapers.Webs)).Area);

    public sealed override bool WallsFitAt(double x, double notch) =>
        Geometry.Fits(notch * HeightAt(x), WidthAt(x), SizeAt(x, Tapers.Flanges), SizeAt(x, Tapers.Webs));

    /// <summary>The height, width, area and second moment, each over the root's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected (Lanes256 Height, Lanes256 Width, Lanes256 Area, Lanes256 Moment) Sizes(Lanes256 origin, Lanes256 offset, Lanes256 notch)
    {
        Lanes256 x = origin + offset;
        Lanes256 toTip = 1.0 - origin - offset;
        Lanes256 height = Lanes256.MultiplyAdd(x, Tapers.Height, toTip) * notch;
        Lanes256 width = Lanes256.MultiplyAdd(x, Tapers.Width, toTip);
        (Lanes256 area, Lanes256 moment) = Geometry.At(
            height,
            width,
            Lanes256.MultiplyAdd(x, Tapers.Flanges - 1, 1.0),
            Lanes256.MultiplyAdd(x, Tapers.Webs - 1, 1.0)
        );
        return (height, width, area, moment);
    }

    private static double SizeAt(double x, double taper) => 1 - x + (taper * x);
}

/// <summary>A tapered beam that bends. Its shear flexibility and rotary inertia are the root's, and zero where the theory has none.</summary>
internal sealed record BendingBody(SectionGeometry Geometry, Tapers Tapers, double ShearFlexibility, double RotaryInertia)
    : TaperedBody(Geometry, Tapers)
{
    public override bool HasShearDeformation => ShearFlexibility > 0;

    public override bool HasRotaryInertia => RotaryInertia > 0;

    public override (Lanes256 Area, Lanes256 Modulus) SectionAt(int piece, Lanes256 origin, Lanes256 offset, Lanes256 notch)
    {
        (Lanes256 height, _, Lanes256 area, Lanes256 moment) = Sizes(origin, offset, notch);
        return (area, moment / height);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fill(in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, int likelyPiece, ref Coefficients<Lanes256> c)
    {
        (_, _, Lanes256 area, Lanes256 moment) = Sizes(origin, offset, notch);
        Lanes256 reciprocal = 1.0 / (area * moment);
        c.Flexibility = reciprocal * area;
        c.ShearFlexibility = reciprocal * moment * ShearFlexibility;
        c.Mass = area;
        c.RotaryInertia = moment * RotaryInertia;
    }
}

using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Model.Bodies;

/// <summary>A body whose properties are linear between stations.</summary>
/// <param name="Profile">The stations, in SI units.</param>
/// <param name="MassUnit">ρA₀.</param>
/// <param name="ShearUnit">EI₀/L², or zero for a beam that is rigid in shear.</param>
/// <param name="PerRotaryUnit">1/(ρA₀L²), or zero where the theory has no rotary inertia.</param>
internal sealed record ProfileBody(Profile Profile, double MassUnit, double ShearUnit, double PerRotaryUnit) : PiecewiseBody
{
    private readonly double perMassUnit = 1 / MassUnit;

    public override ValueList<double> Cuts => Profile.DistinctLocations;

    public override bool HasShearDeformation => ShearUnit > 0;

    public override bool HasRotaryInertia => PerRotaryUnit > 0;

    public override bool IsUniform => false;

    public override double MassAt(double x, double notch)
    {
        Coefficients<Lanes256> c = default;
        Fill(x, 0.0, notch, 0, ref c);
        return Lanes.First(c.Mass);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Fill(in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, int likelyPiece, ref Coefficients<Lanes256> c)
    {
        if (Intervals.FindCommon(Profile.Locations, origin + offset, likelyPiece) is >= 0 and var piece)
        {
            FillPiece(piece, origin, offset, notch, ref c);
        }
        else
        {
            FillEach(Profile.Locations, likelyPiece, origin, offset, notch, ref c);
        }
    }

    [MethodImpl(AggressiveInlining)]
    protected override void FillPiece(int piece, in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, ref Coefficients<Lanes256> c)
    {
        double start = Profile.Locations[piece];
        double end = Profile.Locations[piece + 1];
        Station left = Profile.Stations[piece];
        Station right = Profile.Stations[piece + 1];
        double perLength = 1 / (end - start);
        Lanes256 ofRight = Lanes256.Max(origin - start + offset, 0.0) * perLength;
        Lanes256 ofLeft = Lanes256.Max(end - origin - offset, 0.0) * perLength;
        c.Flexibility = Profile.Root.BendingStiffness / ((ofLeft * left.BendingStiffness) + (ofRight * right.BendingStiffness));
        c.ShearFlexibility = HasShearDeformation
            ? ShearUnit / ((ofLeft * (left.ShearStiffness ?? 1)) + (ofRight * (right.ShearStiffness ?? 1)))
            : 0.0;
        c.Mass = ((ofLeft * left.MassPerLength) + (ofRight * right.MassPerLength)) * perMassUnit;
        c.RotaryInertia = ((ofLeft * left.RotaryInertia) + (ofRight * right.RotaryInertia)) * PerRotaryUnit;
    }
}

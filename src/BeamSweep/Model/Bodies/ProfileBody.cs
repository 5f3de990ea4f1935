using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Model.Bodies;

/// <summary>A body whose properties are linear between stations.</summary>
/// <param name="Profile">The stations, in SI units.</param>
/// <param name="MassUnit">ρA₀.</param>
/// <param name="ShearUnit">EI₀/L², or zero for a beam that is rigid in shear.</param>
/// <param name="PerRotaryUnit">1/(ρA₀L²), or zero where the theory has no rotary inertia.</param>
internal sealed record ProfileBody(Profile Profile, double MassUnit, double ShearUnit, double PerRotaryUnit) : Body
{
    public override ValueList<double> Cuts => Profile.DistinctLocations;

    public override bool HasShearDeformation => ShearUnit > 0;

    public override bool HasRotaryInertia => PerRotaryUnit > 0;

    public override bool IsUniform => false;

    public override double MassAt(double x, double notch)
    {
        Coefficients<Lanes256> c = default;
        Fill(x, 0.0, notch, ref c);
        return Lanes.First(c.Mass);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Fill(in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, ref Coefficients<Lanes256> c)
    {
        for (var walk = new PieceWalk(Profile.Locations, origin + offset); walk.MoveNext();)
        {
            Station left = Profile.Stations[walk.Index];
            Station right = Profile.Stations[walk.Index + 1];
            double perLength = 1 / (walk.End - walk.Start);
            Lanes256 ofRight = Lanes256.Max(origin - walk.Start + offset, 0.0) * perLength;
            Lanes256 ofLeft = Lanes256.Max(walk.End - origin - offset, 0.0) * perLength;
            Lanes256 rigidity = (ofLeft * left.BendingStiffness) + (ofRight * right.BendingStiffness);
            Lanes256 shear = (ofLeft * (left.ShearStiffness ?? 1)) + (ofRight * (right.ShearStiffness ?? 1));
            Lanes256 mass = (ofLeft * left.MassPerLength) + (ofRight * right.MassPerLength);
            Lanes256 rotary = (ofLeft * left.RotaryInertia) + (ofRight * right.RotaryInertia);
            c.Flexibility = Lanes256.Select(walk.IsInside, Profile.Root.BendingStiffness / rigidity, c.Flexibility);
            c.ShearFlexibility = Lanes256.Select(walk.IsInside, ShearUnit / shear, c.ShearFlexibility);
            c.Mass = Lanes256.Select(walk.IsInside, mass / MassUnit, c.Mass);
            c.RotaryInertia = Lanes256.Select(walk.IsInside, rotary * PerRotaryUnit, c.RotaryInertia);
        }
    }
}

using BeamSweep.Model.Bodies;

namespace BeamSweep.Compiling;

/// <summary>A beam under any theory of bending.</summary>
internal sealed class Bending : MemberKind
{
    public override bool Bends => true;

    public static bool HasShearDeformation(Theory theory) => theory is Theory.Timoshenko or Theory.Shear or Theory.TruncatedTimoshenko;

    public static Body BodyOf(Profile profile, Theory theory, in BeamScales scales) =>
        new ProfileBody(
            profile,
            scales.MassPerLength,
            HasShearDeformation(theory) && profile.Root.ShearStiffness is not null ? scales.Force : 0,
            HasRotaryInertia(theory) && profile.HasRotaryInertia ? scales.Length / scales.Inertia : 0
        );

    public override BeamFault? FirstFault(Beam beam, BareModel bare) => BeamRules.SizeFault(beam);

    public override BeamScales ScalesOf(in Piece root, double length)
    {
        (double rigidity, double massPerLength) = CoefficientsOf(root);
        if (root.Section.IsGivenByStiffness)
        {
            return BeamScales.OfBending(length, rigidity, massPerLength);
        }

        // A rectangle's width cancels from the frequency, so hertz must not go through the area.
        double waveSpeed = Math.Sqrt((root.Material.YoungsModulus / root.Material.Density) ?? double.NaN);
        return new(length, rigidity, massPerLength, root.Radius * waveSpeed / (2 * Math.PI * length * length));
    }

    public override (double Stiffness, double Inertia) CoefficientsOf(in Piece piece) =>
        (
            piece.Section.BendingStiffness ?? ((piece.Material.YoungsModulus ?? double.NaN) * piece.Area * piece.Radius * piece.Radius),
            piece.MassPerLength
        );

    public override double HertzPerOmega(double length, double stiffness, double inertia) =>
        BeamScales.OfBending(length, stiffness, inertia).HertzPerOmega;

    public override Body BodyOf(in Piece piece, Theory theory, double length, double slenderness)
    {
        Section section = piece.Section;
        double shear = 0;
        double rotary = 0;
        if (HasShearDeformation(theory))
        {
            shear = section.IsGivenByStiffness
                ? (section.BendingStiffness / (section.ShearStiffness * length * length)) ?? 0
                : piece.Material.YoungsOverShearModulus / (ShearCoefficient.Of(section, piece.Material.Nu) * slenderness * slenderness);
        }

        if (HasRotaryInertia(theory))
        {
            rotary =
                !section.IsGivenByStiffness ? 1 / (slenderness * slenderness)
                : section.RotaryInertia > 0 ? (section.RotaryInertia / (section.MassPerLength * length * length)) ?? 0
                : 0;
        }

        return new BendingBody(piece.Geometry, piece.Tapers, shear, rotary);
    }

    public override (double Mass, double Inertia) InertiaOf(PointMass mass, BeamBody body) =>
        (mass.Mass.Over(body.Scales.Mass), mass.Inertia.Over(body.Scales.Inertia));

    public override (double Translation, double Rotation) StiffnessOf(Spring spring, BeamBody body) =>
        (spring.Translation.Over(body.Scales.ForcePerLength), spring.Rotation.Over(body.Scales.Moment));

    private static bool HasRotaryInertia(Theory theory) => theory is Theory.Timoshenko or Theory.Rayleigh or Theory.TruncatedTimoshenko;
}

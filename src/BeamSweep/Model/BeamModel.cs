using System.Runtime.InteropServices;

namespace BeamSweep.Model;

/// <summary>
/// The one reduction of a <see cref="Beam"/> to what solvers see: smooth coefficients between cuts, and joints,
/// all without dimension. It is reused from beam to beam, so that loading allocates nothing.
/// </summary>
internal sealed class BeamModel
{
    // Doubles near the tip are 1e-16 apart; closer to the root than this, powers of a distance would underflow.
    private const double NearestToRoot = 1e-18;

    private readonly List<Joint> joints = [];
    private readonly List<double> cuts = [];

    public CoefficientField Field { get; } = new();

    /// <summary>The beam itself, for a method that needs more than its coefficients.</summary>
    public Beam Beam { get; private set; } = new(Support.Free, Support.Free);

    public double Slenderness { get; private set; }

    public BeamScales Scales { get; private set; }

    /// <summary>In order of location. The first is the root and the last is the tip, supports included.</summary>
    public ReadOnlySpan<Joint> Joints => CollectionsMarshal.AsSpan(joints);

    /// <summary>Distinct ascending locations from 0 to 1, joints among them, between which the coefficients are smooth.</summary>
    public ReadOnlySpan<double> Cuts => CollectionsMarshal.AsSpan(cuts);

    /// <summary>How many of the two rigid motions, translation and rotation, cost no energy.</summary>
    public int RigidModes { get; private set; }

    /// <summary>Becomes the model of <paramref name="beam"/>, or says why that is no beam.</summary>
    public BeamFault? Load(Beam beam)
    {
        Beam = beam;
        var geometry = new SectionGeometry(beam.Section);
        Scales = BeamScales.Of(beam, geometry);
        if (BeamRules.FirstFault(beam, Scales) is { } fault)
        {
            return fault;
        }

        double slenderness = Slenderness = beam.Slenderness ?? (Scales.Length / geometry.Radius);
        Field.Load(beam, geometry, Scales, slenderness);
        if (ProportionFault(beam, slenderness) is { } misfit)
        {
            return misfit;
        }

        LoadJoints(beam, geometry.HeightOverRadius / slenderness);
        cuts.Clear();
        Field.AddCuts(cuts);
        foreach (Joint joint in joints)
        {
            cuts.Add(joint.Location);
        }

        AddCuts([]);
        RigidModes = CountRigidModes();
        return null;
    }

    /// <summary>Makes solvers cut the beam at these locations too, until the next <see cref="Load"/>.</summary>
    public void AddCuts(ReadOnlySpan<double> locations)
    {
        cuts.AddRange(locations);
        Span<double> all = CollectionsMarshal.AsSpan(cuts);
        all.Sort();
        int kept = 1;
        for (int i = 1; i < all.Length; i++)
        {
            if (all[i] > all[kept - 1] && all[i] >= NearestToRoot)
            {
                all[kept++] = all[i];
            }
        }

        CollectionsMarshal.SetCount(cuts, kept);
    }

    private BeamFault? ProportionFault(Beam beam, double slenderness)
    {
        if (beam.Section.HasWalls && !Field.WallsFit())
        {
            return new(
                FaultKind.Proportion,
                "section_thickness",
                "the walls are too thick for the section, at the root or where it narrows"
            );
        }

        if (beam.Length is not null && beam.Profile is null && !Bar.Is(beam) && !Limits.Slenderness.Contains(slenderness))
        {
            return new(
                FaultKind.Proportion,
                "length",
                $"length and section give a slenderness that is not {Limits.Slenderness}; check their units"
            );
        }

        return Field.IsShearUndefined
            ? new(
                FaultKind.Proportion,
                "section_shear_coefficient",
                "Cowper's formula fails for this section; give section_shear_coefficient"
            )
            : null;
    }

    private void LoadJoints(Beam beam, double rootHeight)
    {
        joints.Clear();
        joints.Add(Joint.Of(Bar.Is(beam) ? Bar.AsBeamEnd(beam.Left) : beam.Left, 0));
        joints.Add(Joint.Of(Bar.Is(beam) ? Bar.AsBeamEnd(beam.Right) : beam.Right, 1));
        foreach (Damage damage in beam.Damage)
        {
            if (damage is Crack crack && (crack.ComplianceRatio ?? crack.Severity) > 0)
            {
                JointAt(crack.Location).Compliance += crack.ComplianceRatio ?? ComplianceOf(crack, beam, rootHeight);
            }
        }

        foreach (PointMass mass in beam.Masses)
        {
            ref Joint joint = ref JointAt(mass.Location);
            joint.Mass += mass.Mass.Over(Scales.Mass);
            joint.Inertia += mass.Inertia.Over(Scales.Inertia);
        }

        foreach (Spring spring in beam.Springs)
        {
            ref Joint joint = ref JointAt(spring.Location);
            joint.Translation = Math.Min(joint.Translation + spring.Translation.Over(Scales.ForcePerLength), Joint.Rigid);
            joint.Rotation = Math.Min(joint.Rotation + spring.Rotation.Over(Scales.Moment), Joint.Rigid);
        }

        foreach (Pin pin in beam.Pins)
        {
            JointAt(pin.Location).Translation = Joint.Rigid;
        }
    }

    private double ComplianceOf(Crack crack, Beam beam, double rootHeight)
    {
        double nu = beam.Material.Nu;
        double factor =
            beam.Section.Shape == SectionShape.Rectangle
                ? CrackCompliance.OfRectangle(crack.Severity)
                : CrackCompliance.OfEllipse(crack.Severity);
        return factor * (1 - (nu * nu)) * rootHeight * Field.HeightAt(crack.Location) * Field.At(crack.Location, 0).Flexibility;
    }

    private ref Joint JointAt(double location)
    {
        location = location < NearestToRoot ? 0 : location;
        int index = 0;
        while (joints[index].Location < location)
        {
            index++;
        }

        if (joints[index].Location != location)
        {
            joints.Insert(index, new Joint(location));
        }

        return ref CollectionsMarshal.AsSpan(joints)[index];
    }

    private int CountRigidModes()
    {
        int heldPoints = Field.Foundation > 0 ? 2 : 0;
        bool resistsRotation = Field.AxialForce != 0;
        foreach (Joint joint in joints)
        {
            heldPoints += joint.Translation > 0 ? 1 : 0;
            resistsRotation |= joint.Rotation > 0;
        }

        return Math.Max(2 - heldPoints - (resistsRotation ? 1 : 0), 0);
    }
}

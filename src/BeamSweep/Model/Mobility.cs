using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Model;

/// <summary>
/// Counts the motions of a beam as a chain of rigid links between its free hinges, under restraints that are added from root to tip.
/// It keeps what the current link can still do: move freely, only translate, only turn about one point, or nothing.
/// </summary>
internal struct Mobility
{
    // Stands for the pivot of a link that can only translate.
    private const double FarAway = double.PositiveInfinity;

    private int behind;
    private int lost;
    private double pivot;

    /// <summary>How many independent motions there are so far.</summary>
    public readonly int Motions => behind + 2 - lost;

    /// <summary>The motions that cost no energy.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int RigidMotions(CoefficientField field, ReadOnlySpan<Joint> joints) => Count(field, joints, holdsMass: false);

    /// <summary>Those of them that move no mass either, and so have no frequency.</summary>
    public static int MasslessMotions(CoefficientField field, ReadOnlySpan<Joint> joints) => Count(field, joints, holdsMass: true);

    [MethodImpl(AggressiveInlining)]
    private static int Count(CoefficientField field, ReadOnlySpan<Joint> joints, bool holdsMass)
    {
        Mobility mobility = default;
        double start = 0;
        for (int i = 0; i < joints.Length; i++)
        {
            ref readonly Joint joint = ref joints[i];
            bool isTip = i == joints.Length - 1;
            if (!isTip)
            {
                mobility.Attach(joint, holdsMass);
            }

            if (joint.IsFreeHinge || isTip)
            {
                mobility.AddLink(field, start, joint.Location, holdsMass);
                start = joint.Location;
            }

            if (joint.IsFreeHinge)
            {
                mobility.Hinge(joint.Location);
            }
        }

        mobility.Attach(joints[^1], holdsMass);
        return mobility.Motions;
    }

    [MethodImpl(AggressiveInlining)]
    private void Attach(in Joint joint, bool holdsMass)
    {
        if (joint.Translation > 0)
        {
            Hold(joint.Location + joint.SpringArm);
        }

        if (joint.SpinSoftening > 0 || (holdsMass && joint.Mass > 0))
        {
            Hold(joint.Location + joint.MassArm);
        }

        if (joint.Rotation != 0 || (holdsMass && joint.Inertia > 0))
        {
            Hold(FarAway);
        }
    }

    private void AddLink(CoefficientField field, double start, double end, bool holdsMass)
    {
        if (start == end)
        {
            return;
        }

        (bool hasMass, bool hasRotaryInertia) = holdsMass || field.SpinSoftening > 0 ? field.InertiaBetween(start, end) : default;
        if (hasMass || !field.Foundation.IsZeroBetween(start, end))
        {
            lost = 2;
        }
        else if (hasRotaryInertia || !field.AxialForce.IsZeroBetween(start, end) || !field.RotaryFoundation.IsZeroBetween(start, end))
        {
            Hold(FarAway);
        }
    }

    /// <summary>Holds w at a point; or θ, if that is <see cref="FarAway"/>.</summary>
    private void Hold(double point)
    {
        lost = lost == 0 || (lost == 1 && point == pivot) ? 1 : 2;
        pivot = point;
    }

    /// <summary>A motion that leaves the hinge at rest is complete. One that moves it carries on, and the next link may also turn about it.</summary>
    private void Hinge(double location)
    {
        bool turnsAboutHinge = lost == 1 && pivot == location;
        behind += lost == 0 || turnsAboutHinge ? 1 : 0;
        lost = lost == 2 || turnsAboutHinge ? 1 : 0;
        pivot = location;
    }
}

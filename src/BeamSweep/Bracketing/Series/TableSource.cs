using System.Runtime.InteropServices;
using BeamSweep.Model;

namespace BeamSweep.Bracketing;

/// <summary>Everything that a <see cref="SegmentTable{T}"/> depends on. Built from an equal source, it would have the same bits.</summary>
internal sealed class TableSource
{
    private readonly List<double> cuts = [];
    private readonly List<double> joints = [];
    private (CoefficientField? Field, long Edition, double AxialForce, double Foundation, double Top, Resolution Resolution) scalars;

    /// <summary>Becomes the source of this table. False if it was that already.</summary>
    public bool Replace(BeamModel model, double top, in Resolution resolution)
    {
        CoefficientField field = model.Field;
        bool isSame =
            scalars == (field, field.Edition, field.AxialForce, field.Foundation, top, resolution)
            && model.Cuts.SequenceEqual(CollectionsMarshal.AsSpan(cuts))
            && joints.Count == model.Joints.Length;
        CollectionsMarshal.SetCount(joints, model.Joints.Length);
        for (int i = 0; i < joints.Count; i++)
        {
            isSame &= joints[i] == model.Joints[i].Location;
            joints[i] = model.Joints[i].Location;
        }

        scalars = (field, field.Edition, field.AxialForce, field.Foundation, top, resolution);
        cuts.Clear();
        cuts.AddRange(model.Cuts);
        return !isSame;
    }
}

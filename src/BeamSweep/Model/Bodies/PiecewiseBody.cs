using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Model.Bodies;

/// <summary>A body that has another formula between each two breakpoints.</summary>
internal abstract record PiecewiseBody : Body
{
    /// <summary>For points that do not all lie between the same two.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    protected void FillEach(
        ReadOnlySpan<double> breakpoints,
        int likelyPiece,
        in Lanes256 origin,
        in Lanes256 offset,
        in Lanes256 notch,
        ref Coefficients<Lanes256> c
    )
    {
        Lanes256 x = origin + offset;
        Coefficients<Lanes256> own = default;
        for (int lane = 0; lane < Lanes256.Count; lane++)
        {
            int piece = Intervals.Find(breakpoints, Lanes.Lane(ref x, lane), likelyPiece);
            FillPiece(piece, origin, offset, notch, ref own);
            Lanes256 isHere = Lanes256.AreEqual(x, Lanes.Lane(ref x, lane));
            c.Flexibility = Lanes256.Select(isHere, own.Flexibility, c.Flexibility);
            c.ShearFlexibility = Lanes256.Select(isHere, own.ShearFlexibility, c.ShearFlexibility);
            c.Mass = Lanes256.Select(isHere, own.Mass, c.Mass);
            c.RotaryInertia = Lanes256.Select(isHere, own.RotaryInertia, c.RotaryInertia);
            likelyPiece = piece + 1;
        }
    }

    /// <summary>As <see cref="Body.Fill"/>, by the formula of one piece.</summary>
    protected abstract void FillPiece(int piece, in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, ref Coefficients<Lanes256> c);
}

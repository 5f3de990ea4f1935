using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Model.Bodies;

/// <summary>A body that has another formula between each two breakpoints.</summary>
internal abstract record PiecewiseBody : Body
{
    /// <summary>For points that do not all lie between the same two.</summary>
    [MethodImpl(NoInlining)]
    protected void FillEach(
        ReadOnlySpan<double> breakpoints,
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
            FillPiece(Intervals.Find(breakpoints, Lanes.Lane(ref x, lane)), origin, offset, notch, ref own);
            Lanes.Lane(ref c.Flexibility, lane) = Lanes.Lane(ref own.Flexibility, lane);
            Lanes.Lane(ref c.ShearFlexibility, lane) = Lanes.Lane(ref own.ShearFlexibility, lane);
            Lanes.Lane(ref c.Mass, lane) = Lanes.Lane(ref own.Mass, lane);
            Lanes.Lane(ref c.RotaryInertia, lane) = Lanes.Lane(ref own.RotaryInertia, lane);
        }
    }

    /// <summary>As <see cref="Body.Fill"/>, by the formula of one piece.</summary>
    protected abstract void FillPiece(int piece, in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, ref Coefficients<Lanes256> c);
}

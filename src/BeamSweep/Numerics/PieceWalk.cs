using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Numerics;

/// <summary>Visits each piece, between ascending breakpoints, in which one of four points lies. Mostly they all lie in one.</summary>
[method: MethodImpl(AggressiveInlining)]
internal ref struct PieceWalk(ReadOnlySpan<double> breakpoints, Lanes256 x)
{
    private readonly ReadOnlySpan<double> breakpoints = breakpoints;

    // Points beyond the ends belong to the nearest piece.
    private readonly Lanes256 x = Lanes256.Min(Lanes256.Max(x, breakpoints[0]), Math.BitDecrement(breakpoints[^1]));
    private uint lanesLeft = (1u << Lanes256.Count) - 1;

    public int Index;
    public double Start;
    public double End;

    /// <summary>A mask of the points that lie in this piece.</summary>
    public Lanes256 IsInside;

    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        if (lanesLeft == 0)
        {
            return false;
        }

        Lanes256 points = x;
        Index = Intervals.Find(breakpoints, Lanes.Lane(ref points, BitOperations.TrailingZeroCount(lanesLeft)));
        Start = breakpoints[Index];
        End = breakpoints[Index + 1];
        IsInside = ~(x < Start) & x < End;
        lanesLeft &= (lanesLeft - 1) & ~Lanes256.SignBits(IsInside);
        return true;
    }
}

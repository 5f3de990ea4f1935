using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Numerics;

/// <summary>
/// Finds the interval of non-zero length, between ascending breakpoints, in which x lies: at a breakpoint, the one that starts there,
/// and beyond the ends, the nearest.
/// </summary>
internal static class Intervals
{
    // Among this few breakpoints, counting them four at a time is quicker than a search, whose branches cannot be predicted.
    private const int FewToCount = 64;

    /// <summary>The guess, which may be any number, is tried first.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Find(ReadOnlySpan<double> breakpoints, double x, int guess) =>
        (uint)guess < (uint)(breakpoints.Length - 1) && x >= breakpoints[guess] && x < breakpoints[guess + 1]
            ? guess
            : Find(breakpoints, x);

    [MethodImpl(AggressiveOptimization)]
    public static int Find(ReadOnlySpan<double> breakpoints, double x)
    {
        x = x > breakpoints[0] ? x : breakpoints[0];
        x = x < breakpoints[^1] ? x : Math.BitDecrement(breakpoints[^1]);
        int low = 0;
        int high = breakpoints.Length - 1;
        while (high - low > FewToCount)
        {
            int middle = (low + high) / 2;
            (low, high) = breakpoints[middle] <= x ? (middle, high) : (low, middle);
        }

        ReadOnlySpan<double> inner = breakpoints[(low + 1)..high];
        ReadOnlySpan<Lanes256> fours = MemoryMarshal.Cast<double, Lanes256>(inner);
        int beyond = 0;
        Lanes256 point = x;
        foreach (ref readonly Lanes256 four in fours)
        {
            beyond += BitOperations.PopCount(Lanes256.SignBits(point < four));
        }

        foreach (double breakpoint in inner[(fours.Length * Lanes256.Count)..])
        {
            beyond += x < breakpoint ? 1 : 0;
        }

        return high - 1 - beyond;
    }

    /// <summary>The interval in which all four points lie, as they mostly do; or else −1.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int FindCommon(ReadOnlySpan<double> breakpoints, Lanes256 x, int guess)
    {
        int index = Find(breakpoints, Lanes.First(x), guess);
        return Lanes256.Any(x < breakpoints[index] | ~(x < breakpoints[index + 1])) ? -1 : index;
    }
}

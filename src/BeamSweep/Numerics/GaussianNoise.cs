using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Numerics;

/// <summary>Standard Gaussian numbers by Box and Muller's transform, eight at a time. Stored datasets depend on these values.</summary>
internal static class GaussianNoise
{
    private const int Group = 8;

    /// <summary>The first numbers of the stream that a seed names.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Fill(ulong seed, Span<double> numbers)
    {
        int whole = numbers.Length - (numbers.Length % Group);
        for (int start = 0; start < whole; start += Group)
        {
            FillGroup(seed, start, numbers[start..]);
        }

        Span<double> last = stackalloc double[Group];
        FillGroup(seed, whole, last);
        last[..(numbers.Length - whole)].CopyTo(numbers[whole..]);
    }

    /// <summary>Each hash gives a radius and an angle of 32 bits, which reaches 6.7 standard deviations.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void FillGroup(ulong seed, int start, Span<double> numbers)
    {
        int pair = start / 2;
        Vector256<ulong> bits = Vector256.Create(
            SeededHash.Of(seed, pair),
            SeededHash.Of(seed, pair + 1),
            SeededHash.Of(seed, pair + 2),
            SeededHash.Of(seed, pair + 3)
        );
        Lanes256 radius = Lanes256.Sqrt(-2.0 * new Lanes256(Vector256.Log(ToUnit(bits >>> 32))));
        Lanes256 turn = new Lanes256(ToUnit(bits & Vector256.Create<ulong>(uint.MaxValue))) - 0.5;

        // Of half the angle.
        Lanes256 sine = Elementary.SinPi(turn);
        Lanes256 cosine = Elementary.SinPi(0.5 - Lanes256.Abs(turn));
        Lanes.At<Lanes256>(numbers, 0) = radius * ((cosine * cosine) - (sine * sine));
        Lanes.At<Lanes256>(numbers, Lanes256.Count) = radius * (2.0 * sine * cosine);
    }

    /// <summary>(n + ½)/2³² of 32-bit integers. As the leading bits of a double's fraction they need no conversion, which AVX2 lacks.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> ToUnit(Vector256<ulong> n) =>
        ((n << 20) | Vector256<double>.One.AsUInt64()).AsDouble() - Vector256.Create(1 - (0.5 / (1L << 32)));
}

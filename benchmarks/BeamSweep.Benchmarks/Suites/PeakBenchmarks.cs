using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using BenchmarkDotNet.Attributes;

namespace BeamSweep.Benchmarks;

/// <summary>The time per multiply-add of one double at the core's peak. It bounds what a wider register can gain.</summary>
public class PeakBenchmarks
{
    internal const int Thousands = 9600;

    private readonly double factor = 0.999;

    public static IEnumerable<int> Widths => KernelBenchmarks.Widths;

    [Benchmark(OperationsPerInvoke = Thousands)]
    [ArgumentsSource(nameof(Widths))]
    public bool ThousandMultiplyAdds(int bits) =>
        bits switch
        {
            512 => Run<Lanes512>(factor),
            256 => Run<Lanes256>(factor),
            _ => Run<Lanes128>(factor),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Run<T>(T k)
        where T : unmanaged, ILanes<T>
    {
        // Twelve independent chains hide the latency.
        T a = 1.0,
            b = 2.0,
            c = 3.0,
            d = 4.0,
            e = 5.0,
            f = 6.0,
            g = 7.0,
            h = 8.0,
            i = 9.0,
            j = 10.0,
            l = 11.0,
            m = 12.0;
        for (int step = 0; step < 1000 * Thousands / (12 * T.Count); step++)
        {
            (a, b, c, d) = (T.MultiplyAdd(a, k, k), T.MultiplyAdd(b, k, k), T.MultiplyAdd(c, k, k), T.MultiplyAdd(d, k, k));
            (e, f, g, h) = (T.MultiplyAdd(e, k, k), T.MultiplyAdd(f, k, k), T.MultiplyAdd(g, k, k), T.MultiplyAdd(h, k, k));
            (i, j, l, m) = (T.MultiplyAdd(i, k, k), T.MultiplyAdd(j, k, k), T.MultiplyAdd(l, k, k), T.MultiplyAdd(m, k, k));
        }

        return T.AllLess(a + b + c + d + e + f + g + h + i + j + l + m, 0.0);
    }
}

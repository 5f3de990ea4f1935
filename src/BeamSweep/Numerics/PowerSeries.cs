using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Numerics;

/// <summary>Polynomials on 0 ≤ u ≤ 1, as their coefficients from the constant up.</summary>
internal static class PowerSeries
{
    public const int MaxTerms = 24;

    private static readonly double[][] ChebyshevNodes = [.. Enumerable.Range(0, MaxTerms + 1).Select(Tabulate)];

    /// <summary>So many ascending points inside the range, padded to fill whole registers.</summary>
    public static double[] Nodes(int count) => ChebyshevNodes[count];

    /// <summary>Finds the polynomial through a function's values at the <see cref="Nodes"/> (Björck and Pereyra).</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Interpolate(ReadOnlySpan<double> values, Span<double> terms)
    {
        ReadOnlySpan<double> nodes = Nodes(terms.Length);
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = values[i];
        }

        for (int order = 1; order < terms.Length; order++)
        {
            for (int i = terms.Length - 1; i >= order; i--)
            {
                terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }

        for (int order = terms.Length - 2; order >= 0; order--)
        {
            for (int i = order; i < terms.Length - 1; i++)
            {
                terms[i] -= nodes[order] * terms[i + 1];
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Evaluate(ReadOnlySpan<double> terms, Lanes256 u)
    {
        Lanes256 sum = terms[^1];
        for (int power = terms.Length - 2; power >= 0; power--)
        {
            sum = Lanes256.MultiplyAdd(sum, u, terms[power]);
        }

        return sum;
    }

    private static double[] Tabulate(int count) =>
        [
            .. Enumerable
                .Range(0, Lanes.RoundUp<Lanes256>(count))
                .Select(i => (1 - Math.Cos(Math.PI * (Math.Min(i, count - 1) + 0.5) / count)) / 2),
        ];
}

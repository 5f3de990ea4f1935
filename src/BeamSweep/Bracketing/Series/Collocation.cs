using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Bracketing;

/// <summary>
/// Integration on eight Gauss nodes of [0, 1]. Values at the nodes are good to order 8, and at the far end to order 16,
/// which is all that a transfer matrix needs.
/// </summary>
internal static class Collocation
{
    public const int NodeCount = 8;

    private const int Pairs = NodeCount / 2;

    // The nodes are symmetric, so each table acts on the sums or on the differences of mirrored values: half the work.
    private const int WeightsAt = 0;
    private const int EvenRowsAt = WeightsAt + Pairs;
    private const int OddRowsAt = EvenRowsAt + (Pairs * Pairs);
    private const int SixthAt = OddRowsAt + (Pairs * Pairs);
    private const int SeventhAt = SixthAt + Pairs;

    private static readonly GaussRule Rule = new(NodeCount);
    private static readonly double[] Tables = Tabulate();

    public static ReadOnlySpan<double> Locations => Rule.Nodes;

    /// <summary>For each of several functions p, sets y = ∫ a·p at the nodes, and its end to the value at the far end.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Integrate<T>(Span<T> ends, Span<Nodes<T>> ys, in Nodes<T> a, ReadOnlySpan<Nodes<T>> ps)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < ys.Length; j++)
        {
            ref readonly Nodes<T> p = ref ps[j];
            ends[j] = Integrate(
                ref ys[j],
                a[0] * p[0],
                a[1] * p[1],
                a[2] * p[2],
                a[3] * p[3],
                a[4] * p[4],
                a[5] * p[5],
                a[6] * p[6],
                a[7] * p[7]
            );
        }
    }

    /// <summary>The same for ∫ a·p + b·q.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static void Integrate<T>(
        Span<T> ends,
        Span<Nodes<T>> ys,
        in Nodes<T> a,
        ReadOnlySpan<Nodes<T>> ps,
        in Nodes<T> b,
        ReadOnlySpan<Nodes<T>> qs
    )
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < ys.Length; j++)
        {
            ref readonly Nodes<T> p = ref ps[j],
                q = ref qs[j];
            ends[j] = Integrate(
                ref ys[j],
                T.MultiplyAdd(a[0], p[0], b[0] * q[0]),
                T.MultiplyAdd(a[1], p[1], b[1] * q[1]),
                T.MultiplyAdd(a[2], p[2], b[2] * q[2]),
                T.MultiplyAdd(a[3], p[3], b[3] * q[3]),
                T.MultiplyAdd(a[4], p[4], b[4] * q[4]),
                T.MultiplyAdd(a[5], p[5], b[5] * q[5]),
                T.MultiplyAdd(a[6], p[6], b[6] * q[6]),
                T.MultiplyAdd(a[7], p[7], b[7] * q[7])
            );
        }
    }

    /// <summary>The two highest Legendre coefficients that the nodes can see, over the mean. Zero for a zero function.</summary>
    public static T Roughness<T>(in Nodes<T> f)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> t = Tables;
        T e0 = f[0] + f[7],
            e1 = f[1] + f[6],
            e2 = f[2] + f[5],
            e3 = f[3] + f[4];
        T tail = T.Abs(Row(t, SixthAt, e0, e1, e2, e3)) + T.Abs(Row(t, SeventhAt, f[0] - f[7], f[1] - f[6], f[2] - f[5], f[3] - f[4]));
        return tail / T.Max(T.Abs(Row(t, WeightsAt, e0, e1, e2, e3)), 1e-300);
    }

    [MethodImpl(AggressiveInlining)]
    private static T Integrate<T>(ref Nodes<T> y, T f0, T f1, T f2, T f3, T f4, T f5, T f6, T f7)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> t = Tables.AsSpan(0, SixthAt);
        T e0 = f0 + f7,
            e1 = f1 + f6,
            e2 = f2 + f5,
            e3 = f3 + f4;
        T o0 = f0 - f7,
            o1 = f1 - f6,
            o2 = f2 - f5,
            o3 = f3 - f4;
        T whole = Row(t, WeightsAt, e0, e1, e2, e3),
            middle = whole * 0.5;
        Mirror(out y[0], out y[7], Row(t, OddRowsAt, o0, o1, o2, o3, middle), Row(t, EvenRowsAt, e0, e1, e2, e3));
        Mirror(out y[1], out y[6], Row(t, OddRowsAt + 4, o0, o1, o2, o3, middle), Row(t, EvenRowsAt + 4, e0, e1, e2, e3));
        Mirror(out y[2], out y[5], Row(t, OddRowsAt + 8, o0, o1, o2, o3, middle), Row(t, EvenRowsAt + 8, e0, e1, e2, e3));
        Mirror(out y[3], out y[4], Row(t, OddRowsAt + 12, o0, o1, o2, o3, middle), Row(t, EvenRowsAt + 12, e0, e1, e2, e3));
        return whole;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Mirror<T>(out T left, out T right, T symmetric, T antisymmetric)
        where T : unmanaged, ILanes<T>
    {
        left = symmetric + antisymmetric;
        right = symmetric - antisymmetric;
    }

    [MethodImpl(AggressiveInlining)]
    private static T Row<T>(ReadOnlySpan<double> t, int at, T f0, T f1, T f2, T f3)
        where T : unmanaged, ILanes<T> =>
        T.MultiplyAdd(f3, t[at + 3], T.MultiplyAdd(f2, t[at + 2], T.MultiplyAdd(f1, t[at + 1], f0 * t[at])));

    [MethodImpl(AggressiveInlining)]
    private static T Row<T>(ReadOnlySpan<double> t, int at, T f0, T f1, T f2, T f3, T addend)
        where T : unmanaged, ILanes<T> =>
        T.MultiplyAdd(f3, t[at + 3], T.MultiplyAdd(f2, t[at + 2], T.MultiplyAdd(f1, t[at + 1], T.MultiplyAdd(f0, t[at], addend))));

    private static double[] Tabulate()
    {
        double[] tables = new double[SeventhAt + Pairs],
            atSource = new double[NodeCount + 1],
            atTarget = new double[NodeCount + 1];
        for (int j = 0; j < Pairs; j++)
        {
            double weight = tables[WeightsAt + j] = Rule.Weights[j];
            GaussRule.Legendre((2 * Rule.Nodes[j]) - 1, atSource);
            tables[SixthAt + j] = 13 * weight * atSource[6];
            tables[SeventhAt + j] = 15 * weight * atSource[7];
            for (int i = 0; i < Pairs; i++)
            {
                // Node j's Lagrange polynomial is w Σ (2n + 1) Pₙ(tⱼ) Pₙ(t), and ∫ Pₙ dt = (Pₙ₊₁ − Pₙ₋₁)/(2n + 1).
                GaussRule.Legendre((2 * Rule.Nodes[i]) - 1, atTarget);
                for (int n = 0; n < NodeCount; n++)
                {
                    double integral = atTarget[n + 1] - (n > 0 ? atTarget[n - 1] : 0);
                    tables[(n % 2 == 0 ? EvenRowsAt : OddRowsAt) + (Pairs * i) + j] += weight * atSource[n] * integral / 2;
                }
            }
        }

        return tables;
    }
}

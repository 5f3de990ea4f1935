using System.Runtime.CompilerServices;
using BeamSweep.Model;
using BeamSweep.Numerics;
using static BeamSweep.Bracketing.Collocation;

namespace BeamSweep.Bracketing;

/// <summary>
/// The transfer matrices of one register of segments, as power series in μ = λ/λ_top. Each power is an iterated integral of
/// <code>
/// V′ = (k − λρA) w      M′ = (aN − λρI) θ − aV      θ′ = M/EI      w′ = aθ + afV      a = 1/(1 + fN)
/// </code>
/// with the power before it in the λ terms. It lives in aligned memory, and is only ever used by reference.
/// </summary>
internal struct TransferSeries<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The entries of a 4×4 matrix, stored row by row.</summary>
    public const int Entries = 16;

    /// <summary>Several more powers than the longest segment needs at the finest accuracy.</summary>
    public const int MaxDegree = Economization.MaxDegree;

    /// <summary>The registers that a series may need.</summary>
    public const int MaxSize = (MaxDegree + 1) * Entries;

    // Successive terms of the collocation series shrink by at least (phase)² over this: its poles lie at 11.3 radians.
    private const double PoleSquared = 128;

    // The coefficients above, each times the segment's length, with λ = λ_top.
    private Nodes<T> minusMass,
        minusRotary,
        foundation,
        tension,
        flexibility,
        relief,
        minusRelief,
        shear;
    private Nodes<T> ones;

    // The latest power at the nodes. M is needed only on the way to θ, and borrows the room of w.
    private Row w,
        theta,
        v;
    private Row earlierW,
        earlierTheta;
    private Coefficients<T> extreme;
    private T length;
    private bool hasStaticTerms;

    /// <summary>The most flexible and the heaviest values found in each segment: no wave in it is shorter than theirs.</summary>
    public readonly Coefficients<T> Extreme => extreme;

    /// <summary>How many powers beyond the constant it has worked out so far.</summary>
    public long PowersExpanded { readonly get; private set; }

    /// <summary>Samples the beam. False if the compression exceeds the shear stiffness at some node.</summary>
    public bool Sample(CoefficientField field, T start, T segmentLength, double top)
    {
        length = segmentLength;
        hasStaticTerms = field.AxialForce != 0 || field.Foundation != 0;
        T maxFlexibility = 0.0,
            maxShear = 0.0,
            maxMass = 0.0,
            maxRotary = 0.0,
            inertia = segmentLength * -top;
        for (int i = 0; i < NodeCount; i++)
        {
            Coefficients<T> c = field.At(start, segmentLength * Locations[i]);
            T a = hasStaticTerms ? segmentLength * Dispersion.ShearRelief(c) : segmentLength;
            minusMass[i] = inertia * c.Mass;
            minusRotary[i] = inertia * c.RotaryInertia;
            foundation[i] = segmentLength * c.Foundation;
            tension[i] = a * c.AxialForce;
            flexibility[i] = segmentLength * c.Flexibility;
            relief[i] = a;
            minusRelief[i] = -a;
            shear[i] = a * c.ShearFlexibility;
            maxFlexibility = T.Max(maxFlexibility, c.Flexibility);
            maxShear = T.Max(maxShear, c.ShearFlexibility);
            maxMass = T.Max(maxMass, c.Mass);
            maxRotary = T.Max(maxRotary, c.RotaryInertia);
        }

        extreme = new(maxFlexibility, maxShear, maxMass, maxRotary, field.AxialForce, field.Foundation);
        return field.AxialForce >= 0 || T.AllLess(-1.0, maxShear * field.AxialForce);
    }

    public readonly T WorstRoughness() =>
        T.Max(T.Max(Roughness(flexibility), Roughness(shear)), T.Max(Roughness(minusMass), Roughness(minusRotary)));

    /// <summary>Writes the powers, each of <see cref="Entries"/> registers. Returns the last one's degree, or −1 if they never get small.</summary>
    public int Expand(Span<T> powers, double accuracy)
    {
        int sweeps = hasStaticTerms ? StaticSweeps(accuracy) : 0;
        for (int degree = 0; degree <= MaxDegree; degree++)
        {
            Span<T> matrix = powers.Slice(degree * Entries, Entries);
            if (hasStaticTerms)
            {
                Relax(matrix, degree == 0, sweeps);
            }
            else if (degree == 0)
            {
                Rest(matrix);
            }
            else
            {
                Advance(matrix);
            }

            if (degree > 0 && T.AllLess(NextPower(matrix, degree), accuracy))
            {
                PowersExpanded += degree;
                return Economize(powers, degree, accuracy);
            }
        }

        return -1;
    }

    /// <summary>
    /// How large the next power of any entry may be, beside that entry's first power. The diagonal has no dimension,
    /// and the entry that falls slowest, V from w in a shear wave, has the terms of sin φ where the diagonal has those of cos φ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T NextPower(ReadOnlySpan<T> matrix, int degree) =>
        T.Max(T.Abs(matrix[0]), T.Abs(matrix[5])) * (1.0 / ((2 * degree) + 1));

    private static int Economize(Span<T> powers, int degree, double accuracy)
    {
        while (degree > 2 && T.AllLess(NextPower(powers[((degree - 1) * Entries)..], degree - 1) * Economization.Error(degree), accuracy))
        {
            Economization.Shorten(powers, Entries, degree--);
        }

        return degree;
    }

    /// <summary>Power 0 without N or k: the rigid translation and rotation, then the bending by a force and by a moment.</summary>
    private void Rest(Span<T> matrix)
    {
        matrix.Clear();
        (matrix[0], matrix[5], matrix[10], matrix[15]) = (1.0, 1.0, 1.0, 1.0);
        for (int i = 0; i < NodeCount; i++)
        {
            T x = length * Locations[i];
            (w[0][i], theta[0][i], w[1][i], theta[1][i]) = (1.0, 0.0, x, 1.0);
            (v[2][i], w[2][i], v[3][i], w[3][i]) = (1.0, -x, 0.0, 1.0);
        }

        (matrix[1], matrix[14]) = (length, -length);
        Integrate(matrix[6..], theta[2..], flexibility, w[2..]);
        Integrate(matrix[2..], w[2..], relief, theta[2..], shear, v[2..]);
    }

    /// <summary>The next power without N or k: each equation then needs only those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(Span<T> matrix)
    {
        Span<Nodes<T>> m = w;
        Integrate(matrix[8..], v, minusMass, w);
        Integrate(matrix[12..], m, minusRotary, theta, minusRelief, v);
        Integrate(matrix[4..], theta, flexibility, m);
        Integrate(matrix, w, relief, theta, shear, v);
    }

    /// <summary>The next power with N or k, which tie it to itself: sweep the equations until they settle.</summary>
    private void Relax(Span<T> matrix, bool isFirst, int sweeps)
    {
        Span<Nodes<T>> m = w;
        earlierW = isFirst ? default : w;
        earlierTheta = isFirst ? default : theta;
        w = theta = default;
        ((Span<T>)ones).Fill(1.0);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            Integrate(matrix[8..], v, minusMass, earlierW, foundation, w);
            StartAtOne(matrix, v, Component.V, isFirst);
            for (int j = 0; j < m.Length; j++)
            {
                for (int i = 0; i < NodeCount; i++)
                {
                    m[j][i] = T.MultiplyAdd(minusRotary[i], earlierTheta[j][i], tension[i] * theta[j][i]);
                }
            }

            Integrate(matrix[12..], m, ones, m, minusRelief, v);
            StartAtOne(matrix, m, Component.M, isFirst);
            Integrate(matrix[4..], theta, flexibility, m);
            StartAtOne(matrix, theta, Component.Theta, isFirst);
            Integrate(matrix, w, relief, theta, shear, v);
            StartAtOne(matrix, w, Component.W, isFirst);
        }
    }

    /// <summary>Power 0 starts as the unit matrix, and all others as zero.</summary>
    private static void StartAtOne(Span<T> matrix, Span<Nodes<T>> row, Component component, bool isFirst)
    {
        if (isFirst)
        {
            matrix[5 * (int)component] += 1.0;
            foreach (ref T node in row[(int)component])
            {
                node += 1.0;
            }
        }
    }

    /// <summary>Each sweep adds a term of cosh z, where z is the phase at λ = 0.</summary>
    private readonly int StaticSweeps(double accuracy)
    {
        T phase = length * Dispersion.Fastest(extreme, 0.0),
            term = 1.0;
        int sweeps = 1;
        for (; !T.AllLess(term, accuracy) && sweeps < 2 * MaxDegree; sweeps++)
        {
            term *= phase * phase / Math.Min(2 * sweeps * ((2 * sweeps) - 1), PoleSquared);
        }

        return sweeps;
    }

    /// <summary>One row of one power of the matrix, at the nodes.</summary>
    [InlineArray(4)]
    private struct Row
    {
        private Nodes<T> first;
    }
}

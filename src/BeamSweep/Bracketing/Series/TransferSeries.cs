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
    private Columns latest;
    private Nodes<T> v,
        m;
    private Column earlier;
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
            (latest[0].W[i], latest[0].Theta[i], latest[1].W[i], latest[1].Theta[i]) = (1.0, 0.0, x, 1.0);
            (v[i], m[i]) = (1.0, -x);
        }

        (matrix[1], matrix[14]) = (length, -length);
        matrix[6] = Integrate(ref latest[2].Theta, 0.0, flexibility, m);
        matrix[2] = Integrate(ref latest[2].W, 0.0, relief, latest[2].Theta, shear, v);
        matrix[7] = Integrate(ref latest[3].Theta, 0.0, flexibility, v);
        matrix[3] = Integrate(ref latest[3].W, 0.0, relief, latest[3].Theta);
    }

    /// <summary>The next power without N or k: each equation then needs only those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(Span<T> matrix)
    {
        for (int j = 0; j < 4; j++)
        {
            ref Column y = ref latest[j];
            matrix[8 + j] = Integrate(ref v, 0.0, minusMass, y.W);
            matrix[12 + j] = Integrate(ref m, 0.0, minusRotary, y.Theta, minusRelief, v);
            matrix[4 + j] = Integrate(ref y.Theta, 0.0, flexibility, m);
            matrix[j] = Integrate(ref y.W, 0.0, relief, y.Theta, shear, v);
        }
    }

    /// <summary>The next power with N or k, which tie it to itself: sweep the equations until they settle.</summary>
    private void Relax(Span<T> matrix, bool isFirst, int sweeps)
    {
        for (int j = 0; j < 4; j++)
        {
            ref Column y = ref latest[j];
            State<T> start = isFirst ? State<T>.Unit((Component)j) : default;
            (earlier, y) = (isFirst ? default : y, default);
            for (int sweep = 0; sweep < sweeps; sweep++)
            {
                matrix[8 + j] = Integrate(ref v, start.V, minusMass, earlier.W, foundation, y.W);
                for (int i = 0; i < NodeCount; i++)
                {
                    m[i] = T.MultiplyAdd(minusRotary[i], earlier.Theta[i], T.MultiplyAdd(tension[i], y.Theta[i], minusRelief[i] * v[i]));
                }

                matrix[12 + j] = Integrate(ref m, start.M, Ones, m);
                matrix[4 + j] = Integrate(ref y.Theta, start.Theta, flexibility, m);
                matrix[j] = Integrate(ref y.W, start.W, relief, y.Theta, shear, v);
            }
        }
    }

    private static Nodes<T> Ones
    {
        get
        {
            Nodes<T> ones = default;
            ((Span<T>)ones).Fill(1.0);
            return ones;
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

    /// <summary>One column of one power at the nodes. V and M follow from these, so they need not be kept.</summary>
    private struct Column
    {
        public Nodes<T> W;
        public Nodes<T> Theta;
    }

    [InlineArray(4)]
    private struct Columns
    {
        private Column first;
    }
}

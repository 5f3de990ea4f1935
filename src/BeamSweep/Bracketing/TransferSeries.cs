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
    public const int MaxDegree = 24;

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

    /// <summary>
    /// Writes the powers, each of <see cref="Entries"/> registers, and raises <paramref name="sizes"/> to theirs.
    /// Returns the last one's degree, or −1 if they never get small.
    /// </summary>
    public int Expand(Span<T> powers, double accuracy, Span<T> sizes)
    {
        int sweeps = hasStaticTerms ? StaticSweeps(accuracy) : 0;
        latest = default;
        for (int degree = 0; degree <= MaxDegree; degree++)
        {
            Span<T> matrix = powers.Slice(degree * Entries, Entries);
            for (int column = 0; column < 4; column++)
            {
                State<T> start = degree == 0 ? State<T>.Unit((Component)column) : default;
                State<T> end =
                    hasStaticTerms ? Relax(ref latest[column], start, sweeps)
                    : degree == 0 && column == 0 ? Translate(ref latest[column])
                    : Advance(ref latest[column], start);
                (matrix[column], matrix[4 + column], matrix[8 + column], matrix[12 + column]) = (end.W, end.Theta, end.V, end.M);
            }

            // The diagonal has no dimension, and the next power of every entry is smaller than it in the wave's own units.
            T size = T.Max(T.Abs(matrix[0]), T.Abs(matrix[5]));
            sizes[degree] = T.Max(sizes[degree], size);
            if (T.AllLess(size, accuracy) && degree > 0)
            {
                return degree;
            }
        }

        return -1;
    }

    /// <summary>At rest and without k, a deflection at the start is a rigid translation.</summary>
    private static State<T> Translate(ref Column y)
    {
        ((Span<T>)y.W).Fill(1.0);
        return State<T>.Unit(Component.W);
    }

    /// <summary>The next power without N or k: each equation then needs only those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private State<T> Advance(ref Column y, in State<T> start)
    {
        State<T> end;
        end.V = Integrate(ref v, start.V, minusMass, y.W);
        end.M = Integrate(ref m, start.M, minusRotary, y.Theta, minusRelief, v);
        end.Theta = Integrate(ref y.Theta, start.Theta, flexibility, m);
        end.W = Integrate(ref y.W, start.W, relief, y.Theta, shear, v);
        return end;
    }

    /// <summary>The next power with N or k, which tie it to itself: sweep the equations until they settle.</summary>
    private State<T> Relax(ref Column y, State<T> start, int sweeps)
    {
        (earlier, y) = (y, default);
        State<T> end = default;
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            end.V = Integrate(ref v, start.V, minusMass, earlier.W, foundation, y.W);
            for (int i = 0; i < NodeCount; i++)
            {
                m[i] = T.MultiplyAdd(minusRotary[i], earlier.Theta[i], T.MultiplyAdd(tension[i], y.Theta[i], minusRelief[i] * v[i]));
            }

            end.M = Integrate(ref m, start.M, Ones, m);
            end.Theta = Integrate(ref y.Theta, start.Theta, flexibility, m);
            end.W = Integrate(ref y.W, start.W, relief, y.Theta, shear, v);
        }

        return end;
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

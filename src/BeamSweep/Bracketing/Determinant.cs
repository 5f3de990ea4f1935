using System.Runtime.CompilerServices;
using BeamSweep.Model;
using BeamSweep.Numerics;

namespace BeamSweep.Bracketing;

/// <summary>The frequency determinant and the mode count, from one march along the beam with a trial frequency in each lane.</summary>
internal sealed class Determinant<T>(SegmentTable<T> table) : ICountedFunction
    where T : unmanaged, ILanes<T>
{
    // A lane is left alone in segments whose phases add up to less than this: mixing would gain nothing there,
    // and would bury the small forces of a nearly rigid mode, or blur P₀₁ just behind a support.
    private const double HarmlessPhase = 3;

    // A segment this much more flexible than the whole beam would be at its stiffest folds like a hinge, whatever its phase.
    private const double HingeCompliance = 30;

    // A segment grows a state at most e^π-fold, or by its step in stiffness.
    private const int SegmentsPerNormalization = 16;

    private readonly AlignedBuffer<Front> fronts = new();
    private BeamModel model = new();

    public int Stride => T.Count;

    /// <summary>The marches so far, each of one register of trial frequencies.</summary>
    public long Passes { get; private set; }

    /// <summary>Takes the joints from this model, for which the table must have been built.</summary>
    public void Bind(BeamModel beam) => model = beam;

    /// <summary>The abscissa is ⁴√μ, in which the roots are about evenly spaced.</summary>
    public void Evaluate(Span<double> abscissae, Span<double> values, Span<double> counts)
    {
        NoLog<T> log = default;
        Span<T> roots = Lanes.Over<T>(abscissae);
        for (int i = 0; i < roots.Length; i++)
        {
            T square = roots[i] * roots[i];
            (Lanes.Over<T>(values)[i], Lanes.Over<T>(counts)[i]) = March(square * square, ref log);
        }
    }

    /// <summary>The size of the determinant, scaled to at most 1, and the number of modes below λ = μ λ_top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (T Value, T Count) March<TLog>(T mu, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        Passes++;
        ReadOnlySpan<Segment> segments = table.Segments;
        ReadOnlySpan<double> series = table.Coefficients;
        ReadOnlySpan<Joint> joints = model.Joints;
        ref readonly Segment stiffest = ref segments[table.Stiffest];
        ref Front front = ref fronts.Take(1)[0];
        front.Plane.Release();
        front.Count = default;
        front.Mu = mu;

        // Each lane's wavenumber over the top one's scales the weights to that lane's own wave.
        T root = T.Sqrt(T.Sqrt(T.Abs(mu)));
        T relative = T.Min(T.Max(root, Math.Max(table.Phase.Static, 1) / table.Phase.Top), 1.0);
        T inverse = (T)1.0 / relative;
        front.Scale = new(relative * relative * relative, relative, inverse * inverse * inverse, inverse);
        double harmless = HarmlessPhase / segments.Length;
        front.CalmPhase = T.Select(T.IsNegative((root * table.Phase.Top) - HarmlessPhase), HarmlessPhase * 2, (T)harmless / root);
        double calmStaticPhase = table.Phase.Static < HarmlessPhase ? HarmlessPhase : harmless;
        for (int i = 0; i < segments.Length; i++)
        {
            ref readonly Segment segment = ref segments[i];
            front.Weights = segment.Weights<T>() * front.Scale;
            if (segment.Joint != Segment.NoJoint)
            {
                ref readonly Joint joint = ref joints[segment.Joint];
                JointCrossing<T, TLog>.Attachments(ref front.Plane, joint, front.Mu * table.Top, segment.Rigidity, front.Weights, ref log);
                CrossCrack(ref front, joint, segment, ref log);
            }
            else if (i % SegmentsPerNormalization == 0)
            {
                front.Plane.Normalize(front.Weights, ref log);
            }

            log.Entering(i, front.Plane, front.Weights);
            Transfer(ref front, series, segment);
            if (segment.Length * stiffest.Rigidity > HingeCompliance * segment.Rigidity)
            {
                State<T> weights = stiffest.Weights<T>() * front.Scale;
                front.Plane.SortBySoftness(weights, ref log);
                front.Plane.Orthogonalize(weights, T.IsNegative(-1.0), ref log);
            }
            else if (i < segments.Length - 1)
            {
                T grows = T.IsNegative(segment.StaticPhase > calmStaticPhase ? -1.0 : front.CalmPhase - segment.Phase);
                front.Plane.Orthogonalize(front.Weights, grows, ref log);
            }
        }

        CrossCrack(ref front, joints[^1], segments[^1], ref log);
        T value = Close(ref front, joints[^1], ref log);
        return (value, front.Count.Modes);
    }

    /// <summary>Multiplies both solutions by a segment's transfer matrix, and counts the pivot at its start.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Transfer(ref Front front, ReadOnlySpan<double> series, in Segment segment)
    {
        ref Plane<T> plane = ref front.Plane;
        ref Plane<T> after = ref front.After;
        var moved = TransferRows<T>.Displacements(series, segment, front.Mu);
        after.A.W = State<T>.Dot(moved.First, plane.A);
        after.B.W = State<T>.Dot(moved.First, plane.B);
        after.A.Theta = State<T>.Dot(moved.Second, plane.A);
        after.B.Theta = State<T>.Dot(moved.Second, plane.B);
        front.Count.AddSegment(plane, moved.First, moved.Second, after.Displacements, segment.Length);

        var forced = TransferRows<T>.Forces(series, segment, front.Mu);
        T v = State<T>.Dot(forced.First, plane.A), m = State<T>.Dot(forced.Second, plane.A);
        plane.A = new(after.A.W, after.A.Theta, v, m);
        v = State<T>.Dot(forced.First, plane.B);
        m = State<T>.Dot(forced.Second, plane.B);
        plane.B = new(after.B.W, after.B.Theta, v, m);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CrossCrack<TLog>(ref Front front, in Joint joint, in Segment segment, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        if (joint.Compliance > 0)
        {
            JointCrossing<T, TLog>.Crack(ref front.Plane, joint.Compliance, segment.Rigidity, front.Weights, ref log);
            front.Count.AddCrack(front.Plane.Displacements);
        }
    }

    /// <summary>A mode is a solution in the plane whose force and moment the tip's attachments balance.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T Close<TLog>(ref Front front, in Joint tip, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        ref Plane<T> plane = ref front.Plane;
        ref readonly State<T> weights = ref front.Weights;

        // Measured in each lane's own wave, the determinant over the plane's area is close to a sine, and easy to interpolate.
        T aa = State<T>.Dot(weights * plane.A, plane.A), ab = State<T>.Dot(weights * plane.A, plane.B);
        T squaredArea = T.MultiplyAdd(State<T>.Dot(weights * plane.B, plane.B), aa, -(ab * ab));

        T lambda = front.Mu * table.Top;
        T translation = (T)tip.Translation - (lambda * tip.Mass), rotation = (T)tip.Rotation - (lambda * tip.Inertia);
        log.Jumping(plane, Component.W, Component.V, translation, 0.0);
        log.Jumping(plane, Component.Theta, Component.M, rotation, 0.0);
        plane.Jump(Component.W, Component.V, translation);
        plane.Jump(Component.Theta, Component.M, rotation);
        log.Ended(plane);

        T determinant = Plane<T>.Minor(plane.A.V, plane.B.V, plane.A.M, plane.B.M);
        (T forceStiffness, T momentStiffness) = plane.Stiffness;
        front.Count.AddTip(tip, determinant, T.MultiplyAdd(forceStiffness, weights.V, momentStiffness * weights.M));
        T rowSizes = T.MultiplyAdd(translation * translation, weights.V, weights.W) * T.MultiplyAdd(rotation * rotation, weights.M, weights.Theta);
        return T.Abs(determinant) / (T.Sqrt(T.Max(T.Abs(squaredArea), 1e-300)) * T.Sqrt(rowSizes));
    }

    /// <summary>What the march carries. Held in aligned memory, it leaves the registers to the transfer matrix.</summary>
    private struct Front
    {
        public Plane<T> Plane;
        public Plane<T> After;
        public ModeCount<T> Count;
        public T Mu;
        public T CalmPhase;
        public State<T> Scale;
        public State<T> Weights;
    }
}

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

    // The radians after which the basis must be put right again, where the tolerance has three digits to spare.
    private const double AffordableGrowth = 4.5;

    // A segment grows a state at most e^π-fold, or by its step in stiffness.
    private const int SegmentsPerNormalization = 16;

    private const double Huge = 1e290;

    private readonly AlignedBuffer<Front<T>> fronts = new();
    private BeamModel model = new();

    public int Stride => T.Count;

    /// <summary>The marches so far, each of one register of trial frequencies.</summary>
    public long Passes { get; private set; }

    /// <summary>Takes the joints from this model, for which the table must have been built.</summary>
    public void Bind(BeamModel beam) => model = beam;

    /// <summary>Whether the basis is put right after every segment, as mode shapes need.</summary>
    public bool KeepsAllDigits { get; set; }

    /// <summary>The abscissa is ⁴√μ, in which the roots are about evenly spaced.</summary>
    public void Evaluate(Span<double> abscissae, Span<double> values, Span<double> unscaled, Span<double> counts, bool parityIsEnough)
    {
        NoLog<T> log = default;
        Span<T> roots = Lanes.Over<T>(abscissae);
        for (int i = 0; i < roots.Length; i++)
        {
            (Lanes.Over<T>(values)[i], Lanes.Over<T>(unscaled)[i], Lanes.Over<T>(counts)[i]) = March(
                roots[i],
                1,
                counts: !parityIsEnough,
                ref log
            );
        }
    }

    /// <summary>
    /// The size of the determinant, both scaled to at most 1 and as it is, and the number of modes below λ = ±root⁴ λ_top.
    /// Unless it <paramref name="counts"/>, only whether that number is odd: the determinant's sign.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (T Value, T Unscaled, T Count) March<TLog>(T root, int sign, bool counts, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        Passes++;
        ReadOnlySpan<Segment> segments = table.Segments;
        ReadOnlySpan<double> series = table.Coefficients;
        ReadOnlySpan<Joint> joints = model.Joints;
        ref readonly Segment stiffest = ref segments[table.Stiffest];
        ref Front<T> front = ref fronts.Take(1)[0];
        front.Count = default;
        front.Counts = counts;
        front.Mu = root * root * (root * root) * sign;

        // Each lane's wavenumber over the top one's scales the weights to that lane's own wave.
        T relative = T.Min(T.Max(root, Math.Max(table.Phase.Static, 1) / table.Phase.Top), 1.0),
            inverse = (T)1.0 / relative;
        front.Scale = new(relative * relative * relative, relative, inverse * inverse * inverse, inverse);
        double harmless = HarmlessPhase / segments.Length;
        front.CalmPhase = T.Select(T.IsNegative((root * table.Phase.Top) - HarmlessPhase), HarmlessPhase * 2, (T)harmless / root);
        double calmStaticPhase = table.Phase.Static < HarmlessPhase ? HarmlessPhase : harmless;
        double largestRoot = Lanes.Largest(root),
            grown = 0,
            maxGrowth = table.Resolution.Accuracy > 1e-11 && !KeepsAllDigits ? AffordableGrowth : 0;

        // A bare support needs no crossing.
        bool isBare = joints[0] is { Translation: 0 or Joint.Rigid, Rotation: 0 or Joint.Rigid, Mass: 0, Inertia: 0 };
        front.Plane.Start(isBare && joints[0].HoldsDeflection, isBare && joints[0].HoldsRotation);
        for (int i = 0; i < segments.Length; i++)
        {
            ref readonly Segment segment = ref segments[i];
            if (segment.Joint != Segment.NoJoint)
            {
                ref readonly Joint joint = ref joints[segment.Joint];
                if (i > 0 ? joint is not { Translation: 0, Rotation: 0, Mass: 0, Inertia: 0 } : !isBare)
                {
                    JointCrossing<T, TLog>.Attachments(
                        ref front.Plane,
                        joint,
                        front.Mu * table.Top,
                        segment.Rigidity,
                        front.Weigh(segment),
                        ref log
                    );
                }

                if (joint.Compliance > 0)
                {
                    CrossCrack(ref front, joint.Compliance, segment, stiffest, ref log);
                }
            }
            else if (i % SegmentsPerNormalization == 0)
            {
                front.Plane.Normalize(front.Weigh(segment), ref log);
            }

            log.Entering(i, front.Plane, front.Scale);
            if (table.IsPiecewiseUniform)
            {
                TransferAgain(ref front, series, segment);
            }
            else
            {
                Transfer(ref front, series, segment);
            }

            grown += double.MaxNative(largestRoot * segment.Phase, segment.StaticPhase);
            if (segment.Length * stiffest.Rigidity > HingeCompliance * segment.Rigidity)
            {
                Fold(ref front, stiffest, ref log);
            }
            else if (grown > maxGrowth && i < segments.Length - 1)
            {
                T grows = T.IsNegative(segment.StaticPhase > calmStaticPhase ? -1.0 : front.CalmPhase - segment.Phase);
                front.Plane.Orthogonalize(front.Weigh(segment), grows, ref log);
                grown = segment.Phase * largestRoot > harmless || segment.StaticPhase > calmStaticPhase ? 0 : grown;
            }
        }

        if (joints[^1].Compliance > 0)
        {
            CrossCrack(ref front, joints[^1].Compliance, segments[^1], stiffest, ref log);
        }

        front.Weigh(segments[^1]);
        (T value, T unscaled) = Close(ref front, joints[^1], ref log);
        return (value, unscaled, front.Count.Modes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Fold<TLog>(ref Front<T> front, in Segment stiffest, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        front.Plane.SortBySoftness(front.Weigh(stiffest), ref log);
        front.Plane.Orthogonalize(front.Weights, T.IsNegative(-1.0), ref log);
    }

    /// <summary>Multiplies both solutions by a segment's transfer matrix, half of it at a time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Transfer(ref Front<T> front, ReadOnlySpan<double> series, in Segment segment)
    {
        front.Move(TransferRows<T>.Displacements(series, segment.Offset, segment.Degree, front.Mu), segment.Length);
        front.Load(TransferRows<T>.Forces(series, segment.Offset, segment.Degree, front.Mu));
    }

    /// <summary>The same, keeping the matrix for the segments that repeat this one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void TransferAgain(ref Front<T> front, ReadOnlySpan<double> series, in Segment segment)
    {
        if (!segment.Repeats)
        {
            front.Displacements = TransferRows<T>.Displacements(series, segment.Offset, segment.Degree, front.Mu);
            front.Forces = TransferRows<T>.Forces(series, segment.Offset, segment.Degree, front.Mu);
        }

        front.Move(front.Displacements, segment.Length);
        front.Load(front.Forces);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CrossCrack<TLog>(ref Front<T> front, double compliance, in Segment segment, in Segment stiffest, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        // In a deep notch, a crack that is nothing beside its own segment may still be a hinge to the rest of the beam.
        bool isHinge = compliance * segment.Rigidity <= 1 && compliance * stiffest.Rigidity > HingeCompliance;
        ref readonly Segment scale = ref isHinge ? ref stiffest : ref segment;
        JointCrossing<T, TLog>.Crack(ref front.Plane, compliance, scale.Rigidity, front.Weigh(scale), ref log);
        front.Count.AddCrack(front.Plane.Displacements);
    }

    /// <summary>A mode is a solution in the plane whose force and moment the tip's attachments balance.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (T Value, T Unscaled) Close<TLog>(ref Front<T> front, in Joint tip, ref TLog log)
        where TLog : IMarchLog<T>, allows ref struct
    {
        ref Plane<T> plane = ref front.Plane;
        ref readonly State<T> weights = ref front.Weights;

        // Measured in each lane's own wave, the determinant over the plane's area is close to a sine, and easy to interpolate.
        T aa = State<T>.Dot(weights * plane.A, plane.A),
            ab = State<T>.Dot(weights * plane.A, plane.B);
        T squaredArea = T.MultiplyAdd(State<T>.Dot(weights * plane.B, plane.B), aa, -(ab * ab));

        T lambda = front.Mu * table.Top;
        T translation = (T)tip.Translation - (lambda * tip.Mass),
            rotation = (T)tip.Rotation - (lambda * tip.Inertia);
        log.Jumping(plane, Component.W, Component.V, translation, 0.0);
        log.Jumping(plane, Component.Theta, Component.M, rotation, 0.0);
        plane.Jump(Component.W, Component.V, translation);
        plane.Jump(Component.Theta, Component.M, rotation);
        log.Ended(plane);

        T determinant = Plane<T>.Minor(plane.A.V, plane.B.V, plane.A.M, plane.B.M);
        (T forceStiffness, T momentStiffness) = plane.Stiffness;
        front.Count.AddTip(tip, determinant, T.MultiplyAdd(forceStiffness, weights.V, momentStiffness * weights.M));
        front.Count.Modes = front.Counts ? front.Count.Modes : T.IsNegative(determinant) & 1.0;
        T rowSizes =
            T.MultiplyAdd(translation * translation, weights.V, weights.W) * T.MultiplyAdd(rotation * rotation, weights.M, weights.Theta);
        T value = T.Abs(determinant) / (T.Sqrt(T.Max(T.Abs(squaredArea), 1e-300)) * T.Sqrt(rowSizes));

        // Infinity would pass for a large value, and zero for a root.
        T unscaled = T.Abs(determinant) / plane.Stretch;
        T isInRange = T.IsNegative(unscaled - Huge) & T.IsNegative((T)(1 / Huge) - unscaled);
        return (value, T.Select(isInRange, unscaled, double.NaN));
    }
}

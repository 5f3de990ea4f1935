using System.Runtime.InteropServices;
using BeamSweep.Model;
using BeamSweep.Numerics;

namespace BeamSweep.Bracketing;

/// <summary>A beam cut into segments, each with its transfer matrix as a polynomial in μ = λ/<see cref="Top"/>.</summary>
internal sealed class SegmentTable<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Room for the most modes, stations and attachments together, in some tens of megabytes.</summary>
    public const int MaxSegments = 30_000;

    // Aim below the limit, so that a taper's extremes seldom force a second cut.
    private const double PhaseAim = 0.945;

    // Two cuts that are meant to coincide may differ by rounding, and the sliver between them may hold a step.
    private const double Sliver = 1e-14;

    public static readonly Outcome Diverges = Outcome.Failed("a transfer series does not converge; the beam's properties vary too sharply");

    private static readonly Outcome TooManySegments = Outcome.Failed(
        $"the beam needs more than {MaxSegments} segments; ask for fewer modes, or check the axial force, foundation and taper"
    );

    private readonly AlignedBuffer<TransferSeries<T>> workspace = new();
    private readonly AlignedBuffer<T> powers = new();
    private readonly AlignedBuffer<Segment> segments = new();

    // The ends of the segments still to do, the nearest last.
    private readonly List<double> pending = [];
    private readonly TableSource source = new();
    private Outcome outcome;
    private int segmentCount;
    private int powerCount;
    private int nextJoint;

    /// <summary>The highest λ = Ω² at which the table holds.</summary>
    public double Top { get; private set; }

    public Resolution Resolution { get; private set; }

    /// <summary>Whether some segments may repeat the one before.</summary>
    public bool IsPiecewiseUniform { get; private set; }

    /// <summary>The sums of the segments' phases.</summary>
    public (double Top, double Static) Phase { get; private set; }

    /// <summary>The index of the segment of greatest EI.</summary>
    public int Stiffest { get; private set; }

    public long PowersExpanded => workspace.Take(1)[0].PowersExpanded;

    public ReadOnlySpan<Segment> Segments => segments.Span[..segmentCount];

    /// <summary>A segment's entry e of power n is at its offset + (16 n + e)·lanes.</summary>
    public ReadOnlySpan<double> Coefficients => MemoryMarshal.Cast<T, double>(powers.Span);

    /// <summary>Builds the table, unless it is that of the beam before: one that differs only in what acts at its joints.</summary>
    public Outcome Build(BeamModel model, WaveSurvey<T> survey, double top, in Resolution resolution)
    {
        if (!source.Replace(model, top, resolution))
        {
            return outcome;
        }

        (Top, Resolution, segmentCount, powerCount, nextJoint, Phase, Stiffest) = (top, resolution, 0, 0, 0, default, 0);
        IsPiecewiseUniform = model.Field.IsPiecewiseUniform;
        survey.AccumulatePhase(top);

        // A uniform piece is taken whole, and is one segment several times over.
        outcome = PlanCuts(model.Cuts, survey, IsPiecewiseUniform ? double.MaxValue : PhaseAim * resolution.MaxPhase)
            ? Expand(model, resolution)
            : TooManySegments;
        return outcome;
    }

    /// <summary>
    /// The series of some stretches that lie within segments, as <see cref="TransferSeries{T}.Expand"/> gives them.
    /// No root depends on these, so their error cannot mix close modes, and needs no finer share than the collocation's.
    /// </summary>
    public int Expand(CoefficientField field, T start, T length, Span<T> into)
    {
        ref TransferSeries<T> series = ref workspace.Take(1)[0];
        return series.Sample(field, start, length, Top) ? series.Expand(into, Resolution.Accuracy) : -1;
    }

    private Outcome Expand(BeamModel model, in Resolution resolution)
    {
        ref TransferSeries<T> series = ref workspace.Take(1)[0];
        for (double position = 0; pending.Count > 0;)
        {
            int count = Math.Min(T.Count, pending.Count);
            (T start, T length) = NextBatch(position, count);
            T copies = IsPiecewiseUniform ? Copies(model.Field, start, length, resolution.MaxPhase) : 1.0;
            length /= copies;
            if (!series.Sample(model.Field, start, length, Top))
            {
                return Outcome.Buckled;
            }

            T wavenumber = Dispersion.Fastest(series.Extreme, Top);
            T excess = IsPiecewiseUniform
                ? 0.0
                : T.Max(wavenumber * length / resolution.MaxPhase, series.WorstRoughness() / resolution.MaxRoughness);
            bool isSplit = !T.AllLess(excess, 1.0) && Split(start, length, excess, count);
            if (!T.AllLess(copies * count, MaxSegments - segmentCount - pending.Count))
            {
                return TooManySegments;
            }

            if (isSplit)
            {
                continue;
            }

            const int Entries = TransferSeries<T>.Entries;
            int degree = series.Expand(powers.Take(powerCount + TransferSeries<T>.MaxSize)[powerCount..], resolution.SeriesAccuracy);
            if (degree < 0)
            {
                return Diverges;
            }

            Record(model.Joints, series.Extreme, start, length, copies, wavenumber, count, degree);
            powerCount += (degree + 1) * Entries;
            position = pending[^count];
            CollectionsMarshal.SetCount(pending, pending.Count - count);
        }

        return Outcome.Ok;
    }

    /// <summary>Into how many equal segments each uniform piece must go.</summary>
    private T Copies(CoefficientField field, T start, T length, double maxPhase)
    {
        T copies = length * Dispersion.Fastest(field.At(start, length * 0.5), Top) / maxPhase;
        foreach (ref double lane in Lanes.Of(ref copies))
        {
            lane = lane >= 0 ? Math.Floor(lane) + 1 : 1;
        }

        return copies;
    }

    /// <summary>Divides each smooth piece into segments of equal phase.</summary>
    private bool PlanCuts(ReadOnlySpan<double> cuts, WaveSurvey<T> survey, double phaseAim)
    {
        pending.Clear();
        double endPhase = survey.PhaseAt(1);
        if (!((endPhase / phaseAim) + cuts.Length < MaxSegments))
        {
            return false;
        }

        for (int piece = cuts.Length - 1; piece > 0; piece--)
        {
            double startPhase = survey.PhaseAt(cuts[piece - 1]);
            int parts = (int)Math.Ceiling((endPhase - startPhase) / phaseAim);
            double step = (endPhase - startPhase) / parts;
            pending.Add(cuts[piece]);
            for (int part = parts - 1; part > 0; part--)
            {
                pending.Add(survey.LocationOf(startPhase + (part * step)));
            }

            endPhase = startPhase;
        }

        return true;
    }

    /// <summary>The next segments, one per lane. Spare lanes repeat the last.</summary>
    private (T Start, T Length) NextBatch(double position, int count)
    {
        T start = default,
            end = default;
        for (int lane = 0; lane < T.Count; lane++)
        {
            int index = Math.Min(lane, count - 1);
            Lanes.Of(ref start)[lane] = index == 0 ? position : pending[^index];
            Lanes.Of(ref end)[lane] = pending[^(index + 1)];
        }

        return (start, end - start);
    }

    /// <summary>Halves each segment that is too long or too rough. False if all of those are slivers.</summary>
    private bool Split(T start, T length, T excess, int count)
    {
        int total = pending.Count;
        for (int lane = 0; lane < count; lane++)
        {
            if (!(Lanes.Of(ref excess)[lane] < 1) && Lanes.Of(ref length)[lane] > Sliver)
            {
                pending.Insert(total - lane, Lanes.Of(ref start)[lane] + (Lanes.Of(ref length)[lane] / 2));
            }
        }

        return pending.Count > total;
    }

    private void Record(ReadOnlySpan<Joint> joints, in Coefficients<T> c, T start, T length, T copies, T wavenumber, int count, int degree)
    {
        T phase = wavenumber * length,
            staticPhase = length * Dispersion.Fastest(c, 0.0);

        // A wave longer than the beam says nothing about its stiffness.
        wavenumber = T.Max(wavenumber, 1.0);
        T rigidity = (T)1.0 / c.Flexibility,
            wavelength = (T)1.0 / wavenumber;
        T momentStiffness = rigidity * wavenumber,
            momentCompliance = c.Flexibility * wavelength;
        T forceCompliance = T.MultiplyAdd(momentCompliance, wavelength, c.ShearFlexibility) * wavelength;
        T forceStiffness = (T)1.0 / forceCompliance;
        for (int lane = 0; lane < count; lane++)
        {
            int repeats = (int)Lanes.Of(ref copies)[lane];
            Span<Segment> all = segments.Take(segmentCount + repeats);
            ref Segment segment = ref all[segmentCount];
            segment.Start = Lanes.Of(ref start)[lane];
            segment.Length = Lanes.Of(ref length)[lane];
            segment.Joint = joints[nextJoint].Location == segment.Start ? nextJoint++ : Segment.NoJoint;
            segment.Offset = (powerCount * T.Count) + lane;
            segment.Degree = degree;
            segment.Repeats = false;
            segment.Rigidity = Lanes.Of(ref rigidity)[lane];
            segment.Phase = Lanes.Of(ref phase)[lane];
            segment.StaticPhase = Lanes.Of(ref staticPhase)[lane];
            segment.ForceStiffness = Lanes.Of(ref forceStiffness)[lane];
            segment.MomentStiffness = Lanes.Of(ref momentStiffness)[lane];
            segment.ForceCompliance = Lanes.Of(ref forceCompliance)[lane];
            segment.MomentCompliance = Lanes.Of(ref momentCompliance)[lane];
            for (int copy = 1; copy < repeats; copy++)
            {
                all[segmentCount + copy] = segment with
                {
                    Start = segment.Start + (copy * segment.Length),
                    Joint = Segment.NoJoint,
                    Repeats = true,
                };
            }

            Stiffest = segment.Rigidity > all[Stiffest].Rigidity ? segmentCount : Stiffest;
            Phase = (Phase.Top + (repeats * segment.Phase), Phase.Static + (repeats * segment.StaticPhase));
            segmentCount += repeats;
        }
    }
}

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
    private const double PhaseAim = 0.9;

    // Two cuts that are meant to coincide may differ by rounding, and the sliver between them may hold a step.
    private const double Sliver = 1e-14;

    private static readonly Outcome TooManySegments = Outcome.Failed(
        $"the beam needs more than {MaxSegments} segments; ask for fewer modes, or check the axial force, foundation and taper");

    private readonly AlignedBuffer<TransferSeries<T>> workspace = new();
    private readonly AlignedBuffer<T> powers = new();
    private readonly AlignedBuffer<Segment> segments = new();

    // The ends of the segments still to do, the nearest last.
    private readonly List<double> pending = [];
    private int segmentCount;
    private int powerCount;
    private int nextJoint;

    /// <summary>The highest λ = Ω² at which the table holds.</summary>
    public double Top { get; private set; }

    /// <summary>The sums of the segments' phases.</summary>
    public (double Top, double Static) Phase { get; private set; }

    /// <summary>The index of the segment of greatest EI.</summary>
    public int Stiffest { get; private set; }

    public ReadOnlySpan<Segment> Segments => segments.Span[..segmentCount];

    /// <summary>A segment's entry e of power n is at its offset + (16 n + e)·lanes.</summary>
    public ReadOnlySpan<double> Coefficients => MemoryMarshal.Cast<T, double>(powers.Span);

    public Outcome Build(BeamModel model, WaveSurvey<T> survey, double top, in Resolution resolution)
    {
        (Top, segmentCount, powerCount, nextJoint, Phase, Stiffest) = (top, 0, 0, 0, default, 0);
        survey.AccumulatePhase(top);
        if (!PlanCuts(model.Cuts, survey, PhaseAim * resolution.MaxPhase))
        {
            return TooManySegments;
        }

        ref TransferSeries<T> series = ref workspace.Take(1)[0];
        for (double position = 0; pending.Count > 0;)
        {
            int count = Math.Min(T.Count, pending.Count);
            (T start, T length) = NextBatch(position, count);
            if (!series.Sample(model.Field, start, length, top))
            {
                return Outcome.Buckled;
            }

            T wavenumber = Dispersion.Fastest(series.Extreme, top);
            T excess = T.Max(wavenumber * length / resolution.MaxPhase, series.WorstRoughness() / resolution.MaxRoughness);
            if (!T.AllLess(excess, 1.0) && Split(start, length, excess, count))
            {
                if (segmentCount + pending.Count > MaxSegments)
                {
                    return TooManySegments;
                }

                continue;
            }

            const int Entries = TransferSeries<T>.Entries;
            int degree = series.Expand(powers.Take(powerCount + ((TransferSeries<T>.MaxDegree + 1) * Entries))[powerCount..], resolution.Accuracy);
            if (degree < 0)
            {
                return Outcome.Failed("a transfer series does not converge; the beam's properties vary too sharply");
            }

            Record(model.Joints, series.Extreme, start, length, wavenumber, count, degree);
            powerCount += (degree + 1) * Entries;
            position = pending[^count];
            CollectionsMarshal.SetCount(pending, pending.Count - count);
        }

        return Outcome.Ok;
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
        T start = default, end = default;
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

    private void Record(ReadOnlySpan<Joint> joints, in Coefficients<T> c, T start, T length, T wavenumber, int count, int degree)
    {
        T phase = wavenumber * length, staticPhase = length * Dispersion.Fastest(c, 0.0);

        // A wave longer than the beam says nothing about its stiffness.
        wavenumber = T.Max(wavenumber, 1.0);
        T rigidity = (T)1.0 / c.Flexibility, wavelength = (T)1.0 / wavenumber;
        T momentStiffness = rigidity * wavenumber, momentCompliance = c.Flexibility * wavelength;
        T forceCompliance = T.MultiplyAdd(momentCompliance, wavelength, c.ShearFlexibility) * wavelength;
        T forceStiffness = (T)1.0 / forceCompliance;
        Span<Segment> all = segments.Take(segmentCount + count), added = all[segmentCount..];
        for (int lane = 0; lane < added.Length; lane++)
        {
            ref Segment segment = ref added[lane];
            segment.Start = Lanes.Of(ref start)[lane];
            segment.Length = Lanes.Of(ref length)[lane];
            segment.Joint = joints[nextJoint].Location == segment.Start ? nextJoint++ : Segment.NoJoint;
            segment.Offset = (powerCount * T.Count) + lane;
            segment.Degree = degree;
            segment.Rigidity = Lanes.Of(ref rigidity)[lane];
            segment.Phase = Lanes.Of(ref phase)[lane];
            segment.StaticPhase = Lanes.Of(ref staticPhase)[lane];
            Stiffest = segment.Rigidity > all[Stiffest].Rigidity ? segmentCount + lane : Stiffest;
            Phase = (Phase.Top + segment.Phase, Phase.Static + segment.StaticPhase);
            segment.ForceStiffness = Lanes.Of(ref forceStiffness)[lane];
            segment.MomentStiffness = Lanes.Of(ref momentStiffness)[lane];
            segment.ForceCompliance = Lanes.Of(ref forceCompliance)[lane];
            segment.MomentCompliance = Lanes.Of(ref momentCompliance)[lane];
        }

        segmentCount += count;
    }
}

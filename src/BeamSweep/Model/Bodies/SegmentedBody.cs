using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Model.Bodies;

/// <summary>One segment: a body whose own x runs from 0 to 1, and its coefficients at its start in the whole beam's units.</summary>
/// <param name="Body">Its coefficients over those at its start.</param>
/// <param name="Flexibility">The factor on 1/EI and 1/κGA.</param>
/// <param name="Inertia">The factor on ρA and ρI.</param>
/// <param name="Mass">The factor on its mass per length, which for a shaft is not the same.</param>
internal readonly record struct BodySegment(Body Body, double Flexibility, double Inertia, double Mass);

/// <summary>Bodies that follow each other. At a step, the coefficients are those on its +x side.</summary>
/// <param name="Steps">Where each starts, and then 1.</param>
/// <param name="Segments">From the root.</param>
internal sealed record SegmentedBody(ValueList<double> Steps, ValueList<BodySegment> Segments) : PiecewiseBody
{
    public override ValueList<double> Cuts => Steps;

    public override bool HasShearDeformation { get; } = Any(Segments, static body => body.HasShearDeformation);

    public override bool HasRotaryInertia => Any(Segments, static body => body.HasRotaryInertia);

    public override bool IsUniform { get; } = !Any(Segments, static body => !body.IsUniform);

    public override double MassAt(double x, double notch)
    {
        (BodySegment segment, double own) = Locate(x);
        return segment.Mass * segment.Body.MassAt(own, notch);
    }

    public override double HeightAt(double x)
    {
        (BodySegment segment, double own) = Locate(x);
        return segment.Body.HeightAt(own);
    }

    public override (Lanes256 Area, Lanes256 Modulus) SectionAt(int piece, Lanes256 origin, Lanes256 offset, Lanes256 notch)
    {
        double perLength = 1 / (Steps[piece + 1] - Steps[piece]);
        return Segments[piece].Body.SectionAt(0, (origin - Steps[piece]) * perLength, offset * perLength, notch);
    }

    public override bool WallsFitAt(double x, double notch)
    {
        (BodySegment segment, double own) = Locate(x);
        return segment.Body.WallsFitAt(own, notch);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Fill(in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, int likelyPiece, ref Coefficients<Lanes256> c)
    {
        if (Intervals.FindCommon(Steps.Span, origin + offset, likelyPiece) is >= 0 and var piece)
        {
            FillPiece(piece, origin, offset, notch, ref c);
        }
        else
        {
            FillEach(Steps.Span, likelyPiece, origin, offset, notch, ref c);
        }
    }

    [MethodImpl(AggressiveInlining)]
    protected override void FillPiece(int piece, in Lanes256 origin, in Lanes256 offset, in Lanes256 notch, ref Coefficients<Lanes256> c)
    {
        ref readonly BodySegment segment = ref Segments[piece];
        double perLength = 1 / (Steps[piece + 1] - Steps[piece]);
        segment.Body.Fill((origin - Steps[piece]) * perLength, offset * perLength, notch, 0, ref c);
        c.Flexibility *= segment.Flexibility;
        c.ShearFlexibility *= segment.Flexibility;
        c.Mass *= segment.Inertia;
        c.RotaryInertia *= segment.Inertia;
    }

    private static bool Any(ValueList<BodySegment> segments, Func<Body, bool> condition)
    {
        foreach (ref readonly BodySegment segment in segments)
        {
            if (condition(segment.Body))
            {
                return true;
            }
        }

        return false;
    }

    private (BodySegment Segment, double OwnX) Locate(double x)
    {
        int index = Intervals.Find(Steps.Span, x);
        return (Segments[index], (x - Steps[index]) / (Steps[index + 1] - Steps[index]));
    }
}

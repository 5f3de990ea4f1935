using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BeamSweep.Model;
using BeamSweep.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BeamSweep.Compiling;

/// <summary>Turns soil, added mass, gravity and spin into the curves of a field (docs/theory.md, "Gravity and spin").</summary>
internal sealed class Surroundings
{
    // Of ρA and ρI in x, where height, width and walls are linear.
    private const int MassDegree = 2;
    private const int RotaryDegree = 4;

    // Follows a quarter wave of a notch's cosine, to the eighth power, to rounding.
    private const int NotchedDegree = PowerSeries.MaxTerms - 1;

    private readonly BareBeam beam;
    private readonly BeamBody body;
    private readonly BodyForces forces;
    private readonly ValueList<double> cuts;
    private readonly bool isNotched;

    // The beam's own coefficients, with only that added mass which has weight.
    private readonly CoefficientField weighed;

    private Surroundings(in BareBeam beam, BeamBody body, in BodyForces forces)
    {
        this.beam = beam;
        this.body = body;
        this.forces = forces;
        weighed = new(body.Body, beam.Zones, default, default);
        cuts = Cuts.Merge(weighed.Cuts, CollectionsMarshal.AsSpan(Edges()));
        if (!beam.AddedMasses.IsEmpty)
        {
            weighed = new(body.Body, beam.Zones, default, default, default, AddedMass(withWeightless: false));
        }

        foreach (DamageZone zone in beam.Zones)
        {
            isNotched |= zone.ChangesHeight;
        }
    }

    public static CoefficientField FieldOf(in BareBeam beam, BeamBody body, in BodyForces forces)
    {
        if (forces.AreZero && beam.Soil.IsEmpty && beam.AddedMasses.IsEmpty)
        {
            Curve axialForce = Curve.Constant(beam.AxialForce.Over(body.Scales.Force));
            return new(body.Body, beam.Zones, axialForce, Curve.Constant(beam.Foundation.Over(body.Scales.Foundation)));
        }

        var all = new Surroundings(beam, body, forces);
        bool onlyShifts =
            forces.MassSoftening > 0
            && !body.Body.HasRotaryInertia
            && beam is { Soil.IsEmpty: true, AddedMasses.IsEmpty: true, Foundation.Value: 0 };
        return new(
            body.Body,
            beam.Zones,
            all.AxialForce(),
            onlyShifts ? default : all.Foundation(),
            all.RotaryFoundation(),
            all.AddedMass(withWeightless: true)
        )
        {
            SpinSoftening = onlyShifts ? forces.MassSoftening : 0,
        };
    }

    private List<double> Edges()
    {
        List<double> edges = [];
        foreach (Soil soil in beam.Soil)
        {
            edges.AddRange(body.Place(soil.Start), body.Place(soil.End));
        }

        foreach (AddedMass added in beam.AddedMasses)
        {
            edges.AddRange(body.Place(added.Start), body.Place(added.End));
        }

        foreach (PointMass mass in beam.Masses)
        {
            if (!forces.AreZero && mass.Location is > 0 and < 1)
            {
                edges.Add(body.Place(mass.Location));
            }
        }

        return edges;
    }

    private bool Covers(double start, double end, double x) => body.Place(start) <= x && x < body.Place(end);

    private Curve AddedMass(bool withWeightless)
    {
        return beam.AddedMasses.IsEmpty ? default : Curve.Fit(cuts, 0, Sum);

        Lanes256 Sum(int piece, Lanes256 offset)
        {
            double sum = 0;
            foreach (AddedMass added in beam.AddedMasses)
            {
                bool counts = Covers(added.Start, added.End, cuts[piece]) && (withWeightless || !added.IsWeightless);
                sum += counts ? added.MassPerLength.Over(body.Scales.MassPerLength) : 0;
            }

            return sum;
        }
    }

    /// <summary>N(x): the axial force at the tip, and the pull on all the mass beyond x.</summary>
    private Curve AxialForce()
    {
        double atTip = beam.AxialForce.Over(body.Scales.Force);
        if (forces.AreZero)
        {
            return Curve.Constant(atTip);
        }

        double[] concentrated = new double[cuts.Length];
        concentrated[^1] = atTip;
        foreach (PointMass mass in beam.Masses)
        {
            double x = body.Place(mass.Location);
            double centre = x + mass.Offset.Over(body.Scales.Length);
            concentrated[cuts.Span.BinarySearch(x)] += mass.Mass.Over(body.Scales.Mass) * forces.PullAt(centre);
        }

        int degree = isNotched ? NotchedDegree : MassDegree + (forces.SquaredSpeed > 0 ? 1 : 0);
        return Curve.SumBeyond(Curve.Fit(cuts, degree, PullPerLength), cuts, concentrated);
    }

    private Curve Foundation() =>
        forces.MassSoftening > 0 ? Curve.Fit(cuts, isNotched ? NotchedDegree : MassDegree, SoftenedSoil)
        : !beam.Soil.IsEmpty ? Curve.Fit(cuts, 1, SoilModulus)
        : Curve.Constant(beam.Foundation.Over(body.Scales.Foundation));

    private Curve RotaryFoundation() =>
        forces.RotarySoftening > 0 && body.Body.HasRotaryInertia
            ? Curve.Fit(cuts, isNotched ? NotchedDegree : RotaryDegree, RotarySoftening)
            : default;

    [MethodImpl(AggressiveOptimization)]
    private Lanes256 PullPerLength(int piece, Lanes256 offset)
    {
        weighed.At(cuts[piece], offset, out Coefficients<Lanes256> c, piece);
        return c.Mass * Lanes256.MultiplyAdd(offset, forces.SquaredSpeed, forces.PullAt(cuts[piece]));
    }

    [MethodImpl(AggressiveOptimization)]
    private Lanes256 SoftenedSoil(int piece, Lanes256 offset)
    {
        weighed.At(cuts[piece], offset, out Coefficients<Lanes256> c, piece);
        return SoilModulus(piece, offset) - (c.Mass * forces.MassSoftening);
    }

    [MethodImpl(AggressiveOptimization)]
    private Lanes256 RotarySoftening(int piece, Lanes256 offset)
    {
        weighed.At(cuts[piece], offset, out Coefficients<Lanes256> c, piece);
        return c.RotaryInertia * -forces.RotarySoftening;
    }

    private Lanes256 SoilModulus(int piece, Lanes256 offset)
    {
        double unit = body.Scales.Foundation;
        Lanes256 sum = beam.Foundation.Over(unit);
        foreach (Soil soil in beam.Soil)
        {
            if (Covers(soil.Start, soil.End, cuts[piece]))
            {
                double first = soil.Stiffness.Over(unit);
                double slope = ((soil.EndStiffness?.Over(unit) ?? first) - first) / (soil.End - soil.Start);
                sum += Lanes256.MultiplyAdd(offset + (cuts[piece] - soil.Start), slope, first);
            }
        }

        return sum;
    }
}

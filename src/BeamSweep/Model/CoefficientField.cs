using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BeamSweep.Numerics;

namespace BeamSweep.Model;

/// <summary>
/// A beam's coefficients as functions of x. A point is given as an origin and a small offset, whose sum is never formed:
/// that would blur a hairline notch or the tip of a wedge.
/// </summary>
internal sealed class CoefficientField
{
    // Enough to find the narrowest point of a notch that lies on a taper or on another notch.
    private const int WallChecksPerZone = 32;

    private readonly List<DamageZone> zones = [];
    private Profile? profile;
    private Beam? bar;
    private SectionGeometry geometry;
    private double heightTaper;
    private double widthTaper;
    private double rootShearFlexibility;
    private double rootRotaryInertia;

    /// <summary>NL²/EI₀.</summary>
    public double AxialForce { get; set; }

    /// <summary>kL⁴/EI₀.</summary>
    public double Foundation { get; private set; }

    public bool HasShearDeformation => rootShearFlexibility > 0;

    /// <summary>Whether the coefficients are constant between the cuts.</summary>
    public bool IsPiecewiseUniform { get; private set; }

    /// <summary>Stays the same from one beam to the next only if the coefficients do, apart from N and k.</summary>
    public long Edition { get; private set; }

    public void Load(Beam beam, in SectionGeometry section, in BeamScales scales, double slenderness)
    {
        (double, double, double, double, Profile?) before = (heightTaper, widthTaper, rootShearFlexibility, rootRotaryInertia, profile);
        bool isSame = geometry.HasLawOf(section) && bar is null;
        (profile, geometry, heightTaper, widthTaper) = (beam.Profile, section, beam.HeightTaper, beam.WidthTaper);
        AxialForce = beam.AxialForce.Over(scales.Force);
        Foundation = beam.Foundation.Over(scales.Foundation);

        // For a profile these two are the factors that take the dimensions out of its columns.
        bool shears = BeamRules.HasShearDeformation(beam.Theory) && profile is not { Root.ShearStiffness: null };
        bar = Bar.Is(beam) ? beam : null;
        rootShearFlexibility =
            bar is not null ? 1
            : !shears ? 0
            : profile is not null ? scales.Force
            : beam.Material.YoungsOverShearModulus / (ShearCoefficient.Of(beam.Section, beam.Material.Nu) * slenderness * slenderness);
        rootRotaryInertia =
            beam.Theory is not (Theory.Timoshenko or Theory.Rayleigh or Theory.TruncatedTimoshenko) ? 0
            : profile is not null ? scales.Length / scales.Inertia
            : 1 / (slenderness * slenderness);

        int count = 0;
        IsPiecewiseUniform = profile is null && heightTaper == 1 && widthTaper == 1;
        foreach (Damage damage in beam.Damage)
        {
            if (damage is DamageZone { Severity: > 0 } zone)
            {
                isSame &= count < zones.Count && zones[count] == zone;
                CollectionsMarshal.SetCount(zones, Math.Max(zones.Count, count + 1));
                zones[count++] = zone;
                IsPiecewiseUniform &= zone.IsUniform;
            }
        }

        isSame &=
            count == zones.Count && bar is null && before == (heightTaper, widthTaper, rootShearFlexibility, rootRotaryInertia, profile);
        CollectionsMarshal.SetCount(zones, count);
        Edition += isSame ? 0 : 1;
    }

    /// <summary>Whether κ came out as no positive number, as Cowper's formulas may for a very flat auxetic section.</summary>
    public bool IsShearUndefined => !(rootShearFlexibility >= 0);

    /// <summary>Adds every inner location at which the coefficients are not smooth, or need a closer look.</summary>
    public void AddCuts(List<double> cuts)
    {
        cuts.AddRange(profile is null ? [] : profile.Locations.AsSpan());
        foreach (DamageZone zone in zones)
        {
            foreach (double u in zone.Cuts)
            {
                cuts.Add(Math.Clamp(zone.Location + (u * zone.Width), 0, 1));
            }
        }
    }

    /// <summary>Sets the list to the locations at which damage makes the coefficients step, beyond the ends too.</summary>
    public void GetSteps(List<double> steps)
    {
        steps.Clear();
        foreach (DamageZone zone in zones)
        {
            steps.AddRange(
                zone.IsUniform
                    ? [zone.Location + (zone.Cuts[0] * zone.Width), zone.Location + (zone.Cuts[^1] * zone.Width)]
                    : (ReadOnlySpan<double>)[]
            );
        }
    }

    /// <summary>Whether a hollow section's walls fit inside its outline all along the beam.</summary>
    public bool WallsFit()
    {
        bool fit = WallsFitAt(0) && WallsFitAt(1);
        foreach (DamageZone zone in zones)
        {
            for (int i = 0; i <= WallChecksPerZone && zone.ChangesHeight; i++)
            {
                double u = double.Lerp(zone.Cuts[0], zone.Cuts[^1], (double)i / WallChecksPerZone);
                fit &= WallsFitAt(Math.Clamp(zone.Location + (u * zone.Width), 0, 1));
            }
        }

        return fit;
    }

    /// <summary>The height at x over the height at the root.</summary>
    public double HeightAt(double x) => (1 - x + (heightTaper * x)) * DamageAt(x, 0).Height;

    /// <summary>The width at x over the width at the root, for a section that is not round.</summary>
    public double WidthAt(double x) => 1 - x + (widthTaper * x);

    /// <summary>ρA at x over ρA₀, under any theory.</summary>
    public double MassAt(double x) =>
        profile is not null ? At(x, 0).Mass : Lanes.Largest(geometry.At<Lanes128>(HeightAt(x), WidthAt(x)).Area);

    /// <summary>E at x over E undamaged.</summary>
    public double ModulusAt(double x) => DamageAt(x, 0).Modulus;

    public Coefficients<double> At(double origin, double offset)
    {
        Coefficients<Lanes128> c = At<Lanes128>(origin, offset);
        return new(First(c.Flexibility), First(c.ShearFlexibility), First(c.Mass), First(c.RotaryInertia), AxialForce, Foundation);

        static double First(Lanes128 register) => Lanes.Of(ref register)[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Coefficients<T> At<T>(T origin, T offset)
        where T : unmanaged, ILanes<T>
    {
        if (profile is not null)
        {
            return OfProfile(profile, origin, offset);
        }

        T x = origin + offset,
            toTip = (T)1.0 - origin - offset;
        T height = T.MultiplyAdd(x, heightTaper, toTip),
            modulus = 1.0;
        if (zones.Count > 0)
        {
            (T notched, modulus) = DamageAt(origin, offset);
            height *= notched;
        }

        T width = T.MultiplyAdd(x, widthTaper, toTip);
        (T area, T moment) = geometry.At(height, width);
        if (bar is not null)
        {
            return Bar.Coefficients(bar, height, width, area, moment, modulus);
        }

        T reciprocal = (T)1.0 / (modulus * area * moment);
        return new(reciprocal * area, reciprocal * moment * rootShearFlexibility, area, moment * rootRotaryInertia, AxialForce, Foundation);
    }

    private bool WallsFitAt(double x) => geometry.Fits(HeightAt(x), WidthAt(x));

    private (double Height, double Modulus) DamageAt(double origin, double offset)
    {
        double height = 1,
            modulus = 1;
        foreach (DamageZone zone in zones)
        {
            double u = (origin - zone.Location + offset) / zone.Width;
            ReadOnlySpan<double> cuts = zone.Cuts;
            if (u > cuts[0] && u < cuts[^1])
            {
                (zone.ChangesHeight ? ref height : ref modulus) *= zone.Remaining(u);
            }
        }

        return (height, modulus);
    }

    private (T Height, T Modulus) DamageAt<T>(T origin, T offset)
        where T : unmanaged, ILanes<T>
    {
        T height = default,
            modulus = default;
        for (int lane = 0; lane < T.Count; lane++)
        {
            (Lanes.Of(ref height)[lane], Lanes.Of(ref modulus)[lane]) = DamageAt(Lanes.Of(ref origin)[lane], Lanes.Of(ref offset)[lane]);
        }

        return (height, modulus);
    }

    private Coefficients<T> OfProfile<T>(Profile table, T origin, T offset)
        where T : unmanaged, ILanes<T>
    {
        T rigidity = default,
            shear = default,
            mass = default,
            rotary = default;
        for (int lane = 0; lane < T.Count; lane++)
        {
            double from = Lanes.Of(ref origin)[lane],
                by = Lanes.Of(ref offset)[lane];
            int next = NextStation(table.Locations, from + by);
            double start = table.Locations[next - 1],
                end = table.Locations[next];
            double toRight = Math.Max(from - start + by, 0) / (end - start),
                toLeft = Math.Max(end - from - by, 0) / (end - start);
            Station left = table.Stations[next - 1],
                right = table.Stations[next];
            Lanes.Of(ref rigidity)[lane] = (toLeft * left.BendingStiffness) + (toRight * right.BendingStiffness);
            Lanes.Of(ref shear)[lane] = ((toLeft * left.ShearStiffness) + (toRight * right.ShearStiffness)) ?? 1;
            Lanes.Of(ref mass)[lane] = (toLeft * left.MassPerLength) + (toRight * right.MassPerLength);
            Lanes.Of(ref rotary)[lane] = (toLeft * left.RotaryInertia) + (toRight * right.RotaryInertia);
        }

        T modulus = DamageAt(origin, offset).Modulus;
        return new(
            (T)table.Root.BendingStiffness / (rigidity * modulus),
            (T)rootShearFlexibility / (shear * modulus),
            mass / table.Root.MassPerLength,
            rotary * rootRotaryInertia,
            AxialForce,
            Foundation
        );
    }

    /// <summary>The station that ends the interval of non-zero length in which x lies.</summary>
    private static int NextStation(double[] locations, double x)
    {
        int found = Array.BinarySearch(locations, Math.Min(x, Math.BitDecrement(1.0)));
        if (found < 0)
        {
            return ~found;
        }

        return locations[found + 1] == locations[found] ? found + 2 : found + 1;
    }
}

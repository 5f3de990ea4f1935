using System.Runtime.CompilerServices;
using BeamSweep.Numerics;
using static BeamSweep.Model.FaultKind;

namespace BeamSweep.Model;

/// <summary>
/// Rods and shafts. Their equation (S u′)′ + λ m u = 0 is that of a beam whose sections cannot turn, with S as its shear
/// stiffness, so they take the same counted kernel and the same second opinion.
/// </summary>
internal static class Bar
{
    /// <summary>1/EI of that beam: so small that bending changes no digit of any mode.</summary>
    public const double Flexibility = 1e-30;

    // Σ 1/n⁵ over odd n.
    private const double OddZeta5 = 1.0045237627951396;

    public static bool Is(Beam beam) => beam.Theory is Theory.Rod or Theory.Shaft;

    public static Support AsBeamEnd(Support end) => end == Support.Free ? Support.Guided : end;

    public static BeamFault? FirstFault(Beam beam)
    {
        Section section = beam.Section;
        bool isShaft = beam.Theory == Theory.Shaft,
            varies = beam.HeightTaper != 1 || beam.WidthTaper != 1 || beam.Damage.Any(static damage => damage is Notch);
        string? misfit = beam switch
        {
            { Left: Support.Pinned or Support.Guided } or { Right: Support.Pinned or Support.Guided } =>
                "has ends that are clamped or free",
            { Profile: not null }
            or { Springs.IsEmpty: false }
            or { Pins.IsEmpty: false }
            or { AxialForce.Value: not 0 }
            or { Foundation.Value: not 0 } => "takes no profile, spring, inner support, axial force or foundation",
            _ when beam.Damage.Any(static damage => damage is Crack and ({ Severity: > 0 } or { ComplianceRatio: > 0 })) =>
                "takes no crack; use a notch or a patch",
            _ when beam.Masses.Any(static mass => mass.Inertia.Value != 0) || (isShaft && !beam.Masses.IsEmpty) => isShaft
                ? "takes no masses"
                : "takes masses without inertia",
            _ when isShaft && section.Shape is SectionShape.Box or SectionShape.IBeam or SectionShape.Custom =>
                "is a rectangle, circle, ellipse or tube",
            _ => null,
        };
        bool needsSizes =
            isShaft && !section.IsRound && (varies || beam.Length is not null) && (section.Height is null || section.Width is null);
        return misfit is not null ? new(Conflict, "theory", $"a {(isShaft ? "shaft" : "rod")} {misfit}")
            : needsSizes
                ? new(Missing, "section_width", "a shaft that is not round needs section_height and section_width for its torsion constant")
            : null;
    }

    /// <summary>The square of the wave speed at the root, over E/ρ.</summary>
    public static double StiffnessOverInertia(Beam beam)
    {
        if (beam.Theory == Theory.Rod)
        {
            return 1;
        }

        (double torsion, double polar) = beam.Section.IsRound ? (1, 1) : Twisting(beam.Section, 1, 1);
        return torsion / polar / beam.Material.YoungsOverShearModulus;
    }

    /// <summary>Given the section's sizes, area, second moment and modulus, each over the root's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Coefficients<T> Coefficients<T>(Beam beam, T height, T width, T area, T moment, T modulus)
        where T : unmanaged, ILanes<T>
    {
        T stiffness = beam.Theory == Theory.Rod ? area : moment,
            inertia = stiffness;
        if (beam.Theory == Theory.Shaft && !beam.Section.IsRound)
        {
            (double rootTorsion, double rootPolar) = Twisting(beam.Section, 1, 1);
            for (int lane = 0; lane < T.Count; lane++)
            {
                (double torsion, double polar) = Twisting(beam.Section, Lanes.Of(ref height)[lane], Lanes.Of(ref width)[lane]);
                (Lanes.Of(ref stiffness)[lane], Lanes.Of(ref inertia)[lane]) = (torsion / rootTorsion, polar / rootPolar);
            }
        }

        return new(Flexibility, (T)1.0 / (stiffness * modulus), inertia, 0.0, 0.0, 0.0);
    }

    /// <summary>Saint-Venant's torsion constant J and the polar moment I_p of a scaled rectangle or ellipse.</summary>
    private static (double Torsion, double Polar) Twisting(Section section, double heightScale, double widthScale)
    {
        double h = (section.Height ?? 1) * heightScale,
            b = (section.Width ?? 1) * widthScale,
            squares = (h * h) + (b * b);
        if (section.Shape == SectionShape.Ellipse)
        {
            return (Math.PI * Math.Pow(h * b, 3) / (16 * squares), Math.PI * h * b * squares / 64);
        }

        (double thin, double thick) = (Math.Min(h, b), Math.Max(h, b));
        double series = OddZeta5;
        for (int n = 1; n <= 9; n += 2)
        {
            series -= 2 / (Math.Exp(n * Math.PI * thick / thin) + 1) / (n * n * n * n * n);
        }

        return (thick * thin * thin * thin / 3 * (1 - (192 / Math.Pow(Math.PI, 5) * thin / thick * series)), h * b * squares / 12);
    }
}

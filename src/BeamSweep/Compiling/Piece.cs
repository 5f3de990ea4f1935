using BeamSweep.Model.Bodies;

namespace BeamSweep.Compiling;

/// <summary>A stretch of one section and material: a segment, or the whole of a beam without segments.</summary>
internal readonly record struct Piece
{
    public Piece(Section section, Material material, Tapers tapers)
    {
        Section = section;
        Material = material;
        Tapers = tapers;
        Geometry = new(section);
        (Area, Radius) = Geometry.Measure(section);
    }

    /// <summary>At its start.</summary>
    public Section Section { get; }

    public Material Material { get; }

    public Tapers Tapers { get; }

    public SectionGeometry Geometry { get; }

    /// <summary>At its start, in m²; NaN without sizes.</summary>
    public double Area { get; }

    /// <summary>The radius of gyration at its start, in metres; NaN without sizes.</summary>
    public double Radius { get; }

    /// <summary>At its start, in kg/m; NaN without sizes or a density.</summary>
    public double MassPerLength => Section.MassPerLength ?? ((Material.Density ?? double.NaN) * Area);

    /// <summary>Whether it needs a width to have an area, and has none. Its frequencies may do without.</summary>
    public bool LacksWidth => Section is { HasOutline: true, IsRound: false, Width: null };

    public bool LacksModulus => !Section.IsGivenByStiffness && Material.YoungsModulus is null;

    public bool LacksDensity => !Section.IsGivenByStiffness && Material.Density is null;

    public static bool IsMassless(Section section, Material material) => (section.MassPerLength ?? material.Density) == 0;

    public static Piece Of(BeamSegment segment, in BareBeam beam)
    {
        Section section = segment.Section ?? beam.Section;
        double walls = (segment.EndThickness / section.Thickness) ?? 1;
        return new(
            section,
            segment.Material ?? beam.Material,
            new(
                (segment.EndHeight / section.Height) ?? 1,
                (segment.EndWidth / section.Width) ?? 1,
                walls,
                section.Shape == SectionShape.IBeam ? 1 : walls
            )
        );
    }

    /// <summary>With 1 for each value that it lacks. Where all segments lack the same, that leaves their ratios right.</summary>
    public Piece Completed() =>
        !LacksWidth && !LacksModulus && !LacksDensity
            ? this
            : new(
                LacksWidth ? Section with { Width = 1 } : Section,
                Material with
                {
                    YoungsModulus = Material.YoungsModulus ?? 1,
                    Density = Material.Density ?? 1,
                },
                Tapers
            );
}

using System.Collections.Immutable;
using BeamSweep.Compiling;
using BeamSweep.Numerics;

namespace BeamSweep.Checks;

/// <summary>Seeded real structures: segments, hinges, soil, added mass, gravity, spin, arms, massless parts, rods and shafts.</summary>
internal sealed class RandomStructure : Dice
{
    // Any index that no plain beam has, to part the two families' streams.
    private const long Family = -1;

    // More than fill the widest register.
    private const int Relatives = 9;

    private static readonly Material[] Materials = [Material.Steel, Material.Aluminium, Material.Concrete];

    // The SI values of the ratios, for a beam whose root has no mass and so refuses those.
    private (double Mass, double Inertia, double Speed, double Acceleration)? units;

    private RandomStructure(ulong seed, long index)
        : base(SeededHash.Of(SeededHash.Of(seed, Family), index)) { }

    public static (Beam Beam, int Modes) Draw(ulong seed, long index)
    {
        var random = new RandomStructure(seed, index);
        Beam beam = random.Chance(0.08)
            ? random.NextBar()
            : random.Furnished(
                random.Chance(0.3) ? random.FromPlain(RandomBeam.Draw(SeededHash.Of(seed, Family), index).Beam) : random.NextStepped()
            );
        return (beam, random.NextModes());
    }

    /// <summary>The structure of <see cref="Draw"/> with its hinges and springs elsewhere, as the cases of a sweep have them.</summary>
    public static IEnumerable<Beam> DrawRelatives(ulong seed, long index)
    {
        Beam beam = Draw(seed, index).Beam;
        var random = new RandomStructure(seed, ~index);
        return Enumerable
            .Range(0, Relatives)
            .Select(_ =>
                beam with
                {
                    Hinges = [.. beam.Hinges.Select(hinge => hinge with { Location = random.Location() })],
                    Springs = [.. beam.Springs.Select(spring => spring with { Location = random.Location() })],
                }
            );
    }

    private Beam FromPlain(Beam beam) =>
        beam with
        {
            ThicknessTaper = beam.Section.HasWalls ? Decades(-0.4, 0.2) : 1,
            Masses = [],
            Springs = [],
        };

    private Beam NextStepped()
    {
        var beam = new Beam(Chance(0.4) ? Support.Clamped : (Support)Below(4), Chance(0.4) ? Support.Free : (Support)Below(4))
        {
            Theory = (Theory)Below(4),
            Segments = NextSegments(bends: true),
            AxialForce = Sometimes(0.15, Chance(0.4) ? -Decades(-2, 1) : Decades(-1, 3)),
            Pins = [.. Some(0.2, () => new Pin(Location()))],
        };
        return beam with { Damage = [.. Some(0.4, () => NextDamage(beam))] };
    }

    private Beam NextBar()
    {
        bool isShaft = Chance(0.5);
        Support End() => Chance(0.5) ? Support.Clamped : Support.Free;
        var bar = new Beam(End(), End()) { Theory = isShaft ? Theory.Shaft : Theory.Rod, Segments = NextSegments(bends: false) };
        double squaredRadius = Math.Pow(bar.Segments[0].Section!.Height!.Value, 2) / 8;
        return bar with
        {
            Masses =
            [
                .. Some(0.7, () =>
                    isShaft
                        ? new PointMass(Location(), default) { Inertia = Scaled(squaredRadius * Decades(-1, 3), units?.Inertia) }
                        : new PointMass(Location(), Scaled(Decades(-2, 2), units?.Mass))
                ),
            ],
            Springs =
            [
                .. Some(0.3, () =>
                    isShaft
                        ? new Spring(Location()) { Rotation = Amount.Ratio(Decades(-2, 3)) }
                        : new Spring(Location()) { Translation = Amount.Ratio(Decades(-2, 3) / squaredRadius) }
                ),
            ],
        };
    }

    /// <summary>About one metre in all.</summary>
    private ImmutableArray<BeamSegment> NextSegments(bool bends)
    {
        int count = 1 + Below(Chance(ExtremeShare) ? 20 : 5);
        double height = Decades(-2.5, -1, -3.5, -0.5);
        double masslessShare =
            Chance(0.85) ? 0
            : Chance(0.5) ? 1
            : 0.5;
        ImmutableArray<BeamSegment> segments =
        [
            .. Enumerable.Range(0, count).Select(_ => NextSegment(Decades(-0.5, 0.3, -4, 0) / count, height, Chance(masslessShare), bends)),
        ];
        double length = segments.Sum(segment => segment.Length);
        double end = 0;
        Locations.AddRange(segments.Select(segment => Math.Min((end += segment.Length) / length, 1)));
        if (Piece.IsMassless(segments[0].Section!, segments[0].Material!))
        {
            double mass = Material.Steel.Density!.Value * height * height * length;
            double speed = 1500 * height / (length * length);
            units = (mass, mass * length * length, speed, speed * speed * length);
        }

        return segments;
    }

    private BeamSegment NextSegment(double length, double usualHeight, bool isMassless, bool bends)
    {
        double height = usualHeight * Decades(-0.2, 0.2, -0.8, 0.8);
        Material material = Materials[Below(Materials.Length)];
        material = isMassless ? material with { Density = 0 } : material;
        if (bends && Chance(0.1))
        {
            double area = height * height;
            Section given = new()
            {
                BendingStiffness = material.YoungsModulus * area * area / 12,
                MassPerLength = material.Density * area,
                ShearStiffness = Chance(0.5) ? material.YoungsModulus * area / 3 : null,
                RotaryInertia = Chance(0.5) ? material.Density * area * area / 12 : null,
            };
            return new(length) { Section = given, Material = material };
        }

        var section = new Section { Shape = (SectionShape)Below(bends ? 6 : 4), Height = height };
        section = section with
        {
            Width = section.IsRound ? null : height * Decades(-0.3, 0.3),
            Thickness = section.HasWalls ? height * Decades(-2.3, -1.4) : null,
            WebThickness = section.Shape == SectionShape.IBeam ? height * Decades(-2.3, -1.4) : null,
        };
        double? End(double? start) => Chance(0.4) ? start * (section.HasWalls ? Decades(-0.25, 0.2) : Decades(-0.3, 0.2, -2, 0.5)) : null;
        return new(length)
        {
            Section = section,
            Material = material,
            EndHeight = End(height),
            EndWidth = End(section.Width),
            EndThickness = End(section.Thickness),
        };
    }

    private Damage NextDamage(Beam beam)
    {
        double severity = Between(0, 0.5);
        double width = Decades(-2, -0.5, -4, 0);
        bool HasAll(Func<Section, bool> condition) => beam.Segments.All(segment => condition(segment.Section!));
        return Below(4) switch
        {
            0 => new Patch(Location(), severity, width),
            1 => new Softening(Location(), severity, width),
            2 when HasAll(section => section.HasOutline) => new Notch(Location(), severity, width),
            _ when HasAll(section => section is { HasOutline: true, HasWalls: false }) => new Crack(Location(), severity),
            _ => Crack.OfCompliance(Location(), Decades(-3, 0)),
        };
    }

    /// <summary>With whatever is put on or round a beam that bends.</summary>
    private Beam Furnished(Beam beam) =>
        beam with
        {
            Gravity = Chance(0.4) ? Scaled(Chance(0.6) ? Decades(-2, 0.7) : -Decades(-1, 2, -5, 4), units?.Acceleration) : default,
            Spin = Chance(0.4)
                ? new(Scaled(Decades(-0.5, 1.3, -3, 2.3), units?.Speed)) { HubRadius = Sometimes(0.6, Decades(-2, 0.3, -5, 1)) }
                : null,
            Plane = Chance(0.5) ? BendingPlane.Flap : BendingPlane.Edge,
            Hinges = [.. Some(0.35, () => new Hinge(Location()) { Rotation = Sometimes(0.4, Decades(-1, 3, -6, 9)) })],
            Soil = [.. Some(0.3, NextSoil)],
            AddedMasses = [.. Some(0.25, NextAddedMass)],
            Masses = [.. Some(units is null ? 0.5 : 1, NextMass)],
            Springs = [.. Some(0.3, NextSpring)],
        };

    private Soil NextSoil()
    {
        (double start, double end) = Stretch();
        double stiffness = Decades(1, 5, -3, 8);
        return new(Sometimes(0.8, stiffness))
        {
            Start = start,
            End = end,
            EndStiffness = Chance(0.5) ? Sometimes(0.6, stiffness * Decades(-1, 1)) : null,
        };
    }

    private AddedMass NextAddedMass()
    {
        (double start, double end) = Stretch();
        return new(Scaled(Decades(-1, 1, -4, 3), units?.Mass))
        {
            Start = start,
            End = end,
            IsWeightless = Chance(0.5),
        };
    }

    private PointMass NextMass() =>
        new(Chance(0.3) ? 1 : Location(), Scaled(Decades(-2, 1, -5, 3), units?.Mass))
        {
            Inertia = Chance(0.5) ? Scaled(Decades(-5, -1, -8, 1), units?.Inertia) : default,
            Offset = Sometimes(0.5, Decades(-2.5, -0.7, -6, 0) * (Chance(0.7) ? 1 : -1)),
        };

    private Spring NextSpring()
    {
        double translation = Decades(0, 5, -3, 10);
        double rotation = Decades(-1, 3, -3, 10);
        double share = Chance(ExtremeShare) ? 1 : Unit();
        return new(Chance(0.3) ? 0 : Location())
        {
            Translation = Amount.Ratio(translation),
            Rotation = Amount.Ratio(rotation),
            Coupling = Sometimes(0.7, share * Math.Sqrt(translation * rotation) * (Chance(0.5) ? 1 : -1)),
        };
    }

    private (double Start, double End) Stretch()
    {
        double first = Chance(0.4) ? 0 : Location();
        double second = Location();
        return (Math.Min(first, second), Math.Max(first, second));
    }

    private static Amount Scaled(double ratio, double? unit) => unit is { } si ? Amount.Si(ratio * si) : Amount.Ratio(ratio);
}

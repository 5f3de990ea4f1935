using BeamSweep.Numerics;

namespace BeamSweep.Checks;

/// <summary>Seeded beams of one piece, over every theory, support, section, damage and attachment.</summary>
internal sealed class RandomBeam : Dice
{
    // Runs from one beam to over two full registers, so that the batch kernel meets both its ways with a shared bare beam.
    private const int MaxRun = 20;
    private const int RunsPerGroup = 2;

    private RandomBeam(ulong seed, long index)
        : base(SeededHash.Of(seed, index)) { }

    public static (Beam Beam, int Modes) Draw(ulong seed, long index)
    {
        var random = new RandomBeam(seed, index);
        return (random.NextBeam(), random.NextModes());
    }

    /// <summary>
    /// Beams that share the bare beam of <see cref="Draw"/>'s, on other supports and with other cracks and attachments.
    /// They come in runs with the same kinds of attachment, as the cases of a sweep do.
    /// </summary>
    public static List<Beam> DrawRelatives(ulong seed, long index)
    {
        var random = new RandomBeam(seed, index);
        Beam beam = random.NextBeam();
        random.NextModes();
        int ownLocations = random.Locations.Count;
        var relatives = new List<Beam>();
        for (int run = 0; run < RunsPerGroup; run++)
        {
            Beam pattern = random.WithAttachments(
                beam with
                {
                    Damage = [.. beam.Damage.OfType<DamageZone>(), .. random.Some(0.7, () => random.NextCrack(beam))],
                }
            );
            for (int left = 1 + random.Below(MaxRun); left > 0; left--)
            {
                // Or else a location would seldom fall on another of the same beam.
                random.Locations.RemoveRange(ownLocations, random.Locations.Count - ownLocations);
                relatives.Add(random.Varied(pattern));
            }
        }

        return relatives;
    }

    /// <summary>The beam of <see cref="Draw"/> with one more zone, which is far deeper and narrower than any real one.</summary>
    public static Beam DrawWithHairline(ulong seed, long index)
    {
        var random = new RandomBeam(seed, index);
        Beam beam = random.NextBeam();
        random.NextModes();
        double location = random.Location();
        double severity = 1 - random.Decades(-7, -1);
        double width = random.Decades(-9, -3);
        DamageZone zone = random.Below(3) switch
        {
            0 => new Notch(location, severity, width),
            1 => new Softening(location, severity, width),
            _ => new Patch(location, severity, width),
        };
        return beam with { Damage = [.. beam.Damage, zone] };
    }

    private Beam NextBeam()
    {
        Beam beam = new((Support)Below(4), (Support)Below(4)) { Theory = (Theory)Below(4) };
        beam = Chance(0.1) ? beam with { Profile = NextProfile() } : WithSection(beam);
        beam = beam with
        {
            AxialForce = Sometimes(0.25, Chance(0.4) ? -Decades(-2, 1.5) : Decades(-1, 3, -4, 5)),
            Foundation = Sometimes(0.2, Decades(0, 4, -3, 8)),
            Damage = [.. Some(0.7, () => NextDamage(beam))],
        };
        return WithAttachments(beam);
    }

    private Beam WithAttachments(Beam beam) =>
        beam with
        {
            Masses =
            [
                .. Some(0.3, () =>
                    new PointMass(Location(), Sometimes(0.9, Decades(-2, 1, -6, 4))) { Inertia = Sometimes(0.5, Decades(-5, -1, -9, 2)) }
                ),
            ],
            Springs =
            [
                .. Some(0.3, () =>
                    new Spring(Location())
                    {
                        Translation = Sometimes(0.7, Decades(0, 5, -4, 14)),
                        Rotation = Sometimes(0.5, Decades(-1, 3, -4, 14)),
                    }
                ),
            ],
            Pins = [.. Some(0.25, () => new Pin(Location()))],
        };

    /// <summary>The same bare beam and kinds of attachment, with other supports, locations and sizes.</summary>
    private Beam Varied(Beam beam)
    {
        Amount Scaled(Amount amount) => Amount.Ratio(amount.Value * Decades(-1, 1));
        return beam with
        {
            Left = (Support)Below(4),
            Right = (Support)Below(4),
            Damage = [.. beam.Damage.Select(damage => damage is Crack ? NextCrack(beam) : damage)],
            Masses = [.. beam.Masses.Select(mass => new PointMass(Location(), Scaled(mass.Mass)) { Inertia = Scaled(mass.Inertia) })],
            Springs =
            [
                .. beam.Springs.Select(spring => new Spring(Location())
                {
                    Translation = Scaled(spring.Translation),
                    Rotation = Scaled(spring.Rotation),
                }),
            ],
            Pins = [.. beam.Pins.Select(_ => new Pin(Location()))],
        };
    }

    private Crack NextCrack(Beam beam) => NextDamage(beam) as Crack ?? NextCrack(beam);

    private Beam WithSection(Beam beam)
    {
        var section = new Section { Shape = Chance(0.5) ? SectionShape.Rectangle : (SectionShape)Below(7), Height = 1 };
        bool isCustom = section.Shape == SectionShape.Custom;
        section = section with
        {
            Width = section.IsRound ? null : Decades(-0.5, 0.3),
            Thickness = section.HasWalls ? Decades(-3, -1.7) : null,
            WebThickness = section.Shape == SectionShape.IBeam ? Decades(-3, -1.7) : null,
            ShearCoefficient = isCustom ? Between(0.1, 3) : null,
        };
        double Taper() =>
            isCustom || Chance(0.4) ? 1
            : section.HasWalls ? Decades(-0.3, 0.3)
            : Decades(-0.6, 0.3, -2, 1);
        return beam with
        {
            Slenderness = Decades(1, 3, 0.3, 5),
            Section = section,
            Material = new() { PoissonRatio = Between(0, 0.49) },
            HeightTaper = Taper(),
            WidthTaper = section.IsRound ? 1 : Taper(),
        };
    }

    /// <summary>Like a blade: falling by up to five orders of magnitude, unevenly, with steps.</summary>
    private Profile NextProfile()
    {
        int count = 2 + Below(8);
        double fall = Between(0, 5),
            squaredRadius = Decades(-6, -2),
            x = 0;
        bool shears = Chance(0.7),
            stepped = true;
        var stations = new List<Station>();
        for (int i = 0; i < count; i++)
        {
            double rigidity = Math.Pow(10, -fall * i / (count - 1)) * Decades(-0.2, 0.2),
                mass = Math.Sqrt(rigidity) * Decades(-0.2, 0.2);
            stations.Add(
                new(x, rigidity, mass)
                {
                    ShearStiffness = shears ? mass / (3 * squaredRadius) : null,
                    RotaryInertia = rigidity * squaredRadius,
                }
            );
            stepped = !stepped && Chance(0.25);
            x += stepped ? 0 : Between(0.2, 1.8) / count;
        }

        return new(stations);
    }

    private Damage NextDamage(Beam beam)
    {
        SectionShape shape = beam.Profile is null ? beam.Section.Shape : SectionShape.Custom;
        double severity = Chance(ExtremeShare) ? 1 - Decades(-2, -0.5) : Between(0, 0.7),
            width = Decades(-2, -0.5, -5, 0);
        return Below(5) switch
        {
            0 => new Patch(Location(), severity, width),
            1 => new Softening(Location(), severity, width),
            2 when shape != SectionShape.Custom => new Notch(Location(), beam.Section.HasWalls ? severity / 2 : severity, width),
            _ when shape == SectionShape.Rectangle => new Crack(Location(), severity),
            _ when shape is SectionShape.Circle or SectionShape.Ellipse => new Crack(Location(), severity / 2),
            _ => Crack.OfCompliance(Location(), Decades(-3, 0, -9, 4)),
        };
    }
}

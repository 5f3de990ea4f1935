namespace BeamSweep.Checks;

/// <summary>A kind of seeded beam that the soaks draw.</summary>
/// <param name="Name">What one is called in a report.</param>
/// <param name="Draw">The beam of a seed and an index, with the modes to ask of it.</param>
/// <param name="DrawRelatives">More beams, most of which share its bare beam.</param>
internal sealed record SoakFamily(
    string Name,
    Func<ulong, long, (Beam Beam, int Modes)> Draw,
    Func<ulong, long, IEnumerable<Beam>> DrawRelatives
)
{
    public static readonly SoakFamily Beams = new("beam", RandomBeam.Draw, (seed, index) =>
        RandomBeam.DrawRelatives(seed, index).Append(RandomBeam.DrawWithHairline(seed, index))
    );

    public static readonly SoakFamily Structures = new("structure", RandomStructure.Draw, RandomStructure.DrawRelatives);
}

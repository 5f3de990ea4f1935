using System.Runtime.CompilerServices;
using BeamSweep.Sweeps.Configs;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static BeamSweep.Sweeps.Configs.Parameters;

namespace BeamSweep.Sweeps.Structures;

/// <summary>Where each parameter goes in a section, a material or a segment.</summary>
internal static class SectionFactory
{
    private static readonly Parameter[] OwnStiffnessKeys = Array.ConvertAll(StiffnessKeys, key => SegmentKeys[key]);
    private static readonly Parameter[] OwnSizeKeys = [.. In(SectionTable).Except(StiffnessKeys).Select(key => SegmentKeys[key])];

    // By the ordinal of the shared key, since a dictionary would be slow for every case.
    private static readonly Parameter?[] OwnKeys = [.. All.Select(SegmentKeys.GetValueOrDefault)];

    public static Section SectionOf(Func<Parameter, double?> get) =>
        new()
        {
            Shape = (SectionShape)(int)(get(Outline) ?? 0),
            Height = get(Height),
            Width = get(Width),
            Thickness = get(Thickness),
            WebThickness = get(WebThickness),
            Area = get(Area),
            SecondMoment = get(SecondMoment),
            ShearCoefficient = get(Parameters.ShearCoefficient),
            BendingStiffness = get(BendingStiffness),
            MassPerLength = get(MassPerLength),
            ShearStiffness = get(ShearStiffness),
            RotaryInertia = get(RotaryInertia),
        };

    public static Material MaterialOf(Func<Parameter, double?> get)
    {
        Material preset = get(MaterialName) is { } name ? Presets[(int)name].Material : Material.Unnamed;
        return new()
        {
            YoungsModulus = get(YoungsModulus) ?? preset.YoungsModulus,
            Density = get(Density) ?? preset.Density,
            ShearModulus = get(ShearModulus),

            // G alone implies ν, over the preset's too.
            PoissonRatio = get(PoissonRatio) ?? (get(ShearModulus) is null ? preset.PoissonRatio : null),
        };
    }

    /// <summary>
    /// A segment takes from [section] and [material] whatever it does not give itself. But its own preset replaces the whole material,
    /// its own stiffness all shared sizes, and its own sizes any shared stiffness.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static BeamSegment SegmentOf(BeamValues v, int i)
    {
        bool hasStiffness = GivesAny(v, i, OwnStiffnessKeys);
        bool hasSizes = GivesAny(v, i, OwnSizeKeys);
        bool hasPreset = v.Get(OwnKeys[MaterialName.Ordinal]!, i) is not null;
        double? Own(Parameter shared) => v.Get(OwnKeys[shared.Ordinal]!, i);
        bool Shares(Parameter key) =>
            key == BendingStiffness || key == MassPerLength || key == ShearStiffness || key == RotaryInertia
                ? hasStiffness || !hasSizes
                : !hasStiffness;
        return new(v.Require(SegmentLength, i))
        {
            Section = SectionOf(key => Own(key) ?? (Shares(key) ? v.Get(key) : null)),
            Material = MaterialOf(key => Own(key) ?? (hasPreset ? null : v.Get(key))),
            EndHeight = v.Get(EndHeight, i),
            EndWidth = v.Get(EndWidth, i),
            EndThickness = v.Get(EndThickness, i),
        };
    }

    private static bool GivesAny(BeamValues v, int i, Parameter[] keys)
    {
        foreach (Parameter key in keys)
        {
            if (v.Get(key, i) is not null)
            {
                return true;
            }
        }

        return false;
    }
}

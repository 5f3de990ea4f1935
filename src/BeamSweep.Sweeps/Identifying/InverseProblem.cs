using BeamSweep.Compiling;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Sweeps.Identifying;

/// <summary>What is being fitted.</summary>
/// <param name="Plan">The beam; each of its distributions is an unknown.</param>
/// <param name="Data">The measurement.</param>
/// <param name="ScaleFloats">Whether all frequencies may share one unknown factor, for the bias of the model.</param>
/// <param name="IsIntact">Whether to leave the damage out.</param>
internal sealed record InverseProblem(Plan Plan, Measured Data, bool ScaleFloats, bool IsIntact = false)
{
    public Unknown[] Unknowns { get; } =
    [
        .. Plan
            .Draws.Where(draw => BearsOnFrequencies(draw.Slot.Parameter))
            .Select(draw => new Unknown(draw.Slot, draw.Distribution))
            .Where(unknown => !IsIntact || !unknown.IsOfDamage),
    ];

    /// <summary>The measured modes and the normal priors, less what is fitted.</summary>
    public int DegreesOfFreedom =>
        Data.Readings.Length - Unknowns.Count(unknown => unknown.Prior is Uniform range && range.Low < range.High) - (ScaleFloats ? 1 : 0);

    /// <summary>A config for training data also draws things that no frequency depends on.</summary>
    public static bool BearsOnFrequencies(Parameter key) =>
        key != Parameters.Probability
        && key.Table != Parameters.DampingTable
        && key.Table != Parameters.ResponseTable
        && key.Table != Parameters.LoadTable;

    /// <summary>A worker's own values, for <see cref="BeamAt"/>.</summary>
    public BeamValues NewValues()
    {
        BeamValues values = Plan.NewValues();
        Plan.Fill(0, null, values);
        return values;
    }

    /// <summary>Null where the values make no beam.</summary>
    public Beam? BeamAt(double[] point, BeamValues values)
    {
        for (int i = 0; i < point.Length; i++)
        {
            values[Unknowns[i].Slot] = Unknowns[i].ValueAt(point[i]);
        }

        Beam? beam = Plan.Beams.Build(values).Beam;
        return IsIntact && beam is not null ? beam with { Damage = [] } : beam;
    }

    /// <summary>Null where the values make no beam.</summary>
    public BeamModel? ModelAt(double[] point) =>
        BeamAt(point, NewValues()) is { } beam && BeamModel.Compile(beam, out BeamModel model) is null ? model : null;
}

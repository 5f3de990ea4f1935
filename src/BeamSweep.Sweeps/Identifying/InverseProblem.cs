using BeamSweep.Compiling;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Sweeps.Identifying;

/// <summary>What is being fitted.</summary>
/// <param name="Plan">The beam; each of its distributions is an unknown, placed by its quantile u from 0 to 1.</param>
/// <param name="Data">The measurement.</param>
/// <param name="ScaleFloats">Whether all frequencies may share one unknown factor, for the bias of the model.</param>
/// <param name="IsIntact">Whether to leave the damage out.</param>
internal sealed record InverseProblem(Plan Plan, Measured Data, bool ScaleFloats, bool IsIntact = false)
{
    /// <summary>The noise by which to weigh a measurement that does not give its own.</summary>
    public const double NominalDeviation = 1e-3;

    public int Unknowns => Plan.Draws.Length;

    /// <summary>The unknowns that can be polished: those that are not choices, and are in play.</summary>
    public int[] Free => [.. Enumerable.Range(0, Unknowns).Where(i => Plan.Draws[i].Distribution is not Choice && !IsLeftOut(i))];

    /// <summary>The unknowns whose bell-shaped prior weighs in. That takes a known noise to weigh it against.</summary>
    public int[] WithBell => Data.HasDeviations ? [.. Free.Where(i => Plan.Draws[i].Distribution is TruncatedNormal)] : [];

    public int DegreesOfFreedom => Data.Readings.Length + WithBell.Length - Free.Length - (ScaleFloats ? 1 : 0);

    /// <summary>Whether it says where something is, as a fraction or in metres.</summary>
    public static bool IsLocation(Slot slot) => (slot.Parameter.Replaces ?? slot.Parameter).Key == "location";

    /// <summary>The model at a point of the prior; null where the values make no beam.</summary>
    public BeamModel? ModelAt(double[] u)
    {
        BeamValues values = Plan.NewValues();
        Plan.Fill(0, null, values);
        for (int i = 0; i < u.Length; i++)
        {
            values[Plan.Draws[i].Slot] = ValueOf(i, u[i]);
        }

        return Plan.Beams.Compile(values, new(), null, out BeamModel model) is null ? model : null;
    }

    public bool IsLeftOut(int unknown) => IsIntact && Plan.Draws[unknown].Slot.Parameter.Table == Parameters.DamageTable;

    public double ValueOf(int unknown, double u) => Plan.Draws[unknown].Distribution.Quantile(Math.Clamp(u, 1e-15, 1 - 1e-15));
}

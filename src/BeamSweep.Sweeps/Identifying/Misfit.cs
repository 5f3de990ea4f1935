using BeamSweep.Engine;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Sweeps.Identifying;

/// <summary>One thread's way from the unknowns to residuals in standard deviations.</summary>
internal sealed class Misfit
{
    // What a trial that is no beam, has buckled or lacks a measured mode is charged: more than any real one.
    private const double Hopeless = 1e12;

    private readonly InverseProblem problem;
    private readonly Reading[] readings;
    private readonly double[] weights;
    private readonly int[] withBell;
    private readonly BeamValues values;
    private readonly ModeEngine engine;
    private readonly double[] omega;
    private readonly double[] intactOmega;
    private Beam? intact;

    public Misfit(InverseProblem problem)
    {
        (this.problem, readings, withBell, values) = (problem, problem.Data.Readings, problem.WithBell, problem.Plan.NewValues());
        weights = Array.ConvertAll(readings, reading =>
            1 / (problem.Data.HasDeviations ? reading.Deviation : InverseProblem.NominalDeviation)
        );
        engine = new(problem.Plan.Config.Settings.Solve with { Modes = readings[^1].Mode, ShapeStations = 0 });
        (omega, intactOmega) = (new double[readings[^1].Mode], new double[readings[^1].Mode]);
        problem.Plan.Fill(0, null, values);
    }

    public int Length => readings.Length + withBell.Length;

    public long Solves { get; private set; }

    /// <summary>Measured over computed frequencies at the last trial, where that floats; else 1.</summary>
    public double Scale { get; private set; } = 1;

    public static bool IsHopeless(double chiSquare) => !(chiSquare < Hopeless * Hopeless);

    public double ChiSquare(double[] u) => Residuals(u).Sum(residual => residual * residual);

    /// <summary>The root mean square of the relative differences.</summary>
    public double Relative(double[] u) =>
        Math.Sqrt(Residuals(u).Zip(weights, (residual, weight) => Math.Pow(residual / weight, 2)).Average());

    public double[] Residuals(double[] u)
    {
        double[] residuals = new double[Length];
        for (int i = 0; i < u.Length; i++)
        {
            values[problem.Plan.Draws[i].Slot] = problem.ValueOf(i, u[i]);
        }

        if (
            problem.Plan.Beams.Build(values).Beam is not { } beam
            || !Predict(problem.IsIntact ? beam with { Damage = [] } : beam, residuals)
        )
        {
            Array.Fill(residuals, Hopeless);
            return residuals;
        }

        // The best common factor has a closed form, so it need not be searched for.
        double bias = 0,
            total = 0;
        for (int i = 0; i < readings.Length && problem.ScaleFloats; i++)
        {
            bias += weights[i] * weights[i] * (residuals[i] - readings[i].Logarithm);
            total += weights[i] * weights[i];
        }

        bias = problem.ScaleFloats ? bias / total : 0;
        Scale = Math.Exp(-bias);
        for (int i = 0; i < readings.Length; i++)
        {
            residuals[i] = (residuals[i] - readings[i].Logarithm - bias) * weights[i];
        }

        foreach ((int position, int unknown) in withBell.Index())
        {
            var bell = (TruncatedNormal)problem.Plan.Draws[unknown].Distribution;
            residuals[readings.Length + position] = (problem.ValueOf(unknown, u[unknown]) - bell.Mean) / bell.Deviation;
        }

        return residuals;
    }

    private bool Predict(Beam beam, Span<double> logarithms)
    {
        if (problem.Data.IsRatio && beam with { Damage = [] } is var bare && bare != intact)
        {
            intact = Solve(bare, intactOmega) ? bare : null;
        }

        if ((problem.Data.IsRatio && intact is null) || !Solve(beam, omega))
        {
            return false;
        }

        for (int i = 0; i < readings.Length; i++)
        {
            int mode = readings[i].Mode - 1;
            logarithms[i] = Math.Log(
                omega[mode]
                    * (
                        problem.Data.IsRatio ? 1 / intactOmega[mode]
                        : problem.Data.IsInHertz ? engine.Model.Scales.HertzPerOmega
                        : 1
                    )
            );
        }

        return true;
    }

    private bool Solve(Beam beam, double[] frequencies)
    {
        Solves++;
        return engine.Solve(beam, frequencies).IsOk && !double.IsNaN(frequencies[^1]);
    }
}

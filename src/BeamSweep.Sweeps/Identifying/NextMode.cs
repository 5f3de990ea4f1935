using BeamSweep.Engine;
using BeamSweep.Sweeps.Identifying.Posteriors;

namespace BeamSweep.Sweeps.Identifying;

/// <summary>Which mode that was not measured would tell most, judged by what the beams of the posterior predict for it.</summary>
internal sealed class NextMode
{
    // The modes that are considered reach this far beyond the highest measured one.
    private const int Beyond = 3;

    private const int DrawsPerBasin = 96;

    // A difference of so many standard deviations decides, and the lowest such mode is the easiest to measure.
    private const double Decisive = 3;

    // A smaller difference is not worth a measurement.
    private const double Telling = 1;

    private readonly Inference inference;
    private readonly ForwardModel model;
    private readonly int[] unmeasured;

    public NextMode(Inference inference)
    {
        this.inference = inference;
        InverseProblem problem = inference.Problem;
        int existing = problem.ModelAt(inference.Basins[0].Peak.Point)!.Value.Problem.ElasticModes;
        Highest = Math.Min(Math.Min(problem.Data.Readings[^1].Mode + Beyond, existing), Methods.MaxModes(Method.Bracketing));
        model = new(problem, Highest);
        unmeasured = [.. Enumerable.Range(1, Highest).Except(problem.Data.Readings.Select(reading => reading.Mode))];
    }

    /// <summary>The highest mode that is considered.</summary>
    public int Highest { get; }

    /// <summary>Whether no frequency at all could tell two basins apart, since one is the other seen from the far end.</summary>
    public bool AreMirrorImages(Basin first, Basin second)
    {
        // The solver's tolerance, with a margin.
        const double Same = 1e-7;
        double[] peak = first.Peak.Point;
        return inference.Posterior.Symmetries.Mirror(peak) is { } mirrored
            && inference.Basins.MinBy(basin => basin.Draws.Min(draw => SquaredDistance(draw.Point, mirrored))) == second
            && model.Predict([peak, mirrored]) is [{ } own, { } other]
            && own.Zip(other, (a, b) => Math.Abs(a - b)).Max() < Same;

        static double SquaredDistance(double[] a, double[] b)
        {
            double sum = 0;
            for (int i = 0; i < a.Length; i++)
            {
                sum += (a[i] - b[i]) * (a[i] - b[i]);
            }

            return sum;
        }
    }

    /// <summary>The mode whose predictions differ between two basins, and whether they differ enough to decide.</summary>
    public (int Mode, bool Decides)? Between(Basin first, Basin second)
    {
        Prediction[] one = Predict(first);
        Prediction[] other = Predict(second);
        return Best(
            one.Zip(other, (a, b) =>
                Math.Abs(a.Mean - b.Mean) / Math.Sqrt((a.Variance + a.NoiseVariance + b.Variance + b.NoiseVariance) / 2)
            )
        );
    }

    /// <summary>The mode whose predictions vary within a basin by more than its noise.</summary>
    public (int Mode, bool Decides)? Within(Basin basin) =>
        Best(Predict(basin).Select(prediction => Math.Sqrt(prediction.Variance / prediction.NoiseVariance)));

    private (int Mode, bool Decides)? Best(IEnumerable<double> deviations) =>
        unmeasured
            .Zip(deviations)
            .Where(pair => pair.Second >= Telling)
            .OrderByDescending(pair => Math.Min(pair.Second, Decisive))
            .Select(pair => ((int, bool)?)(pair.First, pair.Second >= Decisive))
            .FirstOrDefault();

    /// <summary>For each unmeasured mode. Its noise is taken to be like that of the measured ones.</summary>
    private Prediction[] Predict(Basin basin)
    {
        List<double[]> points = Sample.Resample(basin.Draws, DrawsPerBasin, draw => draw.Weight).ConvertAll(draw => draw.Point);
        double[][] predicted = [.. model.Predict(points).OfType<double[]>()];
        if (predicted.Length == 0)
        {
            return [];
        }

        double[] scales = Array.ConvertAll(predicted, inference.Posterior.LogScale);
        double[]? ratios = model.Ratios([basin.Peak.Point])[0];
        double noise = inference.Posterior.Noise.Factor * inference.Problem.Data.Readings.Average(reading => reading.Deviation);
        return Array.ConvertAll(unmeasured, mode =>
        {
            double[] values = [.. predicted.Select((logarithms, i) => logarithms[mode - 1] + scales[i])];
            double mean = values.Average();

            // The part of the model's error that is common to all modes is known from the measured ones.
            double ownError = inference.ModelError * (ratios?[mode - 1] ?? 0) / 2;
            return new Prediction(mean, values.Average(value => Math.Pow(value - mean, 2)), (noise * noise) + (ownError * ownError));
        });
    }

    private sealed record Prediction(double Mean, double Variance, double NoiseVariance);
}

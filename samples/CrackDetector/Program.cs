// Trains boosted trees to locate a crack from six noisy frequency shifts, and sets them against identify on the test split.
using System.Globalization;
using BeamSweep.Sweeps;
using CrackDetector;
using Microsoft.ML;
using Microsoft.ML.Data;

if (args.Length is not (2 or 3) || !File.Exists(args[0]) || !Directory.Exists(args[1]))
{
    Console.Error.WriteLine("usage: CrackDetector configs/crack-training.toml RUN_FOLDER [TEST_CASES]");
    return 2;
}

List<Example> examples = await Example.ReadAsync(args[1]);
Example[] train = [.. examples.Where(example => example.Split == "train")];
Example[] test =
[
    .. examples.Where(example => example.Split == "test").Take(args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 200),
];

var context = new MLContext(seed: 1);
var model = context
    .Regression.Trainers.FastTree(
        nameof(Example.Location),
        nameof(Example.Features),
        numberOfLeaves: 128,
        numberOfTrees: 300,
        learningRate: 0.1
    )
    .Fit(context.Data.LoadFromEnumerable(train));
double[] learned = [.. model.Transform(context.Data.LoadFromEnumerable(test)).GetColumn<float>("Score").Select(score => (double)score)];

// A shift is 1 − damaged/intact, so the physics gets the very same data as ratios.
double[] identified =
[
    .. test.Select(example =>
        Identification
            .Run(
                args[0],
                example.Features.Take(Example.Modes).Select((shift, i) => new MeasuredMode(i + 1, 1.0 - shift) { IntactFrequency = 1 })
            )
            .Candidates[0]
            .Estimates.Single(estimate => estimate.Name == "damage1_location")
            .Value
    ),
];

Console.WriteLine($"error in the crack's location on {test.Length} test cases, after training on {train.Length}");
double guess = Report("the mean", [.. Enumerable.Repeat((double)train.Average(example => example.Location), test.Length)]);
return Math.Max(Report("ML.NET", learned), Report("identify", identified)) < guess / 5 ? 0 : 1;

double Report(string name, double[] locations)
{
    double[] errors = [.. locations.Zip(test, (location, example) => Math.Abs(location - example.Location)).Order()];
    Console.WriteLine($"{name,-9} median {errors[errors.Length / 2]:0.0000}   mean {errors.Average():0.0000}   worst {errors[^1]:0.0000}");
    return errors[errors.Length / 2];
}

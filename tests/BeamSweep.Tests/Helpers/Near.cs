using System.Text.Json.Nodes;

namespace BeamSweep.Tests;

internal static class Near
{
    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(Math.Abs((actual / expected) - 1) <= tolerance, $"{what} {actual}, expected {expected}");

    public static void Relative(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count(), actual.Count());
        Assert.All(expected.Zip(actual), (pair, index) => Relative(pair.First, pair.Second, tolerance, $"entry {index + 1} is"));
    }

    /// <summary>Within a share of the largest expected value.</summary>
    public static void Curve(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count(), actual.Count());
        double size = expected.Max(Math.Abs),
            worst = expected.Zip(actual, (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
        Assert.True(worst <= tolerance * size, $"off by {worst} of {size}");
    }

    public static double[] Numbers(this JsonNode array) => [.. array.AsArray().Select(value => (double)value)];

    /// <summary>A row's values of the columns prefix + 1, prefix + 2, …</summary>
    public static double[] Modes(this JsonNode row, string prefix = "omega_") =>
        [
            .. Enumerable
                .Range(1, 1000)
                .Select(mode => row[prefix + mode])
                .TakeWhile(value => value is not null)
                .Select(value => (double)value),
        ];
}

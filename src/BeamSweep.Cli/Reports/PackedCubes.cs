using System.IO.Compression;
using System.Text.Json.Nodes;
using BeamSweep.Sweeps.Reporting;

namespace BeamSweep.Cli.Reports;

/// <summary>
/// Cubes as a page can hold them. Counts and means become whole numbers; each is stored as its difference from the one before,
/// with like bytes together, and deflated. cubes.js undoes this.
/// </summary>
internal static class PackedCubes
{
    /// <summary>In Base64, of a value that does not compress at all.</summary>
    public const double WorstBytesPerValue = 4.4;

    private const int Steps = (1 << 24) - 1;

    // Stands for the mean of a mode that no case of the cell has.
    private const int NoValue = -1;

    public static JsonObject Pack(Cube[] cubes, int series)
    {
        List<int> numbers = [.. cubes.SelectMany(cube => cube.Counts).Select(int.CreateSaturating)];
        JsonArray scales = [];
        for (int index = 0; index < series; index++)
        {
            double[] means =
            [
                .. cubes.SelectMany(cube =>
                    Enumerable.Range(0, cube.Counts.Length).Where(cell => cube.Counts[cell] > 0).Select(cell => cube.Mean(cell, index))
                ),
            ];
            bool isLogarithmic = !means.Any(mean => mean <= 0);
            means = isLogarithmic ? Array.ConvertAll(means, Math.Log) : means;
            double[] known = [.. means.Where(double.IsFinite).DefaultIfEmpty()];
            double low = known.Min();
            double step = (known.Max() - low) / Steps;
            numbers.AddRange(
                means.Select(mean =>
                    !double.IsFinite(mean) ? NoValue
                    : step > 0 ? (int)Math.Round((mean - low) / step)
                    : 0
                )
            );
            scales.Add(
                (JsonNode)
                    new JsonObject
                    {
                        ["low"] = low,
                        ["step"] = step,
                        ["isLog"] = isLogarithmic,
                    }
            );
        }

        return new()
        {
            ["levels"] = new JsonArray([.. cubes.Select(cube => new JsonArray([.. cube.Levels.Select(count => (JsonNode)count)]))]),
            ["scales"] = scales,
            ["numbers"] = Deflate(numbers),
        };
    }

    private static string Deflate(List<int> numbers)
    {
        byte[] planes = new byte[sizeof(int) * numbers.Count];
        for (int i = 0; i < numbers.Count; i++)
        {
            // The sign goes into the lowest bit, so that small differences have empty high bytes.
            int difference = numbers[i] - (i > 0 ? numbers[i - 1] : 0),
                folded = (difference << 1) ^ (difference >> 31);
            for (int plane = 0; plane < sizeof(int); plane++)
            {
                planes[(plane * numbers.Count) + i] = (byte)(folded >> (8 * plane));
            }
        }

        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            deflate.Write(planes);
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}

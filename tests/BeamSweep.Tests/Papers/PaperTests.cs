using System.Globalization;
using static BeamSweep.Support;

namespace BeamSweep.Tests.Papers;

public class PaperTests
{
    /// <summary>The true values of the entries that Malik misprints, by table, h/L and mode.</summary>
    private static readonly Dictionary<(int, double, int), string> Misprints = new()
    {
        [(4, 0, 19)] = "59.69026",
        [(4, 0, 20)] = "62.83185",
        [(7, 0.2, 11)] = "15.69963",
        [(8, 0.2, 2)] = "5.67155",
        [(8, 0.05, 8)] = "22.68621",
        [(9, 0.01, 4)] = "10.98210",
        [(10, 0.25, 17)] = "16.45150",
        [(10, 0.005, 20)] = "63.06284",
    };

    private static readonly Beam Deep = new(Clamped, Free)
    {
        Length = 1,
        Section = new() { Height = 0.08, Width = 0.02, ShearCoefficient = 5.0 / 6 },
        Material = new() { YoungsModulus = 2.1e11, ShearModulus = 8.1e10, Density = 7860 },
    };

    [Theory]
    [InlineData(3, Clamped, Free)]
    [InlineData(4, Pinned, Pinned)]
    [InlineData(5, Clamped, Pinned)]
    [InlineData(6, Clamped, Clamped)]
    [InlineData(7, Clamped, Clamped)]
    [InlineData(8, Pinned, Pinned)]
    [InlineData(9, Clamped, Free)]
    [InlineData(10, Clamped, Pinned)]
    public void MaliksTableIsReproducedToItsLastDigit(int table, Support left, Support right)
    {
        string[][] columns = [.. File.ReadLines(Scratch.Shipped("Data/malik-2013.txt")).Select(line => line.Split(' ')).Where(cells => cells[0] == $"{table}")];
        Assert.Equal(table < 7 ? 1 : 8, columns.Length);
        foreach (string[] cells in columns)
        {
            double depth = double.Parse(cells[1], CultureInfo.InvariantCulture);
            Beam beam = depth == 0
                ? new(left, right) { Theory = Theory.EulerBernoulli }
                : new(left, right) { Slenderness = Math.Sqrt(12) / depth, Section = new() { ShearCoefficient = 5.0 / 6 } };
            AssertPrinted(string.Join(' ', cells[2..].Select((text, i) => Misprints.GetValueOrDefault((table, depth, i + 1), text))), Engines.Omega(beam, 20).Select(Math.Sqrt));
        }
    }

    [Theory]
    [InlineData(300, 1, null, "1.84736 4.29493 6.63519", 10, "14.44288")]
    [InlineData(300, 1, "softening", "1.79879 4.14854 6.50415", 10, "14.2096")]
    [InlineData(300, 0.5, null, "1.93167 4.04646", 3, "6.14388")]
    [InlineData(4800, 0.5, null, "1.95391 4.26302", 3, "6.81286")]
    [InlineData(1200, 1, "notch", "1.85022 4.52018", 3, "7.38373")]
    [InlineData(300, 1, "notch", "1.83027 4.24817 6.61645", 9, "13.9901")]
    public void VonKerczeksCantileversHaveTheirTrueValues(double r, double taper, string? damage, string first, int laterMode, string later)
    {
        double[] roots = [.. Engines.Omega(new(Clamped, Free)
        {
            Slenderness = Math.Sqrt(r),
            Section = new() { ShearCoefficient = 2.6 / 3 },
            HeightTaper = taper,
            Damage = damage is null ? [] : [damage == "notch" ? new Notch(0.4, 0.5, 0.02) : new Softening(0.4, 0.5, 0.1)],
        }).Select(Math.Sqrt)];
        AssertPrinted(first, roots);
        AssertPrinted(later, roots.Skip(laterMode - 1));
    }

    [Theory]
    [InlineData(Theory.Timoshenko, "417.58989 2541.76969 6818.59514 12640.7919 19636.55281")]
    [InlineData(Theory.Shear, "418.099 2562.16 6933.78")]
    [InlineData(Theory.Rayleigh, "419.18989 2607.81 7217.56 13911.76 22526.70")]
    public void AnghelsDeepBeamHasItsTrueValues(Theory theory, string radiansPerSecond) =>
        AssertPrinted(radiansPerSecond, new BeamSolver().Solve(Deep with { Theory = theory }).Hertz.Select(hertz => 2 * Math.PI * hertz));

    [Fact]
    public void AnghelsTaperedStripHasItsTrueValues() => AssertPrinted("23.80778 117.1654 304.18181 582.01908 951.02183", new BeamSolver().Solve(Deep with
    {
        Length = 0.5,
        Section = Deep.Section with { Height = 0.005, Width = 0.075 },
        Material = new() { YoungsModulus = 2.05e11, Density = 7850 },
        WidthTaper = 20.0 / 75,
    }).Hertz);

    /// <summary>Within one unit of each last digit, since some are cut off and not rounded.</summary>
    private static void AssertPrinted(string printed, IEnumerable<double> actual) => Assert.All(printed.Split(' '), (text, i) =>
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), actual.ElementAt(i), Math.Pow(10, -text.Split('.')[1].Length)));
}

using BeamSweep.Sweeps.Text;
using ScottPlot;

namespace BeamSweep.Cli.Plots;

/// <summary>How far each theory and method is from the first, mode by mode.</summary>
internal static class DeviationPlot
{
    // Below this, all is rounding.
    private const double Floor = 1e-14;

    private static readonly Color[] Colours = [Figure.Blue, Figure.Vermilion, Figure.Green, Figure.Orange, Figure.Purple, Figure.Ink, Figure.Sky];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.OpenSquare, MarkerShape.Eks, MarkerShape.Cross, MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond, MarkerShape.OpenTriangleDown, MarkerShape.OpenCircle, MarkerShape.FilledSquare,
    ];

    /// <summary>A theory has a colour, and a method a marker.</summary>
    public static void Save(IReadOnlyList<(string Theory, Method Method, double[] Deviations)> entries, string path)
    {
        using var figure = new Figure();
        Plot plot = figure.AddRow(620)[0];
        string[] theories = [.. entries.Where(entry => entry.Deviations.Length > 0).Select(entry => entry.Theory).Distinct()];
        foreach ((string theory, Method method, double[] deviations) in entries.Skip(1).Where(entry => entry.Deviations.Length > 0))
        {
            Coordinates[] points = [.. deviations.Select((deviation, i) => new Coordinates(i + 1, Math.Log10(Math.Max(Math.Abs(deviation), Floor))))];
            ScottPlot.Plottables.Scatter curve = plot.Add.Scatter(points, Colours[Array.IndexOf(theories, theory) % Colours.Length]);
            (curve.LegendText, curve.MarkerShape, curve.MarkerSize) = ($"{theory}, {Words.Of(method)}", Markers[(int)method], 10);
        }

        plot.Title($"Deviation from {entries[0].Theory}, {Words.Of(entries[0].Method)}");
        plot.XLabel("mode");
        plot.YLabel("relative deviation, without sign");
        plot.Axes.Left.TickGenerator = Figure.PowersOfTen();
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { IntegerTicksOnly = true };
        plot.ShowLegend(Edge.Right);
        plot.Legend.ShadowColor = Colors.Transparent;
        figure.Save(path);
    }
}

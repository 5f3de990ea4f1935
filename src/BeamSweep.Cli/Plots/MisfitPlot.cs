using System.Globalization;
using BeamSweep.Sweeps;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Identifying;
using BeamSweep.Sweeps.Text;
using MathNet.Numerics.RootFinding;
using ScottPlot;

namespace BeamSweep.Cli.Plots;

/// <summary>The misfit over the prior, with the candidates. The axes are even in the priors' quantiles, and labelled with values.</summary>
internal static class MisfitPlot
{
    private const string MisfitName = "misfit (relative root mean square)";

    public static void Save(Identification result, string path)
    {
        var map = new MisfitMap(result.Problem, result.Candidates[0].Quantiles);
        (int rows, int columns) = (map.Values.GetLength(0), map.Values.GetLength(1));
        double[,] logarithms = new double[rows, columns];
        for (int i = 0; i < logarithms.Length; i++)
        {
            logarithms[i / columns, i % columns] = Logarithm(map.Values[i / columns, i % columns]);
        }

        using var figure = new Figure();
        Plot plot = figure.AddRow(560)[0];
        Label(plot.Axes.Bottom, result.Problem, map.Shown[0]);
        if (map.Shown is [_, var up])
        {
            DrawMap(plot, logarithms);
            Label(plot.Axes.Left, result.Problem, up);
        }
        else
        {
            Figure.Line(plot, logarithms.Cast<double>().Select((value, i) => new Coordinates((i + 0.5) / columns, value)), Figure.Blue, 2);
            plot.Axes.Left.TickGenerator = Figure.PowersOfTen();
            plot.YLabel(MisfitName);
        }

        // An exact fit lies far below anything that the curve's points reach.
        double floor = logarithms.Cast<double>().Where(double.IsFinite).DefaultIfEmpty().Min() - 0.5;
        foreach ((int index, Candidate candidate) in result.Candidates.Index().Reverse())
        {
            double x = candidate.Quantiles[map.Shown[0]], y = rows > 1 ? candidate.Quantiles[map.Shown[1]] : Math.Max(Logarithm(candidate.Misfit), floor);
            plot.Add.Marker(x, y, MarkerShape.FilledCircle, 24, Figure.Vermilion);
            Figure.Write(plot, $"{index + 1}", x, y, Alignment.MiddleCenter, Colors.White);
        }

        plot.Axes.SetLimitsX(0, 1);
        plot.Axes.SetLimitsY(rows > 1 ? 0 : Math.Floor(floor - 0.1), rows > 1 ? 1 : Math.Ceiling(logarithms.Cast<double>().Where(double.IsFinite).DefaultIfEmpty().Max()));
        plot.Title(result.Problem.Unknowns > 2 ? "The misfit and the candidates, with the other unknowns as in candidate 1" : "The misfit and the candidates");
        figure.Save(path);
    }

    private static double Logarithm(double misfit) => Math.Log10(Math.Max(misfit, 1e-12));

    private static void DrawMap(Plot plot, double[,] logarithms)
    {
        ScottPlot.Plottables.Heatmap cells = plot.Add.Heatmap(logarithms);
        (cells.Colormap, cells.FlipVertically, cells.CellAlignment, cells.Rectangle) = (new ScottPlot.Colormaps.Viridis(), true, Alignment.LowerLeft, new(0, 1, 0, 1));
        ScottPlot.Panels.ColorBar bar = plot.Add.ColorBar(cells);
        bar.Label = MisfitName;
        bar.LabelStyle.Bold = false;
        bar.Axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = power => $"{Math.Pow(10, power):0.#e0}" };
        plot.HideGrid();
    }

    private static void Label(IAxis axis, Problem problem, int unknown)
    {
        (Slot slot, Distribution prior) = problem.Plan.Draws[unknown];
        string unit = slot.Parameter.Dimension.Symbol;
        axis.Label.Text = unit.Length > 0 ? $"{slot.Name} ({unit})" : slot.Name;
        (double At, string Text)[] ticks = prior is Choice { Values: var choices }
            ? [.. choices.Select((value, i) => ((i + 0.5) / choices.Length, slot.Parameter.Kind == ValueKind.Choice ? slot.Parameter.Choices[(int)value] : $"{value:G6}"))]
            : [.. Enumerable.Range(0, 8).Select(i => RoundTick(u => problem.ValueOf(unknown, u), i / 8.0, (i + 1) / 8.0))];
        axis.SetTicks([.. ticks.Select(tick => tick.At)], [.. ticks.Select(tick => tick.Text)]);
    }

    /// <summary>The value with the fewest digits in the middle of a range of quantiles.</summary>
    private static (double At, string Text) RoundTick(Func<double, double> valueAt, double from, double to)
    {
        double middle = valueAt((from + to) / 2), low = valueAt(double.Lerp(from, to, 0.2)), high = valueAt(double.Lerp(from, to, 0.8));
        double value = Enumerable.Range(1, 15)
            .Select(digits => double.Parse(middle.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
            .FirstOrDefault(rounded => rounded >= low && rounded <= high, middle);
        return (low < high ? Bisection.FindRoot(u => (valueAt(u) - value) / (high - low), from, to, 1e-4) : (from + to) / 2, Math.Abs(value) < 1e6 ? Words.Number(value) : $"{value:0.#####e0}");
    }
}

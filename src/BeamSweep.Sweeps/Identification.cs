using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Identifying;
using BeamSweep.Sweeps.Planning;
using BeamSweep.Sweeps.Structures;
using BeamSweep.Sweeps.Text;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace BeamSweep.Sweeps;

/// <summary>What measured frequencies say of the values that a config leaves open.</summary>
public sealed class Identification
{
    private const int MaxUnknowns = 8;

    private const int MaxCandidates = 24;

    // A solution is listed unless the data reject it, beside the best, at this level.
    private const double Inclusion = 0.99;

    // The best solution is called a poor fit beyond this quantile of the stated noise, or beyond this misfit without one.
    private const double Rejection = 0.999;
    private const double PoorMisfit = 0.01;

    // An interval that covers more of its prior says nothing.
    private const double UndeterminedShare = 0.8;

    private readonly InverseProblem problem;
    private readonly int[] free;

    // The noise, as a multiple of the variance by which the residuals are weighed, and its degrees of freedom.
    private double variance = 1;
    private double noiseFreedom = double.PositiveInfinity;

    /// <summary>Runs the search. Unless <paramref name="scaleFloats"/> says, the scale floats where only damage is unknown and modes are to spare.</summary>
    internal Identification(Plan plan, Measured data, bool? scaleFloats = null)
    {
        Check(plan);
        bool onlyDamage = plan.Draws.All(draw => draw.Slot.Parameter.Table == Parameters.DamageTable);
        problem = new(plan, data, ScaleFloats: false);
        problem = problem with { ScaleFloats = scaleFloats ?? (onlyDamage && !data.IsRatio && problem.DegreesOfFreedom >= 2) };
        free = problem.Free;

        using var search = new PriorSearch(problem);
        List<Fit> minima = search.Minima();
        if (minima.Count == 0)
        {
            throw plan.Config.Entries.File.Error(WhyNoBeamFits());
        }

        EstimateNoise(minima[0]);
        minima.AddRange(search.Polish(Distinct(search, minima).SelectMany(found => Symmetries.Mirrors(problem, found.Fit.U))));
        minima.Sort((a, b) => a.ChiSquare.CompareTo(b.ChiSquare));
        EstimateNoise(minima[0]);
        Candidates = [.. Distinct(search, minima).Select(found => Describe(search.Misfit, found.Fit, found.Precision))];
        Solves = search.Solves;
        if (plan.Draws.Any(draw => draw.Slot.Parameter.Table == Parameters.DamageTable))
        {
            using var intact = new PriorSearch(problem with { IsIntact = true });
            IntactFits = intact.Minima() is [var fit, ..] && fit.ChiSquare <= Ceiling(minima[0]);
            Solves += intact.Solves;
        }

        const double Rest = (1 - UndeterminedShare) / 2;
        Undetermined =
        [
            .. Candidates[0]
                .Estimates.Where(
                    (estimate, i) =>
                        estimate.Interval is var (low, high) && low <= problem.ValueOf(i, Rest) && high >= problem.ValueOf(i, 1 - Rest)
                )
                .Select(estimate => estimate.Name),
        ];
        Notes = NotesOn(minima[0]);
    }

    /// <summary>Every distinct solution that fits, best first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>Whether the beam without any damage fits the measurement as well.</summary>
    public bool IntactFits { get; }

    internal InverseProblem Problem => problem;

    /// <summary>What the data cannot decide, and what was assumed.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal long Solves { get; }

    /// <summary>The unknowns whose interval, in the best solution, covers most of their prior.</summary>
    public IReadOnlyList<string> Undetermined { get; }

    /// <summary>Estimates each value that the config gives as a distribution, with that as its prior.</summary>
    /// <exception cref="ConfigException">There is a mistake in the config, or it has no unknowns.</exception>
    public static Identification Run(string configFile, IEnumerable<MeasuredMode> modes)
    {
        ArgumentNullException.ThrowIfNull(configFile);
        var plan = new Plan(Config.Load(configFile, []));
        return new(plan, Measured.Of(modes, plan.Structure.HasDimensions));
    }

    private static void Check(Plan plan)
    {
        if (plan.Structure is not BeamStructure || plan.Config.Settings.Solve.Method is not (Method.Bracketing or Method.Banded))
        {
            throw plan.Config.Entries.File.Error("identify takes a single beam, with method bracketing or banded");
        }

        foreach (Slot slot in plan.Varying.Where(slot => plan.Specs[slot] is Axis { Count: > 1 }))
        {
            throw plan
                .Config.Entries.SourceOf(slot)
                .Error(
                    $"{slot.Name} is a grid axis; give identify one value, or a prior such as {{ uniform = [a, b] }} or {{ choice = [...] }}"
                );
        }

        if (plan.Draws.Length is 0 or > MaxUnknowns)
        {
            throw plan.Config.Entries.File.Error(
                $"identify takes from 1 to {MaxUnknowns} unknowns, and the config has {plan.Draws.Length}; give each a prior such as {{ uniform = [0.05, 0.95] }}"
            );
        }
    }

    private string WhyNoBeamFits()
    {
        int highest = problem.Data.Readings[^1].Mode;
        return problem.ModelAt([.. Enumerable.Repeat(0.5, problem.Unknowns)])?.Problem.ElasticModes is { } modes && modes < highest
            ? $"mode {highest} was measured, but this massless beam has only the modes of its point masses, {modes} in all; leave that mode out, or give the beam a density"
            : "no beam within the priors has frequencies: each is invalid or buckled; try solve on one of them";
    }

    /// <summary>Without a stated noise, the residuals say it; with one that they refute, they overrule it.</summary>
    private void EstimateNoise(Fit best)
    {
        int freedom = problem.DegreesOfFreedom;
        bool isFromResiduals = freedom > 0 && (!problem.Data.HasDeviations || best.ChiSquare > ChiSquared.InvCDF(freedom, Rejection));
        double floor = Math.Pow(10 * problem.Plan.Config.Settings.Solve.Tolerance / InverseProblem.NominalDeviation, 2);
        (variance, noiseFreedom) = isFromResiduals ? (Math.Max(best.ChiSquare / freedom, floor), freedom) : (1.0, double.PositiveInfinity);
    }

    private double Ceiling(Fit best)
    {
        int count = Math.Max(free.Length, 1);
        if (!double.IsFinite(noiseFreedom))
        {
            return best.ChiSquare + ChiSquared.InvCDF(count, Inclusion);
        }

        // Fisher's F through the beta distribution: Math.NET's own quantile gives up at one degree of freedom.
        double share = Beta.InvCDF(count / 2.0, noiseFreedom / 2, Inclusion);
        return best.ChiSquare + (variance * noiseFreedom * share / (1 - share));
    }

    /// <summary>Of minima in order, those that fit and lie outside every better one's interval.</summary>
    private List<(Fit Fit, Matrix<double>? Precision)> Distinct(PriorSearch search, List<Fit> minima)
    {
        var kept = new List<(Fit Fit, Matrix<double>? Precision)>();
        double ceiling = Ceiling(minima[0]);
        foreach (
            Fit fit in minima.TakeWhile(fit => fit.ChiSquare <= ceiling).Select(fit => fit with { U = Symmetries.InOrder(problem, fit.U) })
        )
        {
            if (
                kept.Count < MaxCandidates
                && !kept.Exists(better =>
                    search.AreWithin(fit.U, better.Fit.U, 2 * Math.Sqrt(MaxUnknowns)) && IsInside(fit, better.Fit, better.Precision)
                )
            )
            {
                // The prior, a unit wide, bounds what the data leave open.
                Matrix<double>? jacobian = free.Length > 0 ? search.Jacobian(fit.U) : null;
                kept.Add(
                    (
                        fit,
                        jacobian?.TransposeThisAndMultiply(jacobian).Divide(variance).Add(Matrix<double>.Build.DenseIdentity(free.Length))
                    )
                );
            }
        }

        return kept;
    }

    private bool IsInside(Fit fit, Fit centre, Matrix<double>? precision)
    {
        if (precision is null)
        {
            return true;
        }

        Vector<double> offset = Vector<double>.Build.Dense([.. free.Select(i => fit.U[i] - centre.U[i])]);
        return offset.AbsoluteMaximum() < 1e-6 || offset * (precision * offset) < 4;
    }

    private Candidate Describe(Misfit misfit, Fit fit, Matrix<double>? precision)
    {
        Matrix<double>? covariance = precision?.Inverse();
        double factor = double.IsFinite(noiseFreedom) ? StudentT.InvCDF(0, 1, noiseFreedom, 0.975) : Normal.InvCDF(0, 1, 0.975);
        Estimate[] estimates =
        [
            .. problem.Plan.Draws.Select(
                (draw, i) =>
                {
                    int position = Array.IndexOf(free, i);
                    double u = fit.U[i],
                        reach = position < 0 ? 0
                        : covariance![position, position] is > 0 and var squared ? factor * Math.Sqrt(squared)
                        : 1;
                    double value = problem.ValueOf(i, u);
                    bool isWord = draw.Slot.Parameter.Kind == ValueKind.Choice;
                    return new Estimate(
                        draw.Slot.Name,
                        isWord ? double.NaN : value,
                        isWord ? draw.Slot.Parameter.Choices[(int)value] : null,
                        position < 0 ? null : (problem.ValueOf(i, u - reach), problem.ValueOf(i, u + reach))
                    );
                }
            ),
        ];
        return new(estimates, misfit.Relative(fit.U), misfit.Scale, fit.U);
    }

    private string[] NotesOn(Fit best)
    {
        bool isPoor = problem.Data.HasDeviations
            ? double.IsFinite(noiseFreedom) || best.ChiSquare > ChiSquared.InvCDF(Math.Max(problem.DegreesOfFreedom, 1), Rejection)
            : Candidates[0].Misfit > PoorMisfit;
        (bool Holds, string Text)[] notes =
        [
            (isPoor, "no beam within the priors fits the measurement well; check the model, the priors and the mode numbers"),
            (IntactFits, "an intact beam fits the measurement as well: the data do not show any damage"),
            (problem.DegreesOfFreedom < 0, "there are more unknowns than measured modes, so the data cannot decide; measure more modes"),
            (Undetermined.Count > 0, $"the data cannot decide {string.Join(", ", Undetermined)}"),
            (
                Candidates.Count > 1,
                $"the data cannot decide between {(Candidates.Count == MaxCandidates ? "at least " : "")}{Candidates.Count} solutions; a symmetric beam always has mirror images"
            ),
            (
                !problem.Data.HasDeviations && problem.DegreesOfFreedom <= 0,
                $"there is no sd column and no mode to spare, so the noise is taken as {Words.Number(InverseProblem.NominalDeviation)}"
            ),
        ];
        return [.. notes.Where(note => note.Holds).Select(note => note.Text)];
    }
}

using BeamSweep.Solving;
using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Structures;

namespace BeamSweep.Sweeps.Planning;

/// <summary>The response of a plan's one beam, with a list for each sensor. The lists are empty where the config asks for none.</summary>
internal sealed class BeamResponse
{
    private BeamResponse(ResponseSettings settings, double forceLocation)
    {
        Settings = settings;
        ForceLocation = forceLocation;
        Real = Lists(settings.Hertz.Length);
        Imaginary = Lists(settings.Hertz.Length);
        Signals = Lists(settings.Samples);

        Memory<double>[] Lists(int length) => Array.ConvertAll(settings.Sensors, _ => new Memory<double>(new double[length]));
    }

    public ResponseSettings Settings { get; }

    public double ForceLocation { get; }

    public Memory<double>[] Real { get; }

    public Memory<double>[] Imaginary { get; }

    public Memory<double>[] Signals { get; }

    public IEnumerable<double> Times => Enumerable.Range(0, Settings.Samples).Select(n => n / Settings.Rate);

    /// <summary>By the careful kernel or the banded solver, as case 0 of a config that has a response, or as the stored case. It is null unless the outcome is ok.</summary>
    public static (Outcome Outcome, BeamResponse? Response) Solve(Plan plan, BeamValues values)
    {
        Settings settings = plan.Config.Settings;
        var solutions = new Solutions(settings, settings.Readout.Stations.Length);
        solutions.Reset(capacity: 1, rows: 1);
        Outcome outcome = plan.Structure.NewSolver(settings, values).SolveAlone(new([]), 0, solutions);
        if (!outcome.IsOk)
        {
            return (outcome, null);
        }

        var response = new BeamResponse(settings.Response!, plan.Beams.Factory.ForceLocationOf(values));
        ResponseSynthesis synthesis = ResponseSynthesis.For(settings)!;
        synthesis.Load(solutions, 0);
        synthesis.FillFrequencyResponse(response.Real, response.Imaginary);
        synthesis.FillSignals(plan.Replay?.CaseId ?? 0, response.Signals);
        return (outcome, response);
    }
}

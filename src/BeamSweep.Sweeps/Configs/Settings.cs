using BeamSweep.Engine;
using BeamSweep.Sweeps.Text;

namespace BeamSweep.Sweeps.Configs;

internal enum Sampling
{
    Sobol,
    LatinHypercube,
    Random,
}

/// <summary>The tables of a config that are the same for every case: [solve], [sample], [output], [noise] and [split].</summary>
internal sealed class Settings
{
    private readonly Entries entries;

    public Settings(Entries entries)
    {
        this.entries = entries;
        SolveOptions defaults = new();
        var method = (Method)(int)(Value(Parameters.MethodName) ?? 0);
        long? bricks = Integer(Parameters.SectionElements);
        Refuse(bricks % 2 == 1, Parameters.SectionElements, "must be even");
        Solve = new()
        {
            Modes = Raw(Parameters.Modes) is { } modes
                ? (int)
                    new ValueReader(new(Parameters.Modes)).Integer(
                        modes,
                        new(1, Methods.MaxModes(method)),
                        condition: $" with method {Words.Of(method)}"
                    )
                : defaults.Modes,
            Tolerance = Value(Parameters.Tolerance) ?? defaults.Tolerance,
            Method = method,
            Buckling = Flag(Parameters.Buckling),
            Resolution = (int?)Integer(Parameters.Resolution),
            Functions = (int?)Integer(Parameters.Functions),
            SectionElements = (int)(bricks ?? defaults.SectionElements),
            ShapeStations = Raw(Parameters.Shapes) is RawNumber { Value: 0 } or RawFlag { Value: false }
                ? 0
                : (int)(Integer(Parameters.Shapes) ?? 0),
        };
        SampleCount = Integer(Parameters.SampleCount);
        Sampling = (Sampling)(int)(Value(Parameters.SampleMethod) ?? 0);
        Seed = Integer(Parameters.Seed) ?? 0;
        (Shifts, Mass) = (Flag(Parameters.Shifts), Flag(Parameters.TotalMass));
        Sensitivities = ReadSensitivities();
        FrequencyNoise = Value(Parameters.FrequencyNoise);
        ShapeNoise = Value(Parameters.ShapeNoise);
        Split = entries.Tables.ContainsKey((Parameters.SplitTable, 0))
            ? Array.ConvertAll(Parameters.Splits, share => Value(share) ?? 0)
            : null;

        Refuse(Solve.ShapeStations > 0 && !Methods.MeetsTolerance(method), Parameters.Shapes, "needs method bracketing or banded");
        Refuse(Sensitivities.Length > 0 && !Methods.MeetsTolerance(method), Parameters.Sensitivities, "needs method bracketing or banded");
        Refuse(
            Solve.Resolution is not null && Methods.MaxResolution(method) == 0,
            Parameters.Resolution,
            $"means nothing to method {Words.Of(method)}; remove it"
        );
        Refuse(
            Solve.Resolution > Methods.MaxResolution(method),
            Parameters.Resolution,
            $"must be at most {Methods.MaxResolution(method)} with method {Words.Of(method)}"
        );
        Refuse(
            Solve.Functions is not null && method != Method.Collocation,
            Parameters.Functions,
            "is only for method collocation; remove it"
        );
        Refuse(bricks is not null && method != Method.Solid, Parameters.SectionElements, "is only for method solid; remove it");
        Refuse(
            ShapeNoise is not null && Solve.ShapeStations == 0,
            Parameters.ShapeNoise,
            "needs shapes to add it to; set shapes under [output]"
        );
        Refuse(
            Split is not null && Math.Abs(Split.Sum() - 1) > 1e-9,
            Parameters.Splits[0],
            "and the other shares of [split] must add up to 1"
        );
    }

    public SolveOptions Solve { get; }

    public long? SampleCount { get; }

    public Sampling Sampling { get; }

    public long Seed { get; }

    public bool Shifts { get; }

    public bool Mass { get; }

    public Slot[] Sensitivities { get; }

    public double? FrequencyNoise { get; }

    public double? ShapeNoise { get; }

    /// <summary>The shares of <see cref="Parameters.Splits"/>.</summary>
    public double[]? Split { get; }

    /// <summary>Each setting that shapes the results, by name, whether it was written or is the default.</summary>
    public IEnumerable<(string Name, string Value)> Describe()
    {
        (Parameter Key, string? Value)[] all =
        [
            (Parameters.Modes, Words.Number(Solve.Modes)),
            (Parameters.Tolerance, Words.Number(Solve.Tolerance)),
            (Parameters.MethodName, Words.Of(Solve.Method)),
            (Parameters.Resolution, Solve.Resolution is { } resolution ? Words.Number(resolution) : null),
            (Parameters.Functions, Solve.Functions is { } functions ? Words.Number(functions) : null),
            (Parameters.SectionElements, Solve.Method == Method.Solid ? Words.Number(Solve.SectionElements) : null),
            (Parameters.SampleMethod, Words.Of(Sampling)),
            (Parameters.Seed, Seed.ToString(System.Globalization.CultureInfo.InvariantCulture)),
            (Parameters.Shapes, Solve.ShapeStations > 0 ? Words.Number(Solve.ShapeStations) : null),
            (Parameters.Shifts, Shifts ? "true" : null),
            (Parameters.TotalMass, Mass ? "true" : null),
            (Parameters.Buckling, Solve.Buckling ? "true" : null),
            (Parameters.Sensitivities, Sensitivities.Length > 0 ? string.Join(", ", Sensitivities.Select(slot => slot.Name)) : null),
            (Parameters.FrequencyNoise, FrequencyNoise is { } frequency ? Words.Number(frequency) : null),
            (Parameters.ShapeNoise, ShapeNoise is { } shape ? Words.Number(shape) : null),
            .. Parameters.Splits.Select((share, i) => (share, Split is null ? null : Words.Number(Split[i]))),
        ];
        return all.Where(setting => setting.Value is not null).Select(setting => (new Slot(setting.Key).Name, setting.Value!));
    }

    private RawValue? Raw(Parameter parameter) => entries.Values.GetValueOrDefault(new(parameter));

    private double? Value(Parameter parameter) => Raw(parameter) is { } raw ? new ValueReader(new(parameter)).Value(raw) : null;

    private bool Flag(Parameter parameter) => Raw(parameter) is { } raw && new ValueReader(new(parameter)).Flag(raw);

    private long? Integer(Parameter parameter) =>
        Raw(parameter) is { } raw ? new ValueReader(new(parameter)).Integer(raw, parameter.Range) : null;

    private void Refuse(bool isWrong, Parameter parameter, string problem)
    {
        if (isWrong)
        {
            throw entries.SourceOf(new(parameter)).Error($"{new Slot(parameter).Name} {problem}");
        }
    }

    private Slot[] ReadSensitivities()
    {
        RawValue? raw = Raw(Parameters.Sensitivities);
        List<RawValue> names =
            raw is RawList list ? list.Items
            : raw is null ? []
            : [raw];
        return
        [
            .. names
                .Select(name =>
                {
                    Slot slot = SlotNames.Require(new ValueReader(new(Parameters.Sensitivities)).Text(name), name.Source);
                    return
                        slot.Parameter is { Kind: ValueKind.Number, Table.DescribesBeam: true }
                        && slot.Parameter.Table != Parameters.LoadTable
                        ? slot
                        : throw name.Source.Error(
                            $"output_sensitivities lists {slot.Name}, which is not a continuous parameter of the beam; remove it"
                        );
                })
                .Distinct(),
        ];
    }
}

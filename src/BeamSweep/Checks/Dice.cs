using BeamSweep.Numerics;

namespace BeamSweep.Checks;

/// <summary>
/// The seeded draws for one beam. Most values are ordinary; now and then one is extreme,
/// or a location falls on or a hair from another, since that is where solvers break.
/// </summary>
internal abstract class Dice(ulong stream)
{
    protected const double ExtremeShare = 0.1;

    private long draws;

    /// <summary>The locations so far, which a later one may fall on.</summary>
    protected List<double> Locations { get; } = [0, 0.5, 1];

    protected int NextModes() => 1 + Below(Chance(ExtremeShare) ? 30 : 12);

    protected double Unit() => SeededHash.Unit(stream, draws++);

    protected bool Chance(double share) => Unit() < share;

    protected int Below(int count) => (int)(Unit() * count);

    protected double Between(double low, double high) => double.Lerp(low, high, Unit());

    protected double Decades(double low, double high) => Math.Pow(10, Between(low, high));

    protected double Decades(double low, double high, double extremeLow, double extremeHigh) =>
        Chance(ExtremeShare) ? Decades(extremeLow, extremeHigh) : Decades(low, high);

    protected Amount Sometimes(double share, double ratio) => Amount.Ratio(Chance(share) ? ratio : 0);

    protected T[] Some<T>(double share, Func<T> next) => Chance(share) ? [.. Enumerable.Range(0, 1 + Below(3)).Select(_ => next())] : [];

    protected double Location()
    {
        double known = Locations[Below(Locations.Count)];
        double location =
            Chance(0.75) ? Unit()
            : Chance(0.6) ? known
            : Math.Clamp(known + (Decades(-9, -2) * (Chance(0.5) ? 1 : -1)), 0, 1);
        Locations.Add(location);
        return location;
    }
}

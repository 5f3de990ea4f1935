using System.Globalization;
using System.Runtime.CompilerServices;

namespace BeamSweep;

/// <summary>The values that a quantity may take. NaN and the infinities are never among them.</summary>
internal sealed record Interval(double Min, double Max, bool OpenBelow = false, bool OpenAbove = false)
{
    public bool Contains(double value) => (OpenBelow ? value > Min : value >= Min) && (OpenAbove ? value < Max : value <= Max);

    public double Check(double value, [CallerMemberName] string name = "") =>
        Contains(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be {this}.");

    public double? Check(double? value, [CallerMemberName] string name = "") => value is { } given ? Check(given, name) : null;

    public override string ToString() =>
        OpenBelow || OpenAbove
            ? $"{(OpenBelow ? "above" : "at least")} {Text(Min)} and {(OpenAbove ? "below" : "at most")} {Text(Max)}"
            : $"from {Text(Min)} to {Text(Max)}";

    private static string Text(double value) =>
        Math.Abs(value) is 0 or (> 1e-4 and < 1e6)
            ? value.ToString(CultureInfo.InvariantCulture)
            : value.ToString("0.###e0", CultureInfo.InvariantCulture);
}

/// <summary>Every limit on a beam and its solution. The API and the config reader both check against these.</summary>
internal static class Limits
{
    /// <summary>Of the methods that take the most. Each method has its own limit.</summary>
    public const int Modes = 100_000;

    /// <summary>For each of damage, masses, springs, inner supports and loads.</summary>
    public const int Attachments = 200;

    public const int ProfileStations = 2000;

    public const int ShapeStations = 10_001;

    public static readonly Interval Fraction = new(0, 1);

    public static readonly Interval Severity = new(0, 1, OpenAbove: true);

    public static readonly Interval DamageWidth = new(1e-9, 100);

    public static readonly Interval Taper = new(1e-6, 1e3);

    public static readonly Interval Slenderness = new(0.1, 1e9);

    public static readonly Interval PoissonRatio = new(-1, 0.5, OpenBelow: true);

    public static readonly Interval ShearCoefficient = new(1e-6, 100);

    public static readonly Interval Compliance = new(0, 1e12);

    public static readonly Interval Tolerance = new(1e-13, 0.1);

    // Wide enough for nanometres and for stand-ins for infinity, yet far from overflow.
    public static readonly Interval Positive = new(0, 1e40, OpenBelow: true);

    public static readonly Interval NonNegative = new(0, 1e40);

    public static readonly Interval Signed = new(-1e40, 1e40);

    public static int CheckCount(int value, int min, int max, [CallerMemberName] string name = "") =>
        value >= min && value <= max
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must number from {min} to {max}.");

    public static T CheckDefined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} is no {typeof(T).Name}.");
}

using System.Collections.Immutable;

namespace BeamSweep;

/// <summary>
/// A bent beam, at some stations. Where a quantity jumps at a station, the value is that on the +x side,
/// except at the tip, where it is the one inside.
/// </summary>
public sealed class Shape
{
    internal Shape() { }

    /// <summary>The stations, as fractions of the length.</summary>
    public ImmutableArray<double> X { get; internal init; }

    /// <summary>The deflection w.</summary>
    public ImmutableArray<double> Deflection { get; internal init; }

    /// <summary>The section rotation θ.</summary>
    public ImmutableArray<double> Rotation { get; internal init; }

    /// <summary>The curvature θ′ = M/EI, with the local EI. It leaves out the jump of θ at a crack or hinge.</summary>
    public ImmutableArray<double> Curvature { get; internal init; }

    /// <summary>The bending moment M = EI θ′.</summary>
    public ImmutableArray<double> Moment { get; internal init; }

    /// <summary>The transverse force V = κGA (w′ − θ) + N w′.</summary>
    public ImmutableArray<double> Shear { get; internal init; }
}

/// <summary>The static response of one beam to its loads.</summary>
public sealed class StaticResponse
{
    internal StaticResponse(Status status, string? message) => (Status, Message) = (status, message);

    /// <summary>Whether there is an answer. A beam that its supports do not hold is <see cref="Status.Invalid"/>.</summary>
    public Status Status { get; }

    /// <summary>The cause, where the status is not <see cref="Status.Ok"/>.</summary>
    public string? Message { get; }

    /// <summary>The bent beam, where the status is <see cref="Status.Ok"/>.</summary>
    public Shape? Shape { get; internal init; }

    /// <summary>Whether the shape is in m, rad, rad/m, N·m and N. Without dimensions it is w/L, θ, θ′L, ML/EI₀ and VL²/EI₀.</summary>
    public bool IsSi { get; internal init; }

    /// <summary>The greatest size of the deflection anywhere along the beam, and not only at the stations; null without an answer.</summary>
    public double? MaxDeflection { get; internal init; }

    /// <summary>The same for the bending moment.</summary>
    public double? MaxMoment { get; internal init; }

    /// <summary>The greatest nominal stress, |M| h/2I + |N|/A, in pascals; null unless every section has its sizes.</summary>
    public double? MaxStress { get; internal init; }
}

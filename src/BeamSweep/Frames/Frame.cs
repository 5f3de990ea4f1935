using BeamSweep.Model;

namespace BeamSweep.Frames;

/// <summary>What the ground holds of a node.</summary>
internal enum Restraint
{
    Free,
    Pinned,
    Clamped,

    /// <summary>It rolls along x, so y is held.</summary>
    RollerX,

    /// <summary>It rolls along y, so x is held.</summary>
    RollerY,
}

/// <summary>A joint, at a position in metres.</summary>
internal sealed record Node(double X, double Y, Restraint Restraint)
{
    /// <summary>Of a body on it, in kilograms.</summary>
    public double Mass { get; init; }

    /// <summary>Of that body, in kg·m².</summary>
    public double Inertia { get; init; }

    /// <summary>Whether each member turns alone there: apart from the others, from the body, and from a clamp.</summary>
    public bool IsHinge { get; init; }

    /// <summary>How many of x, y and the rotation its members have in common with it.</summary>
    public int SharedAxes => IsHinge ? 2 : 3;

    /// <summary>Whether its body can turn while nothing else moves, which is a rigid mode.</summary>
    public bool SpinsFreely => IsHinge && Inertia > 0 && !Holds(2);

    /// <summary>What resists the acceleration of displacement 0 (x), 1 (y) or 2 (the rotation).</summary>
    public double InertiaOn(int axis) => axis < 2 ? Mass : Inertia;

    /// <summary>Whether displacement 0 (x), 1 (y) or 2 (the rotation) is held.</summary>
    public bool Holds(int axis) =>
        Restraint == Restraint.Clamped
        || (axis == 0 && Restraint is Restraint.Pinned or Restraint.RollerY)
        || (axis == 1 && Restraint is Restraint.Pinned or Restraint.RollerX);
}

/// <summary>A uniform member between two nodes, which are numbered from 0.</summary>
internal sealed record Member(int From, int To, Section Section, Material Material);

/// <summary>A plane frame of members, each a rod and a beam.</summary>
internal sealed record Frame(Theory Theory, Node[] Nodes, Member[] Members);

/// <summary>A member without dimension, in units where the first member has L = EI = 1, and ρA = 1 unless it is massless.</summary>
/// <param name="From">Its first node.</param>
/// <param name="To">Its second.</param>
/// <param name="Length">Its length.</param>
/// <param name="Cosine">Of its angle from the x axis.</param>
/// <param name="Sine">Of the same.</param>
/// <param name="Bending">Its coefficients as a beam.</param>
/// <param name="AxialStiffness">EA.</param>
internal sealed record Strut(
    int From,
    int To,
    double Length,
    double Cosine,
    double Sine,
    Coefficients<double> Bending,
    double AxialStiffness
);

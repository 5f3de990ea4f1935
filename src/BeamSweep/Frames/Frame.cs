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

/// <summary>A rigid joint, at a position in metres.</summary>
internal sealed record Node(double X, double Y, Restraint Restraint)
{
    /// <summary>Whether displacement 0 (x), 1 (y) or 2 (the rotation) is held.</summary>
    public bool Holds(int axis) =>
        Restraint == Restraint.Clamped
        || (axis == 0 && Restraint is Restraint.Pinned or Restraint.RollerY)
        || (axis == 1 && Restraint is Restraint.Pinned or Restraint.RollerX);
}

/// <summary>A uniform member between two nodes, which are numbered from 0.</summary>
internal sealed record Member(int From, int To, Section Section, Material Material);

/// <summary>A plane frame of rigidly joined members, each a rod and a beam.</summary>
internal sealed record Frame(Theory Theory, Node[] Nodes, Member[] Members);

/// <summary>A member without dimension, in units where the first member has L = EI = ρA = 1.</summary>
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

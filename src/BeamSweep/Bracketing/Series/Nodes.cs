using System.Runtime.CompilerServices;
using BeamSweep.Numerics;

namespace BeamSweep.Bracketing;

/// <summary>A function's values at the eight Gauss nodes of a segment; one segment per lane.</summary>
[InlineArray(Collocation.NodeCount)]
internal struct Nodes<T>
    where T : unmanaged, ILanes<T>
{
    private T first;
}

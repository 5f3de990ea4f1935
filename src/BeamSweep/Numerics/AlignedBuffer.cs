using System.Runtime.CompilerServices;

namespace BeamSweep.Numerics;

/// <summary>
/// Reusable memory that starts on a cache line: a register that straddles two lines loads at half speed,
/// and a LAPACK library may round differently at another alignment.
/// </summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    // The pointer is into this pinned array, which the field keeps alive.
    private byte[] storage = [];
    private T* first;
    private int capacity;

    public Span<T> Span => new(first, capacity);

    /// <summary>The first <paramref name="length"/> items, growing the buffer if need be. Growth keeps the contents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take(int length)
    {
        if (length > capacity)
        {
            Grow(Math.Max(length, capacity + (capacity / 2)));
        }

        return Span[..length];
    }

    private void Grow(int length)
    {
        Span<T> old = Span;
        storage = GC.AllocateArray<byte>(checked((length * sizeof(T)) + CacheLine), pinned: true);
        first = (T*)(((nint)Unsafe.AsPointer(ref storage[0]) + CacheLine - 1) & -CacheLine);
        capacity = length;
        old.CopyTo(Span);
    }
}

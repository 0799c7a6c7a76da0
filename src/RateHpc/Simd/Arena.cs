using System.Runtime.InteropServices;

namespace RateHpc;

/// <summary>One worker's memory: zeroed, 64-byte aligned, never on a cache line with another worker's, and freed together.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<(nint Start, nuint Bytes)> _allocations = [];
    private readonly List<Arena> _children = [];

    /// <summary>Rows of one number per path of a block, <see cref="Row.Stride"/> apart.</summary>
    public PathRows Rows(int count) => new(Doubles((long)count * Row.Stride), count);

    public PathRow OneRow() => Rows(1)[0];

    public double* Doubles(long count)
    {
        nuint bytes = (nuint)((count + 8) / 8 * 64);
        void* memory = NativeMemory.AlignedAlloc(bytes, 64);
        _allocations.Add(((nint)memory, bytes));
        NativeMemory.Clear(memory, bytes);
        return (double*)memory;
    }

    /// <summary>An arena that is freed with this one.</summary>
    public Arena Child()
    {
        _children.Add(new());
        return _children[^1];
    }

    /// <summary>Overwrites everything with the contents of an arena that was asked for the same sizes in the same order.</summary>
    [MethodImpl(Kernel)]
    public void CopyFrom(Arena other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other._allocations.Count, _allocations.Count);
        for (int k = 0; k < _allocations.Count; k++)
        {
            var (start, bytes) = _allocations[k];
            ArgumentOutOfRangeException.ThrowIfNotEqual(other._allocations[k].Bytes, bytes);
            NativeMemory.Copy((void*)other._allocations[k].Start, (void*)start, bytes);
        }
    }

    public void Dispose()
    {
        foreach (var (start, _) in _allocations)
            NativeMemory.AlignedFree((void*)start);
        _allocations.Clear();
        foreach (var child in _children)
            child.Dispose();
    }
}

using System.Runtime.InteropServices;

namespace RateHpc;

/// <summary>One worker's memory: zeroed, 64-byte aligned, never on a cache line with another worker's, and freed together.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<nint> _allocations = [];

    /// <summary>Rows of one number per path of a block, <see cref="Row.Stride"/> apart.</summary>
    public PathRows Rows(int count) => new(Doubles((long)count * Row.Stride), count);

    public PathRow OneRow() => Rows(1)[0];

    public double* Doubles(long count)
    {
        nuint bytes = (nuint)((count + 8) / 8 * 64);
        void* memory = NativeMemory.AlignedAlloc(bytes, 64);
        _allocations.Add((nint)memory);
        NativeMemory.Clear(memory, bytes);
        return (double*)memory;
    }

    public void Dispose()
    {
        foreach (nint memory in _allocations)
            NativeMemory.AlignedFree((void*)memory);
        _allocations.Clear();
    }
}

using System.Buffers;
using System.Runtime.InteropServices;

namespace RateHpc.Data;

/// <summary>The same memory as another element type, so that columns pass between arrays, Arrow and Parquet without a copy.</summary>
internal sealed class Reinterpreted<TFrom, TTo>(ReadOnlyMemory<TFrom> source) : MemoryManager<TTo>
    where TFrom : unmanaged
    where TTo : unmanaged
{
    private MemoryHandle _pin;

    public override Span<TTo> GetSpan() => MemoryMarshal.Cast<TFrom, TTo>(MemoryMarshal.AsMemory(source).Span);

    public override unsafe MemoryHandle Pin(int elementIndex = 0)
    {
        _pin = source.Pin();
        return new((TTo*)_pin.Pointer + elementIndex, pinnable: this);
    }

    public override void Unpin() => _pin.Dispose();

    protected override void Dispose(bool disposing) { }
}

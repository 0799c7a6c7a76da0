using System.Buffers;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Types;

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

internal static class ArrowMemory
{
    /// <summary>An Arrow array without nulls over the first values of an array.</summary>
    public static IArrowArray Wrap<T>(IArrowType type, T[] values, int count)
        where T : unmanaged =>
        ArrowColumns.Typed(
            new ArrayData(
                type,
                count,
                0,
                0,
                [ArrowBuffer.Empty, new ArrowBuffer(new Reinterpreted<T, byte>(values.AsMemory(0, count)).Memory)]
            )
        );

    public static ReadOnlyMemory<T> Values<T>(PrimitiveArray<T> array)
        where T : unmanaged, IEquatable<T> => new Reinterpreted<byte, T>(array.ValueBuffer.Memory).Memory.Slice(array.Offset, array.Length);
}

using Apache.Arrow;
using Apache.Arrow.Types;

namespace RateHpc.Data;

/// <summary>Passes columns into and out of Arrow without a copy.</summary>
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

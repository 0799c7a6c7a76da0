using System.Runtime.InteropServices;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Types;

namespace RateHpc.Data;

/// <summary>Arrow arrays that may hold nulls, laid out directly: the library's builders would slow the start of a short job.</summary>
internal static class ArrowColumns
{
    /// <summary>The day number of 1970-01-01, from which Arrow counts days.</summary>
    public const int Epoch = 719_162;

    public static IArrowArray Of<T>(IArrowType type, int count, Func<int, T?> value)
        where T : unmanaged
    {
        byte[] present = new byte[(count + 7) / 8];
        byte[] bytes = new byte[count * Marshal.SizeOf<T>()];
        var values = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
        int nulls = 0;
        for (int row = 0; row < count; row++)
        {
            if (value(row) is not { } known)
            {
                nulls++;
                continue;
            }
            present[row / 8] |= (byte)(1 << row % 8);
            values[row] = known;
        }
        return Typed(new ArrayData(type, count, nulls, 0, new ArrowBuffer[] { new(present), new(bytes) }));
    }

    public static IArrowArray Dates(int count, Func<int, DateOnly?> value) =>
        Of(Date32Type.Default, count, row => value(row)?.DayNumber - Epoch);

    public static IArrowArray Texts(int count, Func<int, string?> value)
    {
        byte[] present = new byte[(count + 7) / 8];
        byte[] ends = new byte[4 * count + 4];
        int nulls = 0;
        using var letters = new MemoryStream();
        (string? Text, byte[] Bytes) last = (null, []);
        for (int row = 0; row < count; row++)
        {
            if (value(row) is not { } text)
                nulls++;
            else
            {
                present[row / 8] |= (byte)(1 << row % 8);
                last = ReferenceEquals(text, last.Text) ? last : (text, Encoding.UTF8.GetBytes(text));
                letters.Write(last.Bytes);
            }
            BitConverter.TryWriteBytes(ends.AsSpan(4 * row + 4), (int)letters.Length);
        }
        return new StringArray(count, new(ends), new(letters.ToArray()), new(present), nulls);
    }

    /// <summary>The library's factory loads the assemblies of every type that it knows.</summary>
    public static IArrowArray Typed(ArrayData data) =>
        data.DataType.TypeId switch
        {
            ArrowTypeId.Double => new DoubleArray(data),
            ArrowTypeId.Float => new FloatArray(data),
            ArrowTypeId.Int64 => new Int64Array(data),
            ArrowTypeId.Date32 => new Date32Array(data),
            _ => ArrowArrayFactory.BuildArray(data),
        };
}

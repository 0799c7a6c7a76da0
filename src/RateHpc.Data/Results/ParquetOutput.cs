using System.IO.Compression;
using Apache.Arrow;
using Apache.Arrow.Types;
using Parquet;
using Parquet.Schema;

namespace RateHpc.Data;

/// <summary>One row group per batch.</summary>
internal static class ParquetOutput
{
    public static async Task WriteAsync(
        Stream stream,
        ResultCompression compression,
        IEnumerable<RecordBatch> batches,
        Func<Dictionary<string, string>> metadata
    )
    {
        // The library's default level is its slowest.
        var options = new ParquetOptions
        {
            CompressionMethod = Enum.Parse<CompressionMethod>(compression.ToString()),
            CompressionLevel = CompressionLevel.Fastest,
        };
        ParquetWriter? writer = null;
        DataField[] fields = [];
        foreach (var batch in batches)
        {
            if (writer is null)
            {
                fields = [.. batch.Schema.FieldsList.Select(field => new DataField(field.Name, ClrType(field.DataType), field.IsNullable))];
                writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options).ConfigureAwait(false);
            }
            if (batch.Length == 0)
                continue;
            using var group = writer.CreateRowGroup();
            for (int k = 0; k < fields.Length; k++)
                await WriteColumn(group, fields[k], batch.Column(k)).ConfigureAwait(false);
        }
        writer!.CustomMetadata = metadata();
        await writer.DisposeAsync().ConfigureAwait(false);
    }

    private static Type ClrType(IArrowType type) =>
        type.TypeId switch
        {
            ArrowTypeId.Double => typeof(double),
            ArrowTypeId.Float => typeof(float),
            ArrowTypeId.Int64 => typeof(long),
            ArrowTypeId.Date32 => typeof(DateOnly),
            _ => typeof(string),
        };

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, IArrowArray column)
    {
        Task Numbers<T>(PrimitiveArray<T> array)
            where T : unmanaged, IEquatable<T> =>
            field.IsNullable
                ? group.WriteAsync(field, WithNulls(array, value => value))
                : group.WriteAsync(field, ArrowMemory.Values(array));
        return column switch
        {
            DoubleArray array => Numbers(array),
            FloatArray array => Numbers(array),
            Int64Array array => Numbers(array),
            Date32Array array => group.WriteAsync(field, WithNulls(array, days => DateOnly.FromDayNumber(ArrowColumns.Epoch + days))),
            _ => group.WriteAsync(field, Texts((StringArray)column)),
        };
    }

    private static ReadOnlyMemory<TOut?> WithNulls<TIn, TOut>(PrimitiveArray<TIn> column, Func<TIn, TOut> convert)
        where TIn : struct, IEquatable<TIn>
        where TOut : struct
    {
        var stored = column.Values;
        bool hasNulls = column.NullCount != 0;
        var values = new TOut?[column.Length];
        for (int row = 0; row < values.Length; row++)
            values[row] = hasNulls && column.IsNull(row) ? null : convert(stored[row]);
        return values;
    }

    /// <summary>A run of equal texts shares one string.</summary>
    private static string?[] Texts(StringArray column)
    {
        string?[] texts = new string?[column.Length];
        var ends = column.ValueOffsets;
        var letters = column.Values;
        ReadOnlySpan<byte> last = [];
        for (int row = 0; row < texts.Length; row++)
        {
            var bytes = letters[ends[row]..ends[row + 1]];
            texts[row] = !bytes.IsEmpty && bytes.SequenceEqual(last) ? texts[row - 1] : column.GetString(row);
            last = bytes;
        }
        return texts;
    }
}

using System.Text;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace RateHpc.Data;

/// <summary>An IPC file. Its metadata is written first, so the record of the run gets spare room and is overwritten once the time is known.</summary>
internal static class ArrowOutput
{
    private const int SpareBytes = 32;

    public static void Write(
        Stream stream,
        ResultCompression compression,
        IEnumerable<RecordBatch> batches,
        Func<Dictionary<string, string>> metadata
    )
    {
        var early = metadata();
        early[ResultWriter.RunKey] += new string(' ', SpareBytes);
        ArrowFileWriter? writer = null;
        long headerEnd = 0;
        foreach (var batch in batches)
        {
            if (writer is null)
            {
                writer = new(stream, new Schema(batch.Schema.FieldsList, early), leaveOpen: true, OptionsFor(compression));
                writer.WriteStart();
                headerEnd = MostHeaderBytes(batch.ColumnCount, early);
            }
            writer.WriteRecordBatch(
                compression == ResultCompression.None ? batch : new(batch.Schema, batch.Arrays.Select(Trimmed), batch.Length)
            );
        }
        writer!.WriteEnd();
        writer.Dispose();
        ReplaceRecord(stream, headerEnd, draft: early[ResultWriter.RunKey], final: metadata()[ResultWriter.RunKey]);
    }

    private static IpcOptions OptionsFor(ResultCompression compression)
    {
        if (compression == ResultCompression.None)
            return new();
        bool isLz4 = compression == ResultCompression.Lz4;
        return new()
        {
            CompressionCodecFactory = new CompressionCodecFactory(),
            CompressionCodec = isLz4 ? CompressionCodecType.Lz4Frame : CompressionCodecType.Zstd,
            CompressionLevel = isLz4 ? null : 1,
        };
    }

    /// <summary>A generous bound on where the schema at the file's start ends.</summary>
    private static long MostHeaderBytes(int columns, Dictionary<string, string> metadata) =>
        4096 + 256L * columns + metadata.Values.Sum(value => (long)Encoding.UTF8.GetByteCount(value));

    /// <summary>The schema, and with it the record, stands at the start and in the footer. Spaces fill the room that is left.</summary>
    private static void ReplaceRecord(Stream stream, long headerEnd, string draft, string final)
    {
        byte[] written = Encoding.UTF8.GetBytes(draft);
        byte[] padded = [.. Enumerable.Repeat((byte)' ', written.Length)];
        Encoding.UTF8.GetBytes(final, padded);
        void ReplaceWithin(long start, long end)
        {
            int offset = ArrowFooter.Read(stream, start, end - start).AsSpan().IndexOf(written);
            if (offset < 0)
                throw new InvalidOperationException("The Arrow file's metadata is not where it was written.");
            stream.Position = start + offset;
            stream.Write(padded);
        }
        ReplaceWithin(0, Math.Min(headerEnd, stream.Length));
        ReplaceWithin(ArrowFooter.Start(stream), stream.Length);
    }

    /// <summary>A buffer that does not shrink is stored as it is, and Polars takes its padding for further rows.</summary>
    private static IArrowArray Trimmed(IArrowArray column)
    {
        var data = column.Data;
        int bitmapBytes = (data.Length + 7) / 8;
        int[] sizes = column is StringArray text
            ? [bitmapBytes, sizeof(int) * (data.Length + 1), text.ValueOffsets[data.Length]]
            : [bitmapBytes, ((FixedWidthType)data.DataType).BitWidth / 8 * data.Length];
        var buffers = data.Buffers.Select((buffer, k) => new ArrowBuffer(buffer.Memory[..Math.Min(buffer.Length, sizes[k])]));
        return ArrowArrayFactory.BuildArray(new ArrayData(data.DataType, data.Length, data.NullCount, 0, buffers));
    }
}

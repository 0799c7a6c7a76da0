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
        var options =
            compression == ResultCompression.None
                ? new IpcOptions()
                : new IpcOptions
                {
                    CompressionCodecFactory = new CompressionCodecFactory(),
                    CompressionCodec = compression == ResultCompression.Lz4 ? CompressionCodecType.Lz4Frame : CompressionCodecType.Zstd,
                    CompressionLevel = compression == ResultCompression.Lz4 ? null : 1,
                };
        var early = metadata();
        byte[] draft = Encoding.UTF8.GetBytes(early[ResultWriter.RunKey] += new string(' ', SpareBytes));
        ArrowFileWriter? writer = null;
        long headerEnd = 0;
        foreach (var batch in batches)
        {
            if (writer is null)
            {
                writer = new(stream, new Schema(batch.Schema.FieldsList, early), leaveOpen: true, options);
                writer.WriteStart();
                headerEnd = 4096 + 256L * batch.ColumnCount + early.Values.Sum(value => (long)Encoding.UTF8.GetByteCount(value));
            }
            writer.WriteRecordBatch(
                compression == ResultCompression.None ? batch : new(batch.Schema, batch.Arrays.Select(Trimmed), batch.Length)
            );
        }
        writer!.WriteEnd();
        writer.Dispose();

        byte[] final = [.. Enumerable.Repeat((byte)' ', draft.Length)];
        Encoding.UTF8.GetBytes(metadata()[ResultWriter.RunKey], final);
        long footer = ArrowFooter.Start(stream);
        foreach (var (start, length) in new[] { (0, Math.Min(headerEnd, stream.Length)), (footer, stream.Length - footer) })
        {
            int offset = ArrowFooter.Read(stream, start, length).AsSpan().IndexOf(draft);
            stream.Position =
                offset >= 0
                    ? start + offset
                    : throw new InvalidOperationException("The Arrow file's metadata is not where it was written.");
            stream.Write(final);
        }
    }

    /// <summary>A buffer that does not shrink is stored as it is, and Polars takes its padding for further rows.</summary>
    private static IArrowArray Trimmed(IArrowArray column)
    {
        var data = column.Data;
        int[] sizes = column is StringArray text
            ? [4 * (data.Length + 1), text.ValueOffsets[data.Length]]
            : [((FixedWidthType)data.DataType).BitWidth / 8 * data.Length];
        return ArrowArrayFactory.BuildArray(
            new ArrayData(
                data.DataType,
                data.Length,
                data.NullCount,
                0,
                data.Buffers.Select(
                    (buffer, k) => new ArrowBuffer(buffer.Memory[..Math.Min(buffer.Length, k == 0 ? (data.Length + 7) / 8 : sizes[k - 1])])
                )
            )
        );
    }
}

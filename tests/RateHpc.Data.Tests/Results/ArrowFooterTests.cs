using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;

namespace RateHpc.Data.Tests;

public class ArrowFooterTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false, 1)]
    [InlineData(70_012, false, 5, 0, 70_000, 7)]
    [InlineData(70_012, true, 5, 0, 70_000, 7)]
    public void RowsAreCountedOverEveryBatch(long rows, bool compressed, params int[] lengths)
    {
        var options = compressed
            ? new IpcOptions { CompressionCodecFactory = new CompressionCodecFactory(), CompressionCodec = CompressionCodecType.Zstd }
            : new IpcOptions();
        Assert.Equal(
            rows,
            ArrowSheet.Describe(Written(lengths, (stream, schema) => new ArrowFileWriter(stream, schema, true, options))).Rows
        );
        Assert.Equal(
            rows,
            ArrowSheet.Describe(Written(lengths, (stream, schema) => new ArrowStreamWriter(stream, schema, true, options))).Rows
        );
    }

    [Fact]
    public void CountingReadsNoRows()
    {
        using var counting = new CountingStream(
            Written([100_000, 100_000], (stream, schema) => new ArrowFileWriter(stream, schema, true)).ToArray()
        );
        Assert.Equal(200_000, ArrowSheet.Describe(counting).Rows);
        Assert.InRange(counting.BytesRead, 1, 4096);
    }

    [Fact]
    public void AFileThatIsCutOffIsRefused()
    {
        using var files = new Scratch();
        byte[] whole = Written([500, 500], (stream, schema) => new ArrowFileWriter(stream, schema, true)).ToArray();
        foreach (int length in new[] { 9, whole.Length / 2, whole.Length - 3 })
            Check.Refused(() => ResultFile.Open(files.Write("cut.arrow", whole[..length])), "cut.arrow", "damaged");
    }

    private static MemoryStream Written(int[] lengths, Func<Stream, Schema, ArrowStreamWriter> open)
    {
        static RecordBatch Batch(int length) =>
            new RecordBatch.Builder().Append("rate", false, column => column.Double(values => values.AppendRange(new double[length]))).Build();
        var stream = new MemoryStream();
        using var writer = open(stream, Batch(0).Schema);
        writer.WriteStart();
        foreach (int length in lengths)
            writer.WriteRecordBatch(Batch(length));
        writer.WriteEnd();
        return stream;
    }

    private sealed class CountingStream(byte[] bytes) : MemoryStream(bytes)
    {
        public long BytesRead { get; private set; }

        // A class derived from MemoryStream has its reads of spans sent here too.
        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            BytesRead += read;
            return read;
        }
    }
}

using System.Text;
using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>UTF-8, commas, ISO dates, and doubles that round-trip. A missing value is empty.</summary>
internal static class CsvOutput
{
    /// <summary>Their text stays in the L2 cache.</summary>
    private const int CellsAtOnce = 1 << 13;

    /// <summary>Threads take turns to write, so more would only wait.</summary>
    private const int MostThreads = 8;

    /// <summary>They take memory only when used, which is while a thread that holds up the others has lost its core.</summary>
    private const int Buffers = 16;

    public static void Write(Stream stream, IEnumerable<RecordBatch> batches, int threads)
    {
        var execution = Execution.Of(vectorBits: null, Math.Min(threads, MostThreads), progress: null, CancellationToken.None);
        CsvRows[] buffers = [.. Enumerable.Range(0, Buffers).Select(_ => new CsvRows())];
        bool headed = false;
        foreach (var batch in batches)
        {
            if (!headed)
                stream.Write(Header(batch.Schema));
            headed = true;
            WriteRows(stream, batch, buffers, execution);
        }
    }

    private static byte[] Header(Schema schema) =>
        Encoding.UTF8.GetBytes(string.Join(',', schema.FieldsList.Select(field => CsvRows.Quote(field.Name))) + "\n");

    private static void WriteRows(Stream stream, RecordBatch batch, CsvRows[] buffers, Execution execution)
    {
        IArrowArray[] columns = [.. batch.Arrays];
        int rows = Math.Max(1, CellsAtOnce / columns.Length);
        int pieces = (batch.Length + rows - 1) / rows;
        Func<int, ReadOnlyMemory<byte>> Formatter(CsvRows buffer) =>
            piece => buffer.Format(columns, piece * rows, Math.Min(rows, batch.Length - piece * rows));
        Relay<ReadOnlyMemory<byte>>.Run(pieces, [.. buffers.Select(Formatter)], text => stream.Write(text.Span), execution);
    }
}

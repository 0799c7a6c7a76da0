using System.Text;
using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>UTF-8, commas, ISO dates, and doubles that round-trip. A missing value is empty.</summary>
internal static class CsvOutput
{
    /// <summary>Their text stays in the L2 cache.</summary>
    private const int CellsAtOnce = 1 << 13;

    /// <summary>One thread writes the text, and cannot keep up with more that make it.</summary>
    private const int MostThreads = 8;

    public static void Write(Stream stream, IEnumerable<RecordBatch> batches, int threads)
    {
        var execution = Execution.Of(vectorBits: null, Math.Min(threads, MostThreads), progress: null, CancellationToken.None);
        var slots = new CsvRows[threads == 1 ? 1 : 4 * execution.Threads];
        for (int slot = 0; slot < slots.Length; slot++)
            slots[slot] = new();
        bool headed = false;
        foreach (var batch in batches)
        {
            if (!headed)
                stream.Write(Header(batch.Schema));
            headed = true;
            foreach (var text in Pieces(batch, slots, execution))
                stream.Write(text.Span);
        }
    }

    private static byte[] Header(Schema schema) =>
        Encoding.UTF8.GetBytes(string.Join(',', schema.FieldsList.Select(field => CsvRows.Quote(field.Name))) + "\n");

    private static IEnumerable<ReadOnlyMemory<byte>> Pieces(RecordBatch batch, CsvRows[] slots, Execution execution)
    {
        IArrowArray[] columns = [.. batch.Arrays];
        int rows = Math.Max(1, CellsAtOnce / columns.Length);
        int pieces = (batch.Length + rows - 1) / rows;
        ReadOnlyMemory<byte> Piece(long piece) =>
            slots[piece % slots.Length].Format(columns, (int)piece * rows, Math.Min(rows, batch.Length - (int)piece * rows));
        return slots.Length == 1 || pieces == 1
            ? Enumerable.Range(0, pieces).Select(piece => Piece(piece))
            : Driver.InOrder<ReadOnlyMemory<byte>>(pieces, slots.Length, execution, (_, _) => Piece);
    }
}

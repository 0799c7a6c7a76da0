using System.Buffers.Binary;

namespace RateHpc.Data;

/// <summary>
/// Counts the rows of an Arrow IPC file from the headers of its batches, which the Arrow library does not expose. The footer and the
/// headers are FlatBuffers tables, laid out by File.fbs and Message.fbs of the Arrow format.
/// </summary>
internal static class ArrowFooter
{
    /// <summary>The footer's length, then ARROW1.</summary>
    private const int TrailerBytes = 10;

    /// <summary>A batch's offset (8 bytes), the length of its header (4, padded to 8) and that of its body (8).</summary>
    private const int BlockBytes = 24;

    private const int BatchesOfFooter = 3;
    private const int HeaderOfMessage = 2;
    private const int RowsOfBatch = 0;

    /// <summary>The position of the footer in the file.</summary>
    public static long Start(Stream stream)
    {
        long trailer = stream.Length - TrailerBytes;
        return trailer - Int32(Read(stream, trailer, sizeof(int)), 0);
    }

    public static long CountRows(Stream stream)
    {
        long start = Start(stream);
        byte[] footer = Read(stream, start, stream.Length - start);
        if (Field(footer, Follow(footer, 0), BatchesOfFooter) is not { } field)
            return 0;
        int list = Follow(footer, field);
        long rows = 0;
        for (int index = 0; index < Int32(footer, list); index++)
        {
            int block = list + sizeof(int) + index * BlockBytes;
            rows += RowsOf(Read(stream, Int64(footer, block), Int32(footer, block + sizeof(long))));
        }
        return rows;
    }

    /// <summary>The bytes from this position of the file, which must hold them all.</summary>
    public static byte[] Read(Stream stream, long start, long length)
    {
        if (start < 0 || length < 0 || length > stream.Length - start)
            throw new InvalidDataException("a part of it lies beyond its end");
        byte[] bytes = new byte[length];
        stream.Position = start;
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A message starts with a mark of −1 and its length.</summary>
    private static long RowsOf(byte[] message)
    {
        int root = Follow(message, Int32(message, 0) == -1 ? 2 * sizeof(int) : sizeof(int));
        int header = Field(message, root, HeaderOfMessage) ?? throw new InvalidDataException("a batch has no header");
        return Field(message, Follow(message, header), RowsOfBatch) is { } rows ? Int64(message, rows) : 0;
    }

    /// <summary>Where a field of a table lies. Null if it has its default value, which is not stored.</summary>
    private static int? Field(byte[] bytes, int table, int number)
    {
        // A table points back to a list of 16-bit words: the list's size, the table's size, then the offset of each field.
        int list = table - Int32(bytes, table);
        int entry = (2 + number) * sizeof(ushort);
        int offset = entry < UInt16(bytes, list) ? UInt16(bytes, list + entry) : 0;
        return offset == 0 ? null : table + offset;
    }

    private static int Follow(byte[] bytes, int at) => at + Int32(bytes, at);

    private static int UInt16(byte[] bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));

    private static int Int32(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private static long Int64(byte[] bytes, int at) => BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(at));
}

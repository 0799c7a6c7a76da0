using System.Runtime.InteropServices;
using System.Text;

namespace RateHpc.Data;

/// <summary>The container of an xls workbook, as [MS-CFB] lays it out: sectors, and a table that chains them into streams.</summary>
internal static class CompoundFile
{
    private const int EntryBytes = 128;
    private const int SmallSectorBytes = 64;

    /// <summary>The first stream of one of these names. Empty if there is none.</summary>
    public static byte[] Read(Stream stream, params string[] names)
    {
        byte[] file = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(file);
        int Header(int offset) => BitConverter.ToInt32(file, offset);
        int size = file[30] == 12 ? 4096 : 512;
        byte[] sectors = file[size..];
        int[] table = Table(file, sectors, size);
        byte[] Large(int first) => Chain(sectors, size, table, first);

        byte[][] entries = [.. Large(Header(48)).Chunk(EntryBytes)];
        if (Array.Find(entries, entry => names.Contains(Encoding.Unicode.GetString(entry, 0, 64).Split('\0')[0])) is not { } found)
            return [];
        int Start(byte[] entry) => BitConverter.ToInt32(entry, 116);

        // A short stream lies in small sectors, within the stream of the first entry.
        bool isShort = BitConverter.ToUInt32(found, 120) < Header(56);
        return isShort ? Chain(Large(Start(entries[0])), SmallSectorBytes, Numbers(Large(Header(60))), Start(found)) : Large(Start(found));
    }

    /// <summary>The header lists the first 109 sectors of the table, and a chain of further sectors lists the rest.</summary>
    private static int[] Table(byte[] file, byte[] sectors, int size)
    {
        int count = sectors.Length / size + 1;
        List<int> listed = [.. Numbers(file.AsSpan(76, 436))];
        for (int next = BitConverter.ToInt32(file, 68); next >= 0 && next < count - 1 && listed.Count < count;)
        {
            int[] more = Numbers(Sector(sectors, size, next));
            listed.AddRange(more[..^1]);
            next = more[^1];
        }
        return
        [
            .. listed.Where(sector => sector >= 0).Take(4 * count / size + 1).SelectMany(sector => Numbers(Sector(sectors, size, sector))),
        ];
    }

    private static byte[] Chain(byte[] sectors, int size, int[] table, int first)
    {
        var bytes = new List<byte>();
        for (int sector = first; sector >= 0 && sector < table.Length; sector = table[sector])
        {
            var content = Sector(sectors, size, sector);
            if (content.IsEmpty)
                break;
            if (bytes.Count >= sectors.Length)
                throw new InvalidDataException("its sectors form a loop");
            bytes.AddRange(content);
        }
        return [.. bytes];
    }

    /// <summary>Some writers leave the last sector short.</summary>
    private static ReadOnlySpan<byte> Sector(byte[] sectors, int size, int number)
    {
        var rest = sectors.AsSpan((int)Math.Min((long)number * size, sectors.Length));
        return rest[..Math.Min(size, rest.Length)];
    }

    private static int[] Numbers(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, int>(bytes).ToArray();
}

using System.Runtime.InteropServices;
using System.Text;

namespace RateHpc.Data;

/// <summary>The container of an xls workbook, as [MS-CFB] lays it out: sectors, and a table that chains them into streams.</summary>
internal static class CompoundFile
{
    private const int EntryBytes = 128;
    private const int SmallSectorBytes = 64;

    // Offsets in the header.
    private const int SectorShiftAt = 30;
    private const int DirectoryAt = 48;
    private const int ShortLimitAt = 56;
    private const int SmallTableAt = 60;
    private const int FurtherListAt = 68;
    private const int ListAt = 76;
    private const int ListBytes = 109 * sizeof(int);

    // The layout of an entry of the directory, which starts with its name.
    private const int NameBytes = 64;
    private const int StartAt = 116;
    private const int LengthAt = 120;

    /// <summary>The first stream of one of these names. Empty if there is none.</summary>
    public static byte[] Read(Stream stream, params string[] names)
    {
        byte[] file = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(file);
        int Header(int offset) => BitConverter.ToInt32(file, offset);
        int size = file[SectorShiftAt] == 12 ? 4096 : 512;
        byte[] sectors = file[size..];
        int[] table = Table(file, sectors, size);
        byte[] Large(int first) => Chain(sectors, size, table, first);

        byte[][] entries = [.. Large(Header(DirectoryAt)).Chunk(EntryBytes)];
        static string NameOf(byte[] entry) => Encoding.Unicode.GetString(entry, 0, NameBytes).Split('\0')[0];
        if (Array.Find(entries, entry => names.Contains(NameOf(entry))) is not { } found)
            return [];
        int Start(byte[] entry) => BitConverter.ToInt32(entry, StartAt);
        if (BitConverter.ToUInt32(found, LengthAt) >= Header(ShortLimitAt))
            return Large(Start(found));

        // A short stream lies in small sectors, within the stream of the first entry.
        return Chain(Large(Start(entries[0])), SmallSectorBytes, Numbers(Large(Header(SmallTableAt))), Start(found));
    }

    /// <summary>The header lists the first 109 sectors of the table, and a chain of further sectors lists the rest.</summary>
    private static int[] Table(byte[] file, byte[] sectors, int size)
    {
        int count = sectors.Length / size + 1;
        List<int> listed = [.. Numbers(file.AsSpan(ListAt, ListBytes))];
        for (int next = BitConverter.ToInt32(file, FurtherListAt); next >= 0 && next < count - 1 && listed.Count < count;)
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

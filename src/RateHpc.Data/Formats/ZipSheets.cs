using System.IO.Compression;
using System.IO.Hashing;

namespace RateHpc.Data;

/// <summary>The tables in a zip file, unpacked in memory one at a time. Each is a sheet with the name of its file.</summary>
internal static class ZipSheets
{
    /// <summary>A fault in any other file only shows that it is no table.</summary>
    private static readonly string[] Tables = [".csv", ".tsv", ".xls", ".xlsx", ".xlsm", ".parquet", ".arrow", ".feather", ".gz", ".zip"];

    public static List<Sheet> Read(Stream stream, Origin origin)
    {
        // The zip reader stops each part at its declared size, so the declared sizes bound the work.
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        origin.CountUnpacked(zip.Entries.Sum(entry => (double)entry.Length));
        if (zip.Entries.Any(entry => entry.FullName.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
            return WorkbookSheets.Read(stream, origin);
        if (zip.Entries.Any(entry => entry.FullName is "mimetype" or "[Content_Types].xml"))
            throw new InvalidInputException($"{origin.Source} is a document but not an Excel workbook. Save it as xlsx or CSV.");
        origin.RefuseIfPacked();

        var entries = zip.Entries.Where(IsUsersFile).ToList();
        var tally = new SizeTally(origin.Source);
        foreach (var entry in entries)
            SheetsOf(entry, origin.Part(entry.FullName, "file") with { IsPacked = true }, isAlone: entries.Count == 1).ForEach(tally.Add);
        return tally.Sheets;
    }

    /// <summary>Not a folder, nor what macOS packs beside each file.</summary>
    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ".DS_Store") && !entry.Name.StartsWith("._", StringComparison.Ordinal);

    private static List<Sheet> SheetsOf(ZipArchiveEntry entry, Origin origin, bool isAlone)
    {
        string ending = Path.GetExtension(entry.Name).ToLowerInvariant();
        bool mayHoldSheets = ending.StartsWith(".xls", StringComparison.Ordinal) || ending == ".json";
        if (!mayHoldSheets && !SheetChoice.MayWant(origin.Reading, entry.FullName))
            return [origin.NewSheet("line")];
        using var content = InputFile.Guard(origin.Source, () => Unpack(entry));
        try
        {
            return InputFile.Guard(origin.Source, () => InputFile.Decode(content, origin));
        }
        catch (InvalidInputException fault) when (!isAlone && !Tables.Contains(ending))
        {
            origin.Reading.Notices.Add(Notice.Warning(NoticeKind.LeftOut, $"one file is not used. {fault.Message}"));
            return [origin.NewSheet("line")];
        }
    }

    /// <summary>The runtime does not look at the checksum.</summary>
    private static MemoryStream Unpack(ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
            throw new InvalidDataException("it has a password");
        byte[] bytes = new byte[entry.Length];
        using var packed = entry.Open();
        packed.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? new(bytes, writable: false)
            : throw new InvalidDataException("its checksum is wrong");
    }
}

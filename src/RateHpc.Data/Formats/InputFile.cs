namespace RateHpc.Data;

internal enum FileKind
{
    Text,
    Parquet,
    Arrow,

    /// <summary>An xlsx workbook is one.</summary>
    Zip,
    Gzip,
    Xls,
}

/// <summary>Opens an input, tells its format from its first bytes, and holds it to the limits in docs/input-files.md.</summary>
internal static class InputFile
{
    public const long MostBytes = 256L << 20;
    public const long MostUnpackedBytes = 1L << 30;
    public const long MostRows = 5_000_000;
    public const long MostColumns = 100_000;
    public const long MostCells = 30_000_000;

    /// <summary>A workbook, a zip or a JSON file may give several sheets.</summary>
    public static List<Sheet> Read(string path, Reading? reading = null)
    {
        reading ??= new();
        var sheets = Guard(
            path,
            () =>
            {
                using var stream = Open(path, limited: true);
                return Decode(stream, new(path, reading));
            }
        );
        sheets = SheetChoice.Apply(sheets, path, reading);
        foreach (var empty in sheets.Where(sheet => sheet.Rows == 0))
            empty.Explain("sheet", "not used", "it is empty");
        if (sheets.TrueForAll(sheet => sheet.Rows == 0))
            throw new InvalidInputException($"{(sheets is [var only] ? only.Source : path)} is empty.");
        return GivenHeader.Apply(sheets.FindAll(sheet => sheet.Rows > 0), path, reading);
    }

    public static List<Sheet> Decode(Stream stream, Origin origin)
    {
        var kind = KindOf(stream);
        origin.Reading.Decisions.Add(
            new(origin.Source, "format", kind == FileKind.Zip ? "zip or xlsx" : Names.Of(kind), "by its first bytes")
        );
        return kind switch
        {
            FileKind.Parquet => [ParquetSheet.Read(stream, origin)],
            FileKind.Arrow => [ArrowSheet.Read(stream, origin)],
            FileKind.Xls => WorkbookSheets.Read(stream, origin),
            FileKind.Zip => ZipSheets.Read(stream, origin),
            FileKind.Gzip => DecodeGzip(stream, origin),
            _ => TextSheet.Read(stream, origin),
        };
    }

    private static List<Sheet> DecodeGzip(Stream stream, Origin origin)
    {
        origin.RefuseIfPacked();
        using var content = GzipFile.Unpack(stream, origin.Source);
        return Decode(content, origin with { IsPacked = true });
    }

    public static FileStream Open(string path, bool limited)
    {
        if (Directory.Exists(path))
            throw new InvalidInputException($"{path} is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw new InvalidInputException($"The file {path} does not exist.");
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        string? fault =
            !stream.CanSeek ? "is a pipe. Save it as a file first"
            : limited && stream.Length > MostBytes ? $"is larger than the limit of {MostBytes >> 20} MB. Split it"
            : null;
        if (fault is null)
            return stream;
        stream.Dispose();
        throw new InvalidInputException($"{path} {fault}.");
    }

    public static FileKind KindOf(Stream stream)
    {
        Span<byte> head = stackalloc byte[8];
        head = head[..stream.ReadAtLeast(head, 8, throwOnEndOfStream: false)];
        stream.Position = 0;
        return head switch
        {
            _ when head.StartsWith("PAR1"u8) => FileKind.Parquet,
            _ when head.StartsWith("ARROW1"u8) => FileKind.Arrow,
            [0xFF, 0xFF, 0xFF, 0xFF, ..] => FileKind.Arrow,
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => FileKind.Zip,
            [0x1F, 0x8B, ..] => FileKind.Gzip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.Xls,
            _ => FileKind.Text,
        };
    }

    public static void CheckSize(string source, long rows, long columns)
    {
        string? limit =
            rows > MostRows ? Invariant($"{MostRows:N0} rows")
            : columns > MostColumns ? Invariant($"{MostColumns:N0} columns")
            : rows * columns > MostCells ? Invariant($"{MostCells:N0} cells")
            : null;
        if (limit is not null)
            throw BeyondLimit(source, limit);
    }

    public static InvalidInputException BeyondLimit(string source, string limit) =>
        new($"{source} is beyond the limit of {limit}. Split it, or leave out what you do not need.");

    public static void CheckUnpacked(string source, double bytes)
    {
        if (bytes > MostUnpackedBytes)
            throw new InvalidInputException(
                $"{source} unpacks to more than the limit of {MostUnpackedBytes >> 20} MB. Save the rates alone, as CSV."
            );
    }

    /// <summary>The first line of a decoder's message.</summary>
    public static string CauseOf(Exception error) => error.Message.Split('\n')[0].Trim();

    /// <summary>A file too large for the memory at hand is sound, and must not be called damaged.</summary>
    public static T WithinMemory<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InvalidInputException && error.GetBaseException() is OutOfMemoryException)
        {
            throw new InvalidInputException($"{path} needs more memory than this process has. Allow it more, or split the file.", error);
        }
    }

    /// <summary>Decoders throw exceptions of any type at damaged bytes. To the user they all mean the same.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return WithinMemory(path, read);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new InvalidInputException($"You have no permission to read {path}.", error);
        }
        catch (Exception error) when (error is not (InvalidInputException or OperationCanceledException))
        {
            throw new InvalidInputException(
                $"{path} cannot be read: it is damaged, cut off or of an unsupported kind ({CauseOf(error)}). Download or save it again.",
                error
            );
        }
    }
}

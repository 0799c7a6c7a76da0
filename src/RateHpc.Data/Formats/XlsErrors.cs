namespace RateHpc.Data;

/// <summary>Finds the error values among the records of an xls workbook, as [MS-XLS] lays them out.</summary>
internal static class XlsErrors
{
    private const int Formula = 0x06;
    private const int EndOfSheet = 0x0A;
    private const int Password = 0x2F;
    private const int SheetEntry = 0x85;
    private const int BooleanOrError = 0x205;

    public static List<List<ErrorCell>> BySheet(Stream stream)
    {
        byte[] book = CompoundFile.Read(stream, "Workbook", "Book");
        var globals = Records(book, 0).ToList();
        if (globals.Exists(record => record.Type == Password))
            return [];

        // An entry holds where its sheet starts, whether it is hidden, and its kind, which is 0 for a worksheet.
        var starts = globals
            .Where(record => record is { Type: SheetEntry, Body: [_, _, _, _, _, 0, ..] })
            .Select(record => BitConverter.ToInt32(record.Body));
        return [.. starts.Take(SizeTally.MostSheets).Select(start => Records(book, start).Select(ErrorOf).OfType<ErrorCell>().ToList())];
    }

    private static IEnumerable<(int Type, byte[] Body)> Records(byte[] book, int start)
    {
        for (int at = start; at >= 0 && at + 4 <= book.Length;)
        {
            int type = BitConverter.ToUInt16(book, at);
            int end = at + 4 + BitConverter.ToUInt16(book, at + 2);
            if (type == EndOfSheet || end > book.Length)
                yield break;
            if (type is Formula or Password or SheetEntry or BooleanOrError)
                yield return (type, book[(at + 4)..end]);
            at = end;
        }
    }

    /// <summary>A cell's record starts with its row, column and format, of two bytes each.</summary>
    private static ErrorCell? ErrorOf((int Type, byte[] Body) record)
    {
        int? code = record switch
        {
            (BooleanOrError, [_, _, _, _, _, _, var error, 1, ..]) => error,
            (Formula, [_, _, _, _, _, _, 2, _, var error, _, _, _, 0xFF, 0xFF, ..]) => error,
            _ => null,
        };
        string? text = code switch
        {
            null => null,
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };
        return text is null ? null : new(BitConverter.ToUInt16(record.Body) + 1, BitConverter.ToUInt16(record.Body, 2), ErrorCell.Of(text));
    }
}

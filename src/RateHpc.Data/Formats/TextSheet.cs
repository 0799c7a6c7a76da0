using System.Text;

namespace RateHpc.Data;

/// <summary>Text in any usual encoding. JSON is passed on; a table with any usual separator is streamed, and never held whole.</summary>
internal static class TextSheet
{
    /// <summary>The characters at the start that tell the format and the separator.</summary>
    private const int HeadLength = 1 << 18;

    public static List<Sheet> Read(Stream stream, Origin origin)
    {
        string path = origin.Source;
        var sheet = origin.NewSheet("line");
        var encoding = TextEncodings.Choose(stream, sheet);
        string head = Head(stream, encoding);
        if (head.Contains('\0', StringComparison.Ordinal))
            throw new InvalidInputException(
                $"{path} is not text, a workbook, Parquet, Arrow, zip or gzip. If it is packed in another way, unpack it first."
            );
        if (head.AsSpan().TrimStart() is ['<', '!' or '?' or 'h' or 'H' or 't', ..])
            throw new InvalidInputException($"{path} holds HTML or XML, not a table. Download the data as CSV, JSON or Excel.");
        if (JsonSheets.Starts(head))
        {
            origin.Reading.Notices.AddRange(sheet.Notices);
            return JsonSheets.Read(stream, encoding, origin);
        }
        using var text = TextEncodings.Open(stream, encoding);
        Fill(sheet, text, Separator.Choose(head, sheet));
        return [LacksHeaderOfRowNames(sheet) ? sheet.WithHeaderShifted() : sheet];
    }

    private static string Head(Stream stream, Encoding encoding)
    {
        using var text = TextEncodings.Open(stream, encoding);
        char[] letters = new char[Math.Min(HeadLength, stream.Length)];
        return new string(letters, 0, text.ReadBlock(letters)).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static void Fill(Sheet sheet, TextReader text, char separator)
    {
        var lines = new TextLines(text, sheet.Source);
        var records = new TextRecords(lines, separator, sheet.Source);
        while (records.Read())
        {
            if (!IsDecoration(records.Cells))
                sheet.Add(records.Line, records.Cells);
        }
        sheet.EndsAbruptly = lines.EndsAbruptly;
    }

    /// <summary>R writes no header above its row names. Decimal points rule out that a decimal comma has split a cell.</summary>
    private static bool LacksHeaderOfRowNames(Sheet sheet)
    {
        if (sheet.Rows < 2 || sheet[0].Any(cell => cell.Kind != CellKind.Text))
            return false;
        int width = sheet.Width(0) + 1;
        bool IsOneWider(int row) => sheet.Width(row) == width && sheet[row, width - 1].Kind != CellKind.Empty;
        bool fitsUnshifted = Words.NamesDates(sheet[0, 0].Text) || Words.NamesMaturities(sheet[0, 0].Text);
        bool CountsRows(int row) => sheet[row, 0] is { Kind: CellKind.Number } cell && cell.Value == row;
        var rows = Enumerable.Range(1, sheet.Rows - 1);
        return rows.All(IsOneWider)
            && (!fitsUnshifted || rows.All(CountsRows))
            && sheet[1].Any(cell => cell.IsNumber && cell.Text.Contains('.', StringComparison.Ordinal));
    }

    /// <summary>Excel's hint at the separator, or a fence or rule of Markdown.</summary>
    private static bool IsDecoration(ReadOnlySpan<Cell> cells)
    {
        string first = cells.IsEmpty ? "" : cells[0].Written ?? "";
        if (first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || first.StartsWith("```", StringComparison.Ordinal))
            return true;
        foreach (var cell in cells)
        {
            bool isRule = cell.Written is { Length: > 2 } text && !text.AsSpan().ContainsAnyExcept("-=:");
            if (cell.Kind != CellKind.Empty && !isRule)
                return false;
        }
        return true;
    }
}

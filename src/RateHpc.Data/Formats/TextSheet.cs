using System.Text;
using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace RateHpc.Data;

/// <summary>Delimited text in any usual encoding and with any usual separator.</summary>
internal static partial class TextSheet
{
    private const int LongestRecord = 1 << 23;

    public static Sheet Read(Stream stream, string path)
    {
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        string text = Decode(bytes, out bool legacy).TrimEnd('\x1A').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InvalidInputException($"{path} is not text, a workbook, Parquet or Arrow. If it is compressed, unpack it first.");
        if (text.AsSpan().TrimStart() is ['<', '!' or '?' or 'h' or 'H' or 't', ..] or ['{', ..] or ['[', '{' or '\n', ..])
            throw new InvalidInputException($"{path} holds HTML, XML or JSON, not a table. Download the data as CSV or Excel.");
        var sheet = new Sheet(path, "line") { EndsAbruptly = !text.EndsWith('\n') };
        if (legacy)
            sheet.Assume($"{path} is not UTF-8; read as Windows-1252.");
        if (string.IsNullOrWhiteSpace(text))
            return sheet;
        char? found = Separator(text);
        char separator = found ?? '\t';
        text = found is null ? Spaces().Replace(text, "\t") : SpaceBeforeQuote().Replace(text, "$1\"");

        // A first line of our own keeps the parser from settling its width on a blank one.
        using var reader = CsvDataReader.Create(
            new StringReader("start\n" + text),
            new()
            {
                HasHeaders = false,
                Delimiter = separator,
                Comment = '\0',
                CsvStyle = CsvStyle.Lax,
                MaxBufferSize = LongestRecord,
            }
        );
        for (int line = 0; reader.Read();)
        {
            var record = reader.GetRawRecordSpan();
            int lines = record.TrimEnd('\n').Count('\n') + 1;
            if (record.Count('"') % 2 == 1 && (lines > 1 || !record.EndsWith('\n')))
                throw new InvalidInputException(
                    Invariant($"{path}, line {line}: a quotation mark is never closed. The file may be cut off.")
                );
            InputFile.CheckSize(path, 1, reader.RowFieldCount);
            var cells = new Cell[reader.RowFieldCount];
            for (int k = 0; k < cells.Length; k++)
                cells[k] = NumberText.Parse(reader.GetString(k));
            if (line > 0 && !IsDecoration(cells))
                sheet.Add(line, cells);
            line += lines;
        }
        return LacksHeaderOfRowNames(sheet) ? sheet.WithHeaderShifted() : sheet;
    }

    /// <summary>R writes no header above its row names. Decimal points rule out that a decimal comma has split a cell.</summary>
    private static bool LacksHeaderOfRowNames(Sheet sheet)
    {
        if (sheet.Rows < 2 || sheet[0].Any(cell => cell.Kind != CellKind.Text))
            return false;
        int width = sheet.Width(0) + 1;
        bool IsOneWider(int row) => sheet.Width(row) == width && sheet[row, width - 1].Kind != CellKind.Empty;
        return !Words.NamesDates(sheet[0, 0].Text)
            && !Words.NamesMaturities(sheet[0, 0].Text)
            && Enumerable.Range(1, sheet.Rows - 1).All(IsOneWider)
            && sheet[1].Any(cell => cell.IsNumber && cell.Text.Contains('.', StringComparison.Ordinal));
    }

    private static bool IsDecoration(Cell[] cells) =>
        cells.Length > 0
        && (
            cells[0].Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || cells[0].Text.StartsWith("```", StringComparison.Ordinal)
            || Array.TrueForAll(cells, cell =>
                cell.Kind == CellKind.Empty || (cell.Text.Length > 2 && !cell.Text.AsSpan().ContainsAnyExcept("-=:"))
            )
        );

    private static string Decode(byte[] bytes, out bool legacy)
    {
        var head = bytes.AsSpan(0, Math.Min(bytes.Length, 400));
        bool wide = head.Count((byte)0) > head.Length / 3;
        legacy = !wide && head is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]) && !System.Text.Unicode.Utf8.IsValid(bytes);
        var guess = legacy ? CodePagesEncodingProvider.Instance.GetEncoding(1252)! : Encoding.UTF8;
        if (wide)
            guess = head.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        using var reader = new StreamReader(new MemoryStream(bytes), guess, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>The mark that most lines hold outside quotes. Of several, the one that frees most values; a comma may be a decimal mark, so it counts half. Null means spaces.</summary>
    private static char? Separator(string text)
    {
        if (text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..])
            return declared;
        const string Marks = "\t;|,";
        int[] lines = new int[Marks.Length];
        int seen = 0;
        bool quoted = false;
        bool filled = false;
        int total = 0;
        foreach (char letter in text + "\n")
        {
            quoted ^= letter == '"';
            if (!quoted && Marks.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var mark)
                seen |= 1 << mark;
            filled |= !char.IsWhiteSpace(letter);
            if (letter != '\n')
                continue;
            for (int k = 0; k < lines.Length; k++)
                lines[k] += seen >> k & 1;
            total += filled ? 1 : 0;
            seen = 0;
            quoted = false;
            filled = false;
        }
        int most = lines.Max();
        if (most == 0 || (most < total / 10 && most < 3))
            return null;
        string[] sample = text.Substring(text.Length / 2, Math.Min(text.Length - text.Length / 2, 4000)).Split('\n');
        int Values(char mark) =>
            sample
                .SelectMany(line => line.Split(mark))
                .Select(cell => NumberText.Parse(cell.Trim(' ', '"')))
                .Sum(cell =>
                    cell.IsNumber ? 1
                    : WrittenDate.Parse(cell) is null ? 0
                    : 2
                );
        char[] common = [.. Marks.Where((_, k) => lines[k] >= 0.6 * most)];
        return common is [var only] ? only : common.MaxBy(mark => Values(mark) * (mark == ',' ? 0.5 : 1));
    }

    [GeneratedRegex("([,;|\t]) +\"")]
    private static partial Regex SpaceBeforeQuote();

    [GeneratedRegex(@"(?<=[^ \n]) +")]
    private static partial Regex Spaces();
}

namespace RateHpc.Data;

/// <summary>One instrument as it would be written on the command line, with its name in the file if it has one.</summary>
internal sealed record PortfolioRow(string Place, string? Label, string Specification);

/// <summary>What a portfolio may hold once there is a valuation date: further keys, and dates and tenors for its times.</summary>
internal sealed record DatedColumns(string[] Keys, DateOrder? Order);

/// <summary>Reads one instrument per row of every visible sheet: written out in one cell, or as its kind with a column for each key.</summary>
internal static class PortfolioFile
{
    /// <summary>The columns of the keys are terms of every row. Those of a kind's own keys are terms of its rows alone.</summary>
    public static List<PortfolioRow> Read(
        string path,
        IReadOnlyCollection<string> keys,
        Action<Notice> tell,
        FileLayout? layout = null,
        DatedColumns? dated = null,
        Dictionary<string, string[]>? ownKeys = null
    )
    {
        var reading = new Reading(layout);
        var sheets = InputFile.Read(path, reading);
        var books = TableChoice.Visible(TableChoice.Holding(sheets, sheet => HoldsInstruments(sheet, keys), "instruments"));
        List<PortfolioRow> RowsIn(Sheet sheet) => RowsOf(sheet, keys, dated, ownKeys ?? []);
        var rows = books.SelectMany(book => TableChoice.Read(book, sheets.Count, RowsIn)).ToList();
        if (rows.Count == 0)
            throw NoInstruments(path);
        if (books.Count > 1)
            tell(
                Notice.Note(
                    NoticeKind.Assumption,
                    $"The portfolio is that of the sheets {Listing.Quoted(books.Select(book => book.Name!))} together."
                )
            );
        foreach (var notice in reading.Notices.Concat(books.SelectMany(book => book.Notices)))
            tell(notice);
        return rows;
    }

    public static bool NamesKinds(string header) => Words.Spaced(header) is "instrument" or "instruments" or "kind" or "product";

    public static bool IsWrittenOut(Cell cell) =>
        cell.Text.Contains('=', StringComparison.Ordinal) && cell.Text.Contains(':', StringComparison.Ordinal) && cell.Text[0] != '#';

    /// <summary>The commas of an unquoted instrument split it into cells.</summary>
    public static Cell[] Pieces(IEnumerable<Cell> cells) => [.. cells.TakeWhile(cell => cell.Text.Contains('=', StringComparison.Ordinal))];

    public static string Rejoin(Cell[] pieces) => string.Join(',', pieces.Select(cell => cell.Text));

    private static InvalidInputException NoInstruments(string source) =>
        new($"{source} holds no instruments. It needs a column headed instrument, with rows such as zcb:maturity=5.");

    /// <summary>A sheet of quotes may have a column headed instrument too. One with terms but no such header is a broken portfolio.</summary>
    private static bool HoldsInstruments(Sheet sheet, IReadOnlyCollection<string> keys)
    {
        bool IsKey(string header) => keys.Contains(PortfolioTable.KeyOf(header));
        static bool IsInstrument(Cell cell) => IsWrittenOut(cell) && !cell.Text.Contains("//", StringComparison.Ordinal);
        if (Enumerable.Range(0, sheet.Rows).Any(row => sheet.Has(row, IsInstrument)))
            return true;
        if (HeadedTable.Find(sheet, NamesKinds) is { } table)
            return table.Headers.Any(IsKey) && !HoldsMarketData(table);
        string[] headers = HeadedTable.Find(sheet, IsKey)?.Headers ?? [];
        return headers.Count(IsKey) >= 3 || headers.Any(header => Names.Misspelt(header, ["instrument"]) is not null);
    }

    /// <summary>Zero rates, or quoted rates or vols, in the same workbook.</summary>
    private static bool HoldsMarketData(HeadedTable table)
    {
        string[] keys = Array.ConvertAll(table.Headers, PortfolioTable.KeyOf);
        bool holdsQuotes = keys.Contains("tenor") && !keys.Contains("maturity") && keys.Any(key => key is "rate" or "vol");
        return holdsQuotes || table.Headers.Any(header => CurveWords.KindOfHeader(header) == CurveKind.Zero);
    }

    private static List<PortfolioRow> RowsOf(Sheet sheet, IEnumerable<string> keys, DatedColumns? dated, Dictionary<string, string[]> ownKeys)
    {
        if (HeadedTable.Find(sheet, NamesKinds) is { } table)
            return new PortfolioTable(table, [.. keys, .. dated?.Keys ?? []], dated, ownKeys).Read();
        var isInstrument = Enumerable.Range(0, sheet.Rows).ToLookup(row => IsWrittenOut(sheet[row, 0]));
        if (!isInstrument[true].Any())
            throw NoInstruments(sheet.Source);
        int[] others = [.. isInstrument[false].Where(row => sheet[row, 0].Text is not ['#', ..] || sheet[row, 0].IsError)];
        static bool IsSlip(Cell cell) => cell.IsError || cell.Text.Contains('=', StringComparison.Ordinal);
        if (others.FirstOrDefault(row => sheet.Has(row, IsSlip), -1) is >= 0 and var broken)
            throw new InvalidInputException($"{sheet.Place(broken)} is not an instrument. Write it as name:key=value, or start it with #.");
        if (others.Length > 0)
            sheet.LeaveOut(sheet.Lines(others), "no instrument");
        var rows = isInstrument[true].Select(row => WrittenOut(sheet, row)).ToList();
        int[] remarked = [.. isInstrument[true].Where(row => sheet[row].Skip(Pieces(sheet[row]).Length).Any(cell => !cell.IsBlank))];
        if (remarked.Length > 0)
            sheet.LeaveOut($"the ends of {sheet.Lines(remarked)}", "no key=value");
        return rows;
    }

    private static PortfolioRow WrittenOut(Sheet sheet, int row)
    {
        var pieces = Pieces(sheet[row]);
        if (sheet.IsText && sheet[row, pieces.Length].IsNumber)
            throw new InvalidInputException($"{sheet.Place(row)} has a number after {pieces[^1].Quoted}. Write decimals with a point.");
        return new(sheet.Place(row), null, Rejoin(pieces));
    }
}

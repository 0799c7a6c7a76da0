namespace RateHpc.Data;

/// <summary>One instrument as it would be written on the command line, with its name in the file if it has one.</summary>
internal sealed record PortfolioRow(string Place, string? Label, string Specification);

/// <summary>Reads one instrument per row: written out in one cell, or as its kind with a column for each key.</summary>
internal static class PortfolioFile
{
    public static List<PortfolioRow> Read(string path, IReadOnlyCollection<string> keys, Action<Notice> tell) =>
        InputFile.FirstUsable(path, sheet =>
        {
            var rows = HeadedTable.Find(sheet, NamesKinds) is { } table
                ? FromTable(table, Array.FindIndex(table.Headers, NamesKinds), keys, tell)
                :
                [
                    .. Enumerable
                        .Range(0, sheet.Rows)
                        .Where(row => IsWrittenOut(sheet[row, 0]))
                        .Select(row => new PortfolioRow(sheet.Place(row), null, Rejoin(sheet[row]))),
                ];
            return rows.Count > 0
                ? rows
                : throw new InvalidInputException(
                    $"{path} holds no instruments. It needs a column headed instrument, with rows such as zcb:maturity=5."
                );
        });

    public static bool NamesKinds(string header) => Words.Spaced(header) is "instrument" or "instruments" or "kind" or "product";

    private static bool IsWrittenOut(Cell cell) =>
        cell.Text.Contains('=', StringComparison.Ordinal) && cell.Text.Contains(':', StringComparison.Ordinal) && cell.Text[0] != '#';

    /// <summary>The commas of an unquoted instrument split it into cells.</summary>
    private static string Rejoin(IEnumerable<Cell> cells) =>
        string.Join(',', cells.Select(cell => cell.Text).TakeWhile(text => text.Contains('=', StringComparison.Ordinal)));

    private static List<PortfolioRow> FromTable(HeadedTable table, int kindColumn, IReadOnlyCollection<string> keys, Action<Notice> tell)
    {
        var sheet = table.Sheet;
        string[] headers = Array.ConvertAll(table.Headers, header => Words.Spaced(header).Split(' ')[0]);
        int label = Array.FindIndex(headers, header => header is "name" or "id" or "label" or "trade");
        int[] keyed = [.. Enumerable.Range(0, headers.Length).Where(column => keys.Contains(headers[column]))];
        string[] unused =
        [
            .. table.Headers.Where(
                (header, column) => header.Length > 0 && column != label && column != kindColumn && !keyed.Contains(column)
            ),
        ];
        if (unused.Length > 0)
            tell(
                Notice.Note(
                    NoticeKind.LeftOut,
                    $"These columns of {sheet.Source} are not used: {string.Join(", ", unused)}. Prices are for a notional of 1."
                )
            );
        DecimalMarks.Check(sheet, table.Rows.SelectMany(row => keyed.Select(column => (row, column))));
        var rows = new List<PortfolioRow>();
        foreach (int row in table.Rows)
        {
            var kind = sheet[row, kindColumn];
            bool writtenOut = IsWrittenOut(kind),
                hasTerms = keyed.Any(column => sheet[row, column].Text.Any(char.IsAsciiDigit));
            if (!writtenOut && (Words.Spaced(sheet[row, 0].Text) is "total" or "sum" || NamesNothing(kind, hasTerms, keyed.Length)))
            {
                tell(Notice.Note(NoticeKind.LeftOut, $"{sheet.Place(row)} is not an instrument and is left out."));
                continue;
            }
            table.CheckWidth(row);
            int Places(int column) => headers[column] is "strike" or "coupon" ? table.StatedPlaces(column) ?? 0 : 0;
            string Term(int column) =>
                sheet[row, column] switch
                {
                    { Kind: CellKind.Number } cell => Invariant($"{NumberText.Scale(cell.Value, Places(column))}"),
                    { Kind: CellKind.Percent } => Invariant($"{table.Number(row, column)}"),
                    var cell => headers[column] is "maturity" or "expiry" or "start" && Tenors.Of(cell.Text) is { } years
                        ? Invariant($"{years}")
                        : cell.Text.ToLowerInvariant(),
                };
            string terms = string.Join(
                ',',
                keyed.Where(column => !sheet[row, column].IsBlank).Select(column => $"{headers[column]}={Term(column)}")
            );
            int spill = writtenOut
                ? sheet[row].Skip(kindColumn + 1).TakeWhile(cell => cell.Text.Contains('=', StringComparison.Ordinal)).Count()
                : 0;
            var name = sheet[row, label > kindColumn ? label + spill : label];
            rows.Add(
                new(
                    sheet.Place(row),
                    name.Kind == CellKind.Empty ? null : name.Text,
                    writtenOut ? Rejoin(sheet[row].Skip(kindColumn)) : $"{kind.Text.ToLowerInvariant()}:{terms}"
                )
            );
        }
        return rows;
    }

    /// <summary>A footer or a row of units: it has no terms, and not a single word where the kind should be.</summary>
    private static bool NamesNothing(Cell kind, bool hasTerms, int keyColumns) =>
        !hasTerms
        && (
            kind.IsBlank
            || kind.Text[0] == '#'
            || (kind.Text.Contains(' ', StringComparison.Ordinal) && (keyColumns > 0 || !kind.Text.Contains('=', StringComparison.Ordinal)))
        );
}

namespace RateHpc.Data;

/// <summary>A curve with its maturities down a column.</summary>
internal static class CurveTable
{
    private static Notice ReadAsPercent =>
        Notice.Note(
            NoticeKind.Assumption,
            Invariant($"The curve is read as percent, since some rates are above {SeriesUnits.LargestDecimal} in size.")
        );

    private static Notice LargeForDecimals =>
        Notice.Warning(
            NoticeKind.DoubtfulData,
            "the curve is read as decimals and passes 15%. If it is in percent, give options.Units = Percent."
        );

    /// <summary>A table with maturities down a column: one headed so, or else the first. Null for a history, whose headers are maturities.</summary>
    public static (HeadedTable, int)? TableOf(Sheet sheet)
    {
        bool IsHistoryHeader(Cell[] row) => row.Skip(1).Count(cell => Tenors.Maturity(cell) is not null) > Math.Max(1, row.Length / 2);
        if (HeadedTable.Find(sheet, Words.NamesMaturities) is { } headed && headed.Rows.Any())
        {
            int column = Array.FindIndex(headed.Headers, Words.NamesMaturities);
            if (IsHistoryHeader(sheet[headed.HeaderRow]))
                return headed.Rows.Any(row => CurveWords.KindOfHeader(sheet[row, column].Text) is not null)
                    ? TableOf(sheet.Transposed(headed.HeaderRow))
                    : null;
            var dates = headed.Rows.Select(row => sheet[row].Select(WrittenDate.Parse).FirstOrDefault(date => date is not null));
            bool hasSeveralDates = dates.OfType<WrittenDate>().Distinct().Count() > 1;
            bool namesAKind = headed.Headers.Any(header => CurveWords.KindOfHeader(header) is not null);
            return hasSeveralDates && !namesAKind ? null : (headed, column);
        }
        int first = Enumerable
            .Range(1, sheet.Rows - 1)
            .FirstOrDefault(row => Tenors.Maturity(sheet[row, 0]) <= Limits.Years && sheet[row].Skip(1).Any(cell => cell.IsNumber), -1);
        int header = Enumerable
            .Range(0, Math.Max(0, first))
            .FirstOrDefault(
                row => sheet[row].Count(cell => !cell.IsBlank) >= Math.Max(2, sheet[first].Count(cell => cell.IsNumber) - 1),
                -1
            );
        if (header >= 0 && sheet[header].All(cell => cell.IsNumber || cell.IsBlank))
            throw new InvalidInputException($"{sheet.Source} has no header. Head its columns maturity, and zero, discount or forward.");
        return header < 0 || IsHistoryHeader(sheet[header]) ? null : (new(sheet, header), 0);
    }

    public static CurvePoints FromTable(HeadedTable table, int maturityColumn, CurveFileOptions options)
    {
        var sheet = table.Sheet;
        var rows = table.ByMaturity(maturityColumn);
        if (options.Date is not null)
            throw new InvalidInputException($"{sheet.Source} holds one table by maturity and no history. Leave out options.Date.");
        int[] numeric =
        [
            .. Enumerable.Range(0, sheet.Columns).Where(k => k != maturityColumn && rows.Exists(one => sheet[one.Row, k].IsNumber)),
        ];
        int[] fitting = Array.FindAll(numeric, k =>
            options.Column is { } name
                ? Words.Key(table.Headers[k]) == Words.Key(name)
                : CurveWords.KindOfHeader(table.Headers[k]) is { } kind && kind == (options.Kind ?? kind)
        );
        if ((fitting.Length == 0 && options.Column is null ? numeric : fitting) is not [var column])
        {
            string[] names = Array.ConvertAll(numeric, k => table.Headers[k]);
            throw new InvalidInputException(
                names.Length == 0
                    ? $"{sheet.Source} needs a column of numbers headed zero, discount or forward."
                    : $"Choose one column of {sheet.Source} with options.Column: {string.Join(", ", names.Take(60))}.{Names.Suggest(options.Column ?? "", names)}"
            );
        }
        var named = CurveWords.KindOfHeader(table.Headers[column]);
        var kind = options.Kind ?? named ?? CurveKind.Zero;
        string[] words = Words.Spaced(table.Headers[column]).Split(' ');
        if ((options.Kind ?? named) is null && words.Any(word => word is "par" or "swap"))
            throw new InvalidInputException(
                $"The column '{table.Headers[column]}' holds par rates, and no curve is bootstrapped here. Give zero rates, or options.Kind = Zero to take these as such."
            );
        var compounding = options.Compounding ?? (kind != CurveKind.Zero ? null : CurveWords.CompoundingOf(table.Headers[column]));
        int blanks = rows.RemoveAll(one => sheet[one.Row, column].IsBlank);
        DecimalMarks.Check(sheet, rows.Select(one => (one.Row, column)));
        rows.ForEach(one => table.Number(one.Row, column));
        Cell[] cells = [.. rows.Select(one => sheet[one.Row, column])];
        int? stated = StatedPlaces(options.Units, cells, kind, table, column);
        bool large = cells.Any(cell => Math.Abs(cell.Value) > SeriesUnits.LargestDecimal);
        int places = stated
            ?? (
                large ? -2
                : named is not null ? 0
                : throw new InvalidInputException(
                    Invariant($"The units of '{table.Headers[column]}' in {sheet.Source} are unclear: no rate is above {SeriesUnits.LargestDecimal} in size. Give options.Units = Percent or options.Units = Decimals.")
                )
            );
        var notices = new List<Notice>();
        if (stated is null && large)
            notices.Add(ReadAsPercent);
        else if (stated is null && cells.Any(cell => Math.Abs(cell.Value) > 0.15))
            notices.Add(LargeForDecimals);
        if (named is null && kind == CurveKind.Zero && compounding is null)
            notices.Add(CurvePoints.Assumption);
        if (blanks > 0)
            notices.Add(Notice.Note(NoticeKind.LeftOut, Invariant($"{blanks} row(s) of {sheet.Source} have no value and are left out.")));
        return new(
            [.. rows.Select(one => one.Maturity)],
            Array.ConvertAll(cells, cell => NumberText.Scale(cell.Value, places)),
            kind,
            compounding ?? Compounding.Continuous,
            [.. notices]
        );
    }

    /// <summary>The power of ten that makes the cells decimals, if the options or the file say.</summary>
    private static int? StatedPlaces(RateUnits? units, Cell[] cells, CurveKind kind, HeadedTable table, int column)
    {
        if (units is not null)
            return units == RateUnits.Percent ? -2 : 0;
        if (cells.Any(cell => cell.Kind == CellKind.Percent))
            return -2;
        return kind == CurveKind.Discount ? 0 : table.StatedPlaces(column);
    }
}

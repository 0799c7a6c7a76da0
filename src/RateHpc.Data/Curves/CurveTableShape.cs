namespace RateHpc.Data;

/// <summary>Tells a table with maturities down a column from a history, whose headers or labels are maturities.</summary>
internal static class CurveTableShape
{
    /// <summary>Null for a history, and for a sheet that is neither.</summary>
    public static CurveTable? Find(Sheet sheet, CurveFileOptions options) => Whole(sheet, options)?.Narrowed();

    private static CurveTable? Whole(Sheet sheet, CurveFileOptions options)
    {
        if (options.MaturityColumn is { } wanted)
            return Given(sheet, wanted, options);
        if (HeadedTable.Find(sheet, Words.NamesMaturities, leastHeaders: 2) is { } headed && headed.Rows.Any())
            return Headed(headed, options);
        return ByDate(sheet, options) ?? Unheaded(sheet, options);
    }

    private static CurveTable? Given(Sheet sheet, string wanted, CurveFileOptions options)
    {
        if (ColumnChoice.Find(sheet, wanted) is not [var column, ..])
            return null;
        var table =
            HeadedTable.Find(sheet, header => Words.Key(header) == Words.Key(wanted))
            ?? Above(sheet, column, cell => IsMaturity(cell) || PaymentDates.Parse(sheet, cell) is not null);
        return table is null ? null : new(table, column, options);
    }

    private static CurveTable? Headed(HeadedTable table, CurveFileOptions options)
    {
        var sheet = table.Sheet;
        int column = Array.FindIndex(table.Headers, Words.NamesMaturities);
        if (CurveTable.HoldsDates(table, column) && (Words.NamesDates(table.Headers[column]) || NamesTenors(table)))
            return ByDate(sheet, options);
        if (!IsHistoryHeader(sheet[table.HeaderRow]))
            return IsLongHistory(table, column, options) ? null : new(table, column, options);
        bool rowsAreKinds = table.Rows.Any(row => CurveWords.KindOfHeader(sheet[row, column].Text) is not null);
        return rowsAreKinds && !sheet.IsTransposed ? Whole(sheet.Transposed(table.HeaderRow), options) : null;
    }

    /// <summary>Dates that are headed as those of payments, or that stand beside one kind of curve, each once.</summary>
    private static CurveTable? ByDate(Sheet sheet, CurveFileOptions options)
    {
        if ((HeadedTable.Find(sheet, NamesPayments) ?? HeadedTable.Find(sheet, Words.NamesDates)) is not { } table)
            return null;

        // "End Date, 3/16/2023" is a remark, and no header.
        if (sheet.Has(table.HeaderRow, cell => WrittenDate.Parse(cell) is not null))
            return null;
        int payments = Array.FindIndex(table.Headers, NamesPayments);
        int column = payments >= 0 ? payments : Array.FindIndex(table.Headers, Words.NamesDates);
        bool namesAKind = table.Headers.Any(header => CurveWords.KindOfHeader(header) is not null);
        if (NamesTenors(table) || !(namesAKind || payments >= 0))
            return null;
        WrittenDate[] dates = [.. table.Rows.Select(row => PaymentDates.Parse(sheet, sheet[row, column])).OfType<WrittenDate>()];
        return dates.Length > 0 && (payments >= 0 || dates.Distinct().Count() == dates.Length) ? new(table, column, options) : null;
    }

    /// <summary>The maturities are then in the first column that holds more than titles.</summary>
    private static CurveTable? Unheaded(Sheet sheet, CurveFileOptions options)
    {
        bool HoldsData(int column) =>
            Enumerable.Range(0, sheet.Rows).Any(row => sheet[row, column].Kind != CellKind.Empty && sheet.HasNumber(row));
        int column = sheet.FilledColumns.Take(10).FirstOrDefault(HoldsData, -1);
        if (column < 0 || Above(sheet, column, IsMaturity) is not { } table)
            return null;
        bool lacksHeader = sheet[table.HeaderRow].All(cell => cell.IsNumber || cell.IsBlank) && sheet[table.HeaderRow, column].IsNumber;
        bool isHistory = !lacksHeader && (IsHistoryHeader(sheet[table.HeaderRow]) || IsLongHistory(table, column, options));
        return isHistory ? null : new(table, column, options);
    }

    /// <summary>The header is the first row above the maturities that is about as full as they are.</summary>
    private static HeadedTable? Above(Sheet sheet, int column, Func<Cell, bool> isMaturity)
    {
        if (sheet.GivenHeader is { } given)
            return Enumerable.Range(given + 1, sheet.Rows - given - 1).Any(row => isMaturity(sheet[row, column]))
                ? new(sheet, given)
                : null;
        bool IsPoint(int row) => isMaturity(sheet[row, column]) && sheet.HasNumberBeside(row, column);
        int first = Enumerable.Range(1, sheet.Rows - 1).FirstOrDefault(IsPoint, -1);
        if (first < 0)
            return null;
        int least = Math.Max(2, sheet[first].Count(cell => cell.IsNumber) - 1);
        int header = Enumerable.Range(0, first).FirstOrDefault(row => sheet.CountFilled(row) >= least, -1);
        return header < 0 ? null : new(sheet, header);
    }

    /// <summary>In long form each row has its date of observation, and a maturity comes again on the next.</summary>
    private static bool IsLongHistory(HeadedTable table, int column, CurveFileOptions options)
    {
        var sheet = table.Sheet;
        int[] others = [.. sheet.FilledColumns.Where(other => other != column && !NamesPayments(table.Headers[other]))];
        Observed? ObservedIn(int row)
        {
            foreach (int other in others)
            {
                if (WrittenDate.Parse(sheet[row, other]) is { } date)
                    return new(sheet[row, column].Text, date);
            }
            return null;
        }
        var points = table.Rows.Select(ObservedIn).OfType<Observed>().Distinct().ToList();
        if (points.Count == 0)
            return false;
        if (points.DistinctBy(point => point.Date).Count() < 2)
            return options.Date is not null && !CurveTable.HoldsDates(table, column);
        bool namesAKind = table.Headers.Any(header => CurveWords.KindOfHeader(header) is not null);
        return !namesAKind || points.DistinctBy(point => point.Maturity).Count() < points.Count;
    }

    private static bool NamesTenors(HeadedTable table) =>
        table.Headers.Any(header => Tenors.Maturity(NumberText.Parse(header)) is not null);

    private static bool IsMaturity(Cell cell) => Tenors.Maturity(cell) <= Limits.Years;

    private static bool IsHistoryHeader(Cell[] row) =>
        row.Skip(1).Count(cell => Tenors.Maturity(cell) is not null) > Math.Max(1, row.Length / 2);

    private static bool NamesPayments(string header) =>
        Words.Key(header) is "maturitydate" or "paymentdate" or "paydate" or "pillardate" or "enddate" or "falligkeit";

    private sealed record Observed(string Maturity, WrittenDate Date);
}

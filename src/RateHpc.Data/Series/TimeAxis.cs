namespace RateHpc.Data;

/// <summary>
/// The column that says when. Times holds a day number or a time for each row, and null for rows that are not observations.
/// </summary>
internal sealed record TimeAxis(Sheet Sheet, int Column, double?[] Times, bool Dated)
{
    /// <summary>Further columns that belong to the date: its month and day.</summary>
    public int[] Parts { get; private init; } = [];

    /// <summary>Looks for dates down a column, then along a row, then for dates written as numbers, and last for a series without dates.</summary>
    public static TimeAxis Find(Sheet sheet, DateOrder? order)
    {
        int[] down = new int[sheet.Columns];
        int across = 0;
        int acrossRow = 0;
        foreach (int row in Sample(sheet.Rows))
        {
            int dates = 0;
            int serials = 0;
            int others = 0;
            for (int column = 0; column < sheet[row].Length; column++)
            {
                if (WrittenDate.Parse(sheet[row, column]) is not null)
                {
                    down[column]++;
                    dates++;
                }
                else if (WrittenDate.FromNumber(sheet[row, column], false) is not null)
                    serials++;
                else if (sheet[row, column].IsNumber)
                    others++;
            }
            if (others == 0 && dates + serials > across && dates + serials > sheet[row].Length / 3 && row < sheet.Rows - 1)
            {
                across = dates + serials;
                acrossRow = row;
            }
        }
        if (across > Math.Max(1, down.Max()) && InColumn(sheet.Transposed(acrossRow), 0, order, headed: false) is { } turned)
            return turned;
        if (down.Max() == 0 && FromParts(sheet) is { } assembled)
            return assembled;
        int numeric = Enumerable
            .Range(0, sheet.Columns)
            .Where(column => HoldsNumericDates(sheet, column))
            .OrderByDescending(column => IsHeaded(sheet, column))
            .FirstOrDefault(-1);
        if (numeric >= 0 && (down.Max() < Sample(sheet.Rows).Count() / 4 || (down.Max() < 3 && IsHeaded(sheet, numeric))))
            return InColumn(sheet, numeric, order, IsHeaded(sheet, numeric))!;
        int[] dated =
        [
            .. Enumerable
                .Range(0, sheet.Columns)
                .Where(column => down[column] > 0 && down[column] >= down.Max() / 2)
                .OrderByDescending(column => Rank(sheet, column)),
        ];
        if (dated is not [var best, ..])
            return Undated(sheet);
        WrittenDate? Last(int column) =>
            Sample(sheet.Rows).Select(row => WrittenDate.Parse(sheet[row, column])).LastOrDefault(date => date is not null);
        if (dated.Any(column => Last(column) is { IsPeriod: false } other && other != Last(best)))
            sheet.Assume(
                Invariant($"{sheet.Source} has several columns of dates, and column {best + 1} is used. To use another, remove that one.")
            );
        return InColumn(sheet, best, order, headed: false)!;
    }

    /// <summary>Dates from columns headed year, month and perhaps day.</summary>
    private static TimeAxis? FromParts(Sheet sheet)
    {
        if (HeadedTable.Find(sheet, header => Words.Spaced(header) is "year" or "jahr" or "annee" or "ano") is not { } table)
            return null;
        int Headed(params string[] names) => Array.FindIndex(table.Headers, header => names.Contains(Words.Spaced(header)));
        int year = Headed("year", "jahr", "annee", "ano");
        int month = Headed("month", "monat", "mois", "mes");
        int day = Headed("day", "tag", "jour", "dia");
        if (table.Headers.Count(header => WrittenDate.MonthOf(Words.Spaced(header)) > 0) >= 6)
            throw new InvalidInputException($"{sheet.Source} has a row per year and a column per month. Give it one row per date.");
        if (month < 0)
            return null;
        double? Time(int row)
        {
            int Part(int column) =>
                column < 0 ? 1
                : sheet[row, column].IsNumber ? (int)Math.Clamp(sheet[row, column].Value, 0, 1e5)
                : WrittenDate.MonthOf(Words.Spaced(sheet[row, column].Text));
            return row <= table.HeaderRow || !sheet[row, year].IsNumber
                ? null
                : new WrittenDate(Part(year), Part(month), Part(day), DateOrder.Ymd).Day(DateOrder.Ymd)
                    ?? throw new InvalidInputException($"{sheet.Place(row)}: the year, month and day make no date. Correct them.");
        }
        return new(sheet, year, [.. Enumerable.Range(0, sheet.Rows).Select(Time)], true) { Parts = [month, day] };
    }

    /// <summary>Enough rows to see the layout: the first hundreds, as many spread over the rest, and the last few.</summary>
    private static IEnumerable<int> Sample(int rows) =>
        Enumerable.Range(0, rows).Where(row => row < 300 || row >= rows - 30 || row % (rows / 300) == 0);

    private static bool IsHeaded(Sheet sheet, int column) =>
        Enumerable.Range(0, Math.Min(50, sheet.Rows)).Any(row => Words.NamesDates(sheet[row, column].Text));

    /// <summary>Of several columns of dates, the one that is no maturity, varies, is typed, names days and not periods, and is headed as a date.</summary>
    private static (bool, int, bool, bool, bool) Rank(Sheet sheet, int column)
    {
        WrittenDate[] dates = [.. Sample(sheet.Rows).Select(row => WrittenDate.Parse(sheet[row, column])).OfType<WrittenDate>()];
        bool isOther = Enumerable
            .Range(0, Math.Min(50, sheet.Rows))
            .Any(row =>
                Words.Spaced(sheet[row, column].Text).Split(' ')[0] is "maturity" or "expiry" or "publication" or "published" or "updated"
            );
        return (
            !isOther,
            dates.Distinct().Count(),
            sheet[sheet.Rows - 1, column] is { Kind: CellKind.Date, IsTyped: true },
            !dates[^1].IsPeriod,
            IsHeaded(sheet, column)
        );
    }

    private static bool HoldsNumericDates(Sheet sheet, int column)
    {
        Cell[] numbers = [.. Sample(sheet.Rows).Select(row => sheet[row, column]).Where(cell => cell.IsNumber)];
        bool headed = numbers.Length > 0 && IsHeaded(sheet, column);
        return numbers.Length > 0
            && (headed || column == 0)
            && Array.TrueForAll(numbers, cell => WrittenDate.FromNumber(cell, headed) is not null);
    }

    private static TimeAxis? InColumn(Sheet sheet, int column, DateOrder? given, bool headed)
    {
        WrittenDate?[] dates =
        [
            .. Enumerable
                .Range(0, sheet.Rows)
                .Select(row => WrittenDate.Parse(sheet[row, column]) ?? WrittenDate.FromNumber(sheet[row, column], headed)),
        ];
        if (Array.TrueForAll(dates, date => date is null))
            return null;
        var order = given ?? Settle(sheet, column, dates);
        return new(
            sheet,
            column,
            [
                .. dates.Select(
                    (date, row) =>
                        date is not { } written
                            ? (double?)null
                            : written.Day(order)
                                ?? throw new InvalidInputException(
                                    $"{sheet.Place(row)}: {sheet[row, column].Quoted} is not a date{(written.Order is null ? $" in the order {Names.Of(order)}, which the other rows have" : "")}. Correct it."
                                )
                ),
            ],
            true
        );
    }

    /// <summary>The order under which most rows are dates. Points mean day first, and year first must also put the rows in order.</summary>
    private static DateOrder Settle(Sheet sheet, int column, WrittenDate?[] dates)
    {
        WrittenDate[] open = [.. dates.OfType<WrittenDate>().Where(date => date.Order is null)];
        if (open.Length == 0)
            return DateOrder.Ymd;
        int Valid(DateOrder order) => open.Count(date => date.Day(order) is not null);
        bool Sorted(DateOrder order) =>
            open.Zip(open.Skip(1), (a, b) => Nullable.Compare(a.Day(order), b.Day(order))).Where(step => step != 0).Distinct().Count() < 2;
        var fitting = Enum.GetValues<DateOrder>().GroupBy(Valid).MaxBy(group => group.Key)!.ToList();
        if (fitting.Count > 1 && fitting.Contains(DateOrder.Ymd) && fitting.Exists(Sorted))
            fitting.RemoveAll(order => !Sorted(order));
        if (fitting.Contains(DateOrder.Dmy) && Array.TrueForAll(open, date => date.Dotted))
            return DateOrder.Dmy;
        int row = Array.FindIndex(dates, date => date is { } written && fitting.DistinctBy(order => written.Day(order)).Count() > 1);
        return row < 0
            ? fitting[0]
            : throw new InvalidInputException(
                $"{sheet.Place(row)}: the order of day, month and year in {sheet[row, column].Quoted} is ambiguous, and no other row settles it. Give {string.Join(" or ", fitting.Select(order => $"options.DateOrder = {order}"))}."
            );
    }

    /// <summary>A numeric column headed as time, or else the order of the rows, provided that no text stands where dates could.</summary>
    private static TimeAxis Undated(Sheet sheet)
    {
        int[] rows = [.. Enumerable.Range(0, sheet.Rows).Where(row => Array.Exists(sheet[row], cell => cell.IsNumber))];
        if (Array.Find(sheet[sheet.Rows - 1], cell => cell.Kind == CellKind.Unreadable) is { Kind: CellKind.Unreadable } broken)
            throw new InvalidInputException($"{sheet.Source} has no dates that can be read: {broken.Text}.");
        if (rows.Length == 0)
            throw new InvalidInputException($"{sheet.Source} holds no rows of rates. It needs a column of dates and a column of numbers.");
        int column = Enumerable
            .Range(0, sheet.Columns)
            .FirstOrDefault(column => sheet[rows[^1], column].IsNumber && IsHeaded(sheet, column), -1);
        if (column >= 0 && !sheet.IsResult)
            sheet.Assume(
                Invariant($"{sheet.Source} has no dates. Column {column + 1} is taken as the time in years, or if it holds whole numbers, as a count of business days.")
            );
        if (column >= 0)
            return new(
                sheet,
                column,
                [.. Enumerable.Range(0, sheet.Rows).Select(row => sheet[row, column].IsNumber ? sheet[row, column].Value : (double?)null)],
                false
            );
        int middle = rows[rows.Length / 2];
        if (Array.Find(sheet[middle], cell => cell.Kind == CellKind.Text) is { Kind: CellKind.Text } text)
            throw new InvalidInputException(
                $"{sheet.Place(middle)}: {text.Quoted} is not a date, and the file has no other column of dates. Write dates as 2024-01-31."
            );
        sheet.Assume($"{sheet.Source} has no dates or times; its rows are taken as observations, oldest first.");
        return new(
            sheet,
            -1,
            [.. Enumerable.Range(0, sheet.Rows).Select(row => row >= rows[0] && row <= rows[^1] ? row - rows[0] + 1 : (double?)null)],
            false
        );
    }
}

namespace RateHpc.Data;

/// <summary>Turns the column that a rule has chosen into days.</summary>
internal static class DateColumn
{
    /// <summary>Of dates in text, and those numbers that can be dates. Years, months and Unix times need other evidence.</summary>
    public static TimeAxis Read(Sheet sheet, int column, DateOrder? given, bool isSurelyDates)
    {
        if (sheet.Reading.DatePattern is { } pattern)
            return Read(sheet, column, given, pattern.Parse);
        YearlessDates.Refuse(sheet, column);

        // Among months or quarters, a bare year is a period too.
        var ends = Enumerable.Range(0, sheet.Rows).Where(row => row < 100 || row >= sheet.Rows - 100);
        bool hasPeriods = ends.Count(row => WrittenDate.Parse(sheet[row, column]) is { IsPeriod: true }) >= 2;
        return Read(sheet, column, given, cell => WrittenDate.InAnyForm(cell, isSurelyDates || hasPeriods));
    }

    public static TimeAxis Read(Sheet sheet, int column, DateOrder? given, Func<Cell, WrittenDate?> parse)
    {
        var dates = new WrittenDate?[sheet.Rows];
        for (int row = sheet.GivenHeader + 1 ?? 0; row < dates.Length; row++)
            dates[row] = parse(sheet[row, column]);
        var order = DateOrders.Settle(sheet, column, dates, given);
        for (int row = 0; row < dates.Length; row++)
            dates[row] = dates[row]?.YearFirst(order);
        Centuries.Settle(sheet, dates);
        double?[] days = new double?[dates.Length];
        for (int row = 0; row < dates.Length; row++)
        {
            if (dates[row] is { } date)
                days[row] = date.Day(order) ?? throw NoSuchDay(sheet, row, column, parse(sheet[row, column])?.Order is null ? order : null);
        }
        return new(sheet, column, days, Dated: true);
    }

    private static InvalidInputException NoSuchDay(Sheet sheet, int row, int column, DateOrder? order)
    {
        string rule = order is { } known ? $" in the order {Names.Of(known)}, which the other rows have" : "";
        return new($"{sheet.Place(row)}: {sheet[row, column].Quoted} is not a date{rule}. Correct it.");
    }
}

namespace RateHpc.Data;

/// <summary>The dates in a column that may hold other things too, in no order of time.</summary>
internal static class WrittenDays
{
    /// <summary>By row of the sheet; null where a row is not asked for or holds no day. A year of two digits is of this century.</summary>
    public static DateOnly?[] Of(Sheet sheet, int column, DateOrder? order, Func<int, bool> isAsked)
    {
        var pattern = sheet.Reading.DatePattern;
        WrittenDate? Parse(Cell cell) => pattern is null ? WrittenDate.InAnyForm(cell, headed: true) : pattern.Parse(cell);
        WrittenDate?[] dates = [.. Enumerable.Range(0, sheet.Rows).Select(row => isAsked(row) ? Parse(sheet[row, column]) : null)];
        var settled = DateOrders.Settle(sheet, column, dates, order);
        DateOnly? DayOf(WrittenDate? date) =>
            date is { IsPeriod: false } written && InThisCentury(written.YearFirst(settled)).Day(settled) is { } day
                ? DateOnly.FromDayNumber(day)
                : null;
        return Array.ConvertAll(dates, DayOf);
    }

    private static WrittenDate InThisCentury(WrittenDate date) => date.First < 100 ? date with { First = 2000 + date.First } : date;
}

namespace RateHpc.Data;

/// <summary>A table with dates in place of maturities. Years are the days from the curve's own date, over 365.</summary>
internal static class PaymentDates
{
    public static WrittenDate? Parse(Sheet sheet, Cell cell) =>
        sheet.Reading.DatePattern is { } pattern
            ? pattern.Parse(cell)
            : WrittenDate.InAnyForm(cell, headed: false);

    /// <summary>The discounts are a column in which a value of 1 shows the curve's date, if the caller gives none.</summary>
    public static List<MaturityRow> Rows(HeadedTable table, int column, int? discounts, CurveFileOptions options)
    {
        var sheet = table.Sheet;
        WrittenDate?[] dates =
        [
            .. Enumerable.Range(0, sheet.Rows).Select(row => row > table.HeaderRow ? Parse(sheet, sheet[row, column]) : null),
        ];
        var order = DateOrders.Settle(sheet, column, dates, options.DateOrder);
        int first = Array.FindIndex(dates, date => date is not null);
        bool startsAtOne = discounts is { } values && sheet[first, values] is { Kind: CellKind.Number, Value: 1 };
        int today =
            options.Date?.DayNumber
            ?? (startsAtOne ? dates[first]!.Value.Day(order) : null)
            ?? throw new InvalidInputException(
                $"{sheet.Source} is a curve by date. Give the day from which its dates count as options.Date."
            );
        var start = DateOnly.FromDayNumber(today);
        double? Years(int row)
        {
            if (dates[row]?.YearFirst(order) is not { } date || InCentury(date, start.Year).Day(order) is not { } day)
                return null;
            return day >= today
                ? (day - today) / 365.0
                : throw new InvalidInputException(
                    Invariant($"{sheet.Place(row)}: {sheet[row, column].Quoted} is before the curve's date, {start:O}.")
                );
        }
        sheet.Assume(Invariant($"The maturities of {sheet.Source} are the days from {start:O}, over 365."));
        return new MaturityRows(table, column, options).With(Years, "a date. Correct it.");
    }

    /// <summary>A year of two digits lies within ninety years ahead. Those just past stay past, to be refused.</summary>
    private static WrittenDate InCentury(WrittenDate date, int year)
    {
        int earliest = year - 10;
        return date.First < 100 ? date with { First = earliest + (date.First - earliest % 100 + 100) % 100 } : date;
    }
}

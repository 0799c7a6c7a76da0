namespace RateHpc;

/// <summary>Calendar arithmetic that knows no holidays.</summary>
internal static class Days
{
    public const int FirstYear = 1900;
    public const int LastYear = 3200;

    /// <summary>Model time: act/365f.</summary>
    public static double YearsBetween(DateOnly start, DateOnly end) => (end.DayNumber - start.DayNumber) / 365.0;

    /// <summary>The day nearest to a model time.</summary>
    public static DateOnly After(DateOnly start, double years) => start.AddDays((int)Math.Round(365 * years));

    /// <summary>With no calendar, so that every day counts.</summary>
    public static DateOnly After(DateOnly start, MarketTenor tenor) =>
        tenor.Unit == TenorUnit.Months ? start.AddMonths(tenor.Count) : After(start, tenor.RoughYears);

    public static DateOnly MonthEnd(DateOnly date) => new(date.Year, date.Month, DateTime.DaysInMonth(date.Year, date.Month));

    /// <summary>Whole months from an anchor, clipped to the month's length. Rolling from the date before would let the day drift.</summary>
    public static DateOnly Rolled(DateOnly anchor, int months, bool endOfMonth) =>
        endOfMonth && months != 0 ? MonthEnd(anchor.AddMonths(months)) : anchor.AddMonths(months);

    /// <summary>The Sunday after the Gregorian calendar's paschal full moon.</summary>
    public static DateOnly Easter(int year)
    {
        int golden = year % 19;
        int century = year / 100;
        int moon = (19 * golden + 15 + century - century / 4 - (8 * century + 13) / 25) % 30;
        bool isPulledBack = moon == 29 || (moon == 28 && golden > 10);
        var fullMoon = new DateOnly(year, 3, 21).AddDays(isPulledBack ? moon - 1 : moon);
        return fullMoon.AddDays(7 - (int)fullMoon.DayOfWeek);
    }

    /// <summary>A date from which no tenor leaves the range of <see cref="DateOnly"/>.</summary>
    public static DateOnly Checked(DateOnly date, [CallerArgumentExpression(nameof(date))] string name = "") =>
        date.Year is >= FirstYear and <= LastYear
            ? date
            : throw new InvalidInputException(Invariant($"{name} must lie in the years {FirstYear} to {LastYear}, but is {date:O}."));
}

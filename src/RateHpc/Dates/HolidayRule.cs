namespace RateHpc;

/// <summary>What becomes of a holiday that falls on a weekend.</summary>
internal enum Observance
{
    None,

    /// <summary>Sunday moves to Monday.</summary>
    Monday,

    /// <summary>Sunday moves to Monday, and Saturday to Friday.</summary>
    Nearest,

    /// <summary>It moves to the next weekday that is no other holiday.</summary>
    NextFree,
}

/// <summary>A holiday that comes back each year. DateIn gives null for a year that has no such day.</summary>
internal sealed record HolidayRule(Func<int, DateOnly?> DateIn)
{
    public Observance Observed { get; init; }

    public int FromYear { get; init; }

    public int UntilYear { get; init; } = int.MaxValue;

    public int[] ExceptYears { get; init; } = [];

    /// <summary>It is no holiday when it falls earlier in its month.</summary>
    public int FromDay { get; init; }

    public static HolidayRule OnDay(int month, int day) =>
        new(year => day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null);

    /// <summary>The nth such weekday of a month; −1 is the last.</summary>
    public static HolidayRule OnWeekday(int month, DayOfWeek weekday, int nth) =>
        new(year =>
        {
            var first = new DateOnly(year, month, 1);
            var last = Days.MonthEnd(first);
            var date =
                nth > 0
                    ? first.AddDays((weekday - first.DayOfWeek + 7) % 7 + 7 * (nth - 1))
                    : last.AddDays(-((last.DayOfWeek - weekday + 7) % 7) + 7 * (nth + 1));
            return date.Month == month ? date : null;
        });

    public static HolidayRule FromEaster(int days) => new(year => Days.Easter(year).AddDays(days));

    /// <summary>The day before any move.</summary>
    public DateOnly? In(int year)
    {
        bool applies = year >= FromYear && year <= UntilYear && Array.IndexOf(ExceptYears, year) < 0;
        return applies && DateIn(year) is { } date && date.Day >= FromDay ? date : null;
    }
}

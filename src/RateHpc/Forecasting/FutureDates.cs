namespace RateHpc;

/// <summary>Continues the dates of a series by the pattern that they show. It knows no market's calendar.</summary>
internal static class FutureDates
{
    /// <summary>A weekly or monthly pattern is read from so many of the latest dates.</summary>
    private const int Recent = 36;

    private const double DaysInMonth = 30.4375;
    private const int MonthsInCalendar = 12 * 9999;

    /// <summary>The dates that follow two or more rising ones, up to the end of the year 9999.</summary>
    public static IEnumerable<DateOnly> After(IReadOnlyList<DateOnly> dates)
    {
        DateOnly[] recent = [.. dates.TakeLast(Recent)];
        int spacing = recent.Skip(1).Zip(recent, (later, earlier) => later.DayNumber - earlier.DayNumber).Order().ElementAt((recent.Length - 2) / 2);
        return spacing switch
        {
            < 4 => Every(1, recent[^1].DayNumber).Where(new DailyCalendar(dates).IsOpen),
            >= 6 and <= 8 => Every(7, OnUsualWeekday(recent)),
            14 => Every(14, OnUsualWeekday(recent)),
            >= 27 => Monthly(recent, (int)Math.Round(spacing / DaysInMonth)),
            _ => Every(spacing, recent[^1].DayNumber),
        };
    }

    public static bool IsWeekend(this DayOfWeek day) => day is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private static IEnumerable<DateOnly> Every(int days, int start)
    {
        for (int day = start + days; day <= DateOnly.MaxValue.DayNumber; day += days)
            yield return DateOnly.FromDayNumber(day);
    }

    /// <summary>The day number at which the last date would have been, had no holiday moved it.</summary>
    private static int OnUsualWeekday(DateOnly[] recent)
    {
        var usual = recent.Reverse().CountBy(date => date.DayOfWeek).MaxBy(pair => pair.Value).Key;
        return recent[^1].DayNumber + (usual - recent[^1].DayOfWeek + 10) % 7 - 3;
    }

    /// <summary>By the day of the month, and the way off a weekend, that give most of the recent dates.</summary>
    private static IEnumerable<DateOnly> Monthly(DateOnly[] recent, int months)
    {
        static int MonthOf(DateOnly date) => 12 * (date.Year - 1) + date.Month - 1;
        int[] rolls = [0, -1, 1];
        var rules = from roll in rolls from day in Enumerable.Range(1, 31).Reverse() select (Day: day, Roll: roll);
        var best = rules.MaxBy(rule => recent.Count(date => InMonth(MonthOf(date), rule.Day, rule.Roll) == date));
        for (int month = MonthOf(recent[^1]) + months; month < MonthsInCalendar; month += months)
            yield return InMonth(month, best.Day, best.Roll);
    }

    /// <summary>The month counts from January of the year 1. The roll is the direction in which to leave a weekend within the month, or 0.</summary>
    private static DateOnly InMonth(int month, int day, int roll)
    {
        var first = DateOnly.MinValue.AddMonths(month);
        var date = first.AddDays(Math.Min(day, DateTime.DaysInMonth(first.Year, first.Month)) - 1);
        if (roll == 0)
            return date;
        var rolled = OffWeekend(date, roll);
        return rolled.Month == date.Month ? rolled : OffWeekend(date, -roll);
    }

    private static DateOnly OffWeekend(DateOnly date, int roll) => date.DayOfWeek.IsWeekend() ? OffWeekend(date.AddDays(roll), roll) : date;
}

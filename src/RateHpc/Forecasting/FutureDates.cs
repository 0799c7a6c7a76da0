namespace RateHpc;

/// <summary>Continues the dates of a series by the pattern that they show. It knows no market's calendar.</summary>
internal static class FutureDates
{
    /// <summary>A weekly or monthly pattern is read from so many of the latest dates.</summary>
    private const int Recent = 36;

    /// <summary>Dates that are usually fewer days apart are those of a daily series, unless they keep an even step of several.</summary>
    private const int ShortestWeek = 6;

    private const double DaysInMonth = 30.4375;

    /// <summary>The dates that follow two or more rising ones, up to the end of the year 9999.</summary>
    public static IEnumerable<DateOnly> After(IReadOnlyList<DateOnly> dates)
    {
        DateOnly[] recent = [.. dates.TakeLast(Recent)];
        int[] gaps = SortedGaps(recent, date => date.DayNumber);
        int spacing = LowerMedian(gaps);
        bool isEven = gaps.Length > 2 && gaps[0] == gaps[^1];
        bool isDaily = spacing == 1 || (spacing < ShortestWeek && !isEven);
        if (isDaily)
            return Every(1, recent[^1].DayNumber).Where(new DailyCalendar(dates).IsOpen);
        int last = spacing % 7 == 0 ? OnUsualWeekday(recent) : recent[^1].DayNumber;
        return Monthly(recent, gaps.Average()) ?? TwiceMonthly(recent) ?? Every(spacing, last);
    }

    public static bool IsWeekend(this DayOfWeek day) => day is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private static int[] SortedGaps(DateOnly[] dates, Func<DateOnly, int> count) =>
        [.. dates.Skip(1).Zip(dates, (later, earlier) => count(later) - count(earlier)).Order()];

    private static int LowerMedian(int[] sorted) => sorted[(sorted.Length - 1) / 2];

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

    /// <summary>By the day of the month, and the way off a weekend, that give most of the recent dates. Null if they are not months apart.</summary>
    private static IEnumerable<DateOnly>? Monthly(DateOnly[] recent, double meanGap)
    {
        int months = LowerMedian(SortedGaps(recent, MonthOf));
        int[] rolls = [0, -1, 1];
        var rules = from roll in rolls from day in Enumerable.Range(1, 31).Reverse() select (Day: day, Roll: roll);
        int Matches((int Day, int Roll) rule) => recent.Count(date => InMonth(MonthOf(date), rule.Day, rule.Roll) == date);
        var best = rules.MaxBy(Matches);
        bool keepsPace = Math.Abs(meanGap - months * DaysInMonth) < 1;
        if (months == 0 || !(keepsPace || 2 * Matches(best) > recent.Length))
            return null;
        return MonthsFrom(MonthOf(recent[^1]) + months, months).Select(month => InMonth(month, best.Day, best.Roll));
    }

    /// <summary>Null unless the dates take turns on two days of the month, such as the 15th and the last.</summary>
    private static IEnumerable<DateOnly>? TwiceMonthly(DateOnly[] recent)
    {
        int[] days = [.. recent.Select(date => date.Day == DateTime.DaysInMonth(date.Year, date.Month) ? 31 : date.Day).Distinct().Order()];
        if (recent.Length < 4 || days.Length != 2)
            return null;
        return MonthsFrom(MonthOf(recent[^1]), 1)
            .SelectMany(month => days.Select(day => InMonth(month, day, roll: 0)).Distinct())
            .Where(date => date > recent[^1]);
    }

    /// <summary>Months count from January of the year 1.</summary>
    private static int MonthOf(DateOnly date) => 12 * (date.Year - 1) + date.Month - 1;

    private static IEnumerable<int> MonthsFrom(int first, int step)
    {
        for (int month = first; month <= MonthOf(DateOnly.MaxValue); month += step)
            yield return month;
    }

    /// <summary>The roll is the direction in which to leave a weekend within the month, or 0.</summary>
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

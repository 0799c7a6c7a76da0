namespace RateHpc;

/// <summary>The days on which a daily series is observed, as its own history shows them.</summary>
internal sealed class DailyCalendar
{
    /// <summary>The weekdays are read from so many of the latest observations.</summary>
    private const int Recent = 250;

    /// <summary>A longer gap, in days, is missing data and no holiday.</summary>
    private const int LongestHoliday = 11;

    /// <summary>A day is a holiday once it was missing this often in a row.</summary>
    private const int Absences = 2;

    /// <summary>
    /// Ways to know a day again in another year. A missing day that one rule explains is no evidence for a later one, so that
    /// Christmas on two Thursdays running does not make a holiday of December's fourth Thursday.
    /// </summary>
    private static readonly Func<DateOnly, int?>[] Rules =
    [
        EasterFeast,

        // A day of a month.
        date => 100 * date.Month + date.Day,

        // A month's last such weekday, and then its first, second and so on.
        date => date.Day + 7 > DateTime.DaysInMonth(date.Year, date.Month) ? 10 * date.Month + (int)date.DayOfWeek : null,
        date => 100 * date.Month + 10 * ((date.Day - 1) / 7) + (int)date.DayOfWeek,

        // A holiday that is moved off a weekend.
        date => 1000 * date.Month + 10 * date.Day + (int)date.DayOfWeek,
    ];

    private readonly DayOfWeek[] _weekdays;
    private readonly List<(Func<DateOnly, int?> Rule, HashSet<int> Keys)> _holidays = [];

    public DailyCalendar(IReadOnlyList<DateOnly> dates)
    {
        _weekdays = Weekdays([.. dates.TakeLast(Recent)]);
        foreach (var rule in Rules)
            _holidays.Add((rule, HolidaysBy(rule, dates)));
    }

    public bool IsOpen(DateOnly date) =>
        _weekdays.Contains(date.DayOfWeek) && !_holidays.Exists(kind => kind.Rule(date) is { } key && kind.Keys.Contains(key));

    /// <summary>The days from Easter of Maundy Thursday, Good Friday, Easter Monday, Ascension, Whit Monday or Corpus Christi.</summary>
    private static int? EasterFeast(DateOnly date)
    {
        int days = date.DayNumber - Days.Easter(date.Year).DayNumber;
        return days is -3 or -2 or 1 or 39 or 50 or 60 ? days : null;
    }

    /// <summary>Those at least half as common as the commonest. Under three weeks cannot rule out a working day.</summary>
    private static DayOfWeek[] Weekdays(DateOnly[] dates)
    {
        var counts = dates.CountBy(date => date.DayOfWeek).ToDictionary();
        bool isShort = dates[^1].DayNumber - dates[0].DayNumber < 21;
        bool IsObserved(DayOfWeek day) => 2 * counts.GetValueOrDefault(day) >= counts.Values.Max();
        return Array.FindAll(Enum.GetValues<DayOfWeek>(), day => IsObserved(day) || (isShort && !day.IsWeekend()));
    }

    private HashSet<int> HolidaysBy(Func<DateOnly, int?> rule, IReadOnlyList<DateOnly> dates)
    {
        var absences = new Dictionary<int, int>();
        for (int i = 1; i < dates.Count; i++)
        {
            bool isHolidaySized = dates[i].DayNumber - dates[i - 1].DayNumber <= LongestHoliday;
            for (var missing = dates[i - 1].AddDays(1); isHolidaySized && missing < dates[i]; missing = missing.AddDays(1))
            {
                if (IsOpen(missing) && rule(missing) is { } key)
                    absences[key] = absences.GetValueOrDefault(key) + 1;
            }
            if (rule(dates[i]) is { } observed)
                absences.Remove(observed);
        }
        return [.. absences.Where(pair => pair.Value >= Absences).Select(pair => pair.Key)];
    }
}

namespace RateHpc;

/// <summary>Where a date moves when the market is closed.</summary>
public enum DateAdjustment
{
    /// <summary>To the next open day, or the previous if that leaves the month.</summary>
    ModifiedFollowing,

    /// <summary>To the next open day.</summary>
    Following,

    /// <summary>To the previous open day.</summary>
    Preceding,

    /// <summary>It stays.</summary>
    Unadjusted,
}

/// <summary>The days on which a market is open, from 1900 to 3200. It can be shared between threads.</summary>
public sealed class BusinessCalendar
{
    private const int LongestClosure = 366;

    private readonly DayOfWeek[] _weekend;
    private readonly HolidayRule[] _rules;
    private readonly DateOnly[] _holidays;
    private readonly DateOnly[] _openDays;

    /// <summary>For each year that has been asked for, whether each of its days is closed.</summary>
    private readonly bool[]?[] _closed = new bool[Days.LastYear - Days.FirstYear + 1][];

    /// <summary>The open days overrule everything else.</summary>
    internal BusinessCalendar(string name, DayOfWeek[] weekend, HolidayRule[] rules, DateOnly[] holidays, DateOnly[] openDays)
    {
        if (weekend.Distinct().Count() == 7)
            throw new InvalidInputException("weekend holds every day. Leave one open.");
        Name = name;
        _weekend = weekend;
        _rules = rules;
        _holidays = holidays;
        _openDays = openDays;
    }

    /// <summary>Its name in the conventions, such as <c>target</c>.</summary>
    public string Name { get; }

    /// <summary>Whether the market is open.</summary>
    /// <exception cref="InvalidInputException">The date is out of range.</exception>
    public bool IsBusinessDay(DateOnly date)
    {
        int year = Days.Checked(date, "A date").Year;
        bool[] closed = _closed[year - Days.FirstYear] ??= ClosedDaysOf(year);
        return !closed[date.DayOfYear];
    }

    /// <summary>The date itself if the market is open, or else where the rule moves it.</summary>
    /// <exception cref="InvalidInputException">The date is out of range, or the rule is unknown.</exception>
    public DateOnly Adjust(DateOnly date, DateAdjustment rule = DateAdjustment.ModifiedFollowing) =>
        Require.Named(rule) switch
        {
            DateAdjustment.ModifiedFollowing => FirstOpen(date, 1) is var next && next.Month == date.Month ? next : FirstOpen(date, -1),
            DateAdjustment.Following => FirstOpen(date, 1),
            DateAdjustment.Preceding => FirstOpen(date, -1),
            _ => date,
        };

    /// <summary>So many open days later, or earlier if negative. Zero gives the first open day from the date on.</summary>
    /// <exception cref="InvalidInputException">A date is out of range.</exception>
    public DateOnly AddBusinessDays(DateOnly date, int days)
    {
        if (days == 0)
            return FirstOpen(date, 1);
        int direction = Math.Sign(days);
        for (int counted = 0; counted != days; counted += direction)
            date = FirstOpen(Days.Checked(date, "A date").AddDays(direction), direction);
        return date;
    }

    /// <summary>The date a tenor later, by modified following. Months from a month's last business day reach another.</summary>
    /// <exception cref="InvalidInputException">A date is out of range.</exception>
    public DateOnly Add(DateOnly date, MarketTenor tenor) => Adjust(Unadjusted(date, tenor, KeepsMonthEnd(date, tenor)));

    /// <summary>Whether the month-end rule applies to this tenor from this date.</summary>
    internal bool KeepsMonthEnd(DateOnly date, MarketTenor tenor) =>
        tenor.Unit == TenorUnit.Months && date == FirstOpen(Days.MonthEnd(date), -1);

    internal DateOnly Unadjusted(DateOnly date, MarketTenor tenor, bool endOfMonth) =>
        tenor.Unit switch
        {
            TenorUnit.Months => Days.Rolled(Days.Checked(date, "A date"), tenor.Count, endOfMonth),
            TenorUnit.Weeks => Days.Checked(date, "A date").AddDays(7 * tenor.Count),
            _ => AddBusinessDays(date, tenor.Count),
        };

    private DateOnly FirstOpen(DateOnly date, int direction)
    {
        for (int days = 0; days <= LongestClosure; days++)
        {
            if (IsBusinessDay(date.AddDays(days * direction)))
                return date.AddDays(days * direction);
        }
        throw new InvalidInputException(Invariant($"The calendar {Name} is closed for over a year around {date:O}. Correct its holidays."));
    }

    /// <summary>By day of the year, from 1. A holiday of a neighbouring year may be moved into this one.</summary>
    private bool[] ClosedDaysOf(int year)
    {
        var holidays = new HashSet<DateOnly>(_holidays);
        for (int near = year - 1; near <= year + 1; near++)
            AddHolidays(near, holidays);
        bool[] closed = new bool[367];
        for (var date = new DateOnly(year, 1, 1); date.Year == year; date = date.AddDays(1))
            closed[date.DayOfYear] = (IsWeekend(date) || holidays.Contains(date)) && Array.IndexOf(_openDays, date) < 0;
        return closed;
    }

    /// <summary>All that fall on weekdays come first, so that a moved one finds them taken.</summary>
    private void AddHolidays(int year, HashSet<DateOnly> holidays)
    {
        foreach (var rule in _rules)
        {
            if (rule.In(year) is { } date)
                holidays.Add(date);
        }
        foreach (var rule in _rules)
        {
            if (rule.In(year) is { } date && IsWeekend(date))
                holidays.Add(Moved(date, rule.Observed, holidays));
        }
    }

    private DateOnly Moved(DateOnly date, Observance observed, HashSet<DateOnly> holidays)
    {
        if (observed == Observance.NextFree)
        {
            while (IsWeekend(date) || holidays.Contains(date))
                date = date.AddDays(1);
            return date;
        }
        return (observed, date.DayOfWeek) switch
        {
            (Observance.Monday or Observance.Nearest, DayOfWeek.Sunday) => date.AddDays(1),
            (Observance.Nearest, DayOfWeek.Saturday) => date.AddDays(-1),
            _ => date,
        };
    }

    private bool IsWeekend(DateOnly date) => Array.IndexOf(_weekend, date.DayOfWeek) >= 0;
}

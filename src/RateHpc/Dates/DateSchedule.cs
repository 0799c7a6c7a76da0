namespace RateHpc;

/// <summary>Where a schedule puts a period of odd length.</summary>
public enum StubRule
{
    /// <summary>Dates run back from the end, and what is left comes first.</summary>
    ShortFirst,

    /// <summary>The same, but it joins the period after it.</summary>
    LongFirst,

    /// <summary>Dates run on from the start, and what is left comes last.</summary>
    ShortLast,

    /// <summary>The same, but it joins the period before it.</summary>
    LongLast,
}

/// <summary>Periods of whole months between two unadjusted dates.</summary>
internal sealed class DateSchedule
{
    private readonly DateOnly[] _dates;
    private readonly int _months;
    private readonly bool _endOfMonth;

    /// <summary>The date from which regular periods are rolled.</summary>
    private readonly DateOnly _anchor;

    /// <summary>Every date is a whole number of periods from the end, or for a last stub from the start.</summary>
    /// <param name="start">The start of the first period.</param>
    /// <param name="end">The end of the last.</param>
    /// <param name="months">The length of a regular period.</param>
    /// <param name="endOfMonth">Whether the dates between the two move to their months' last days.</param>
    /// <param name="stub">Where an odd period goes.</param>
    /// <exception cref="InvalidInputException">The dates are out of range or out of order, or there are over 5,000 periods.</exception>
    public DateSchedule(DateOnly start, DateOnly end, int months, bool endOfMonth = false, StubRule stub = StubRule.ShortFirst)
    {
        bool runsBack = Require.Named(stub) is StubRule.ShortFirst or StubRule.LongFirst;
        if (Days.Checked(end) <= Days.Checked(start))
            throw new InvalidInputException(Invariant($"A schedule must end after its start, {start:O}, but ends on {end:O}."));
        _months = (int)Require.Within(months, 1, 12 * Limits.Years);
        _endOfMonth = endOfMonth;
        _anchor = runsBack ? end : start;
        _dates = Roll(runsBack ? start : end, joinsStub: stub is StubRule.LongFirst or StubRule.LongLast);
        Require.Within(_dates.Length - 1, 1, Limits.CashFlows, "The number of payments");
    }

    /// <summary>The bounds of the periods, rising, with the start and the end.</summary>
    public IReadOnlyList<DateOnly> Unadjusted => Array.AsReadOnly(_dates);

    /// <summary>Every date adjusted, both ends too. Dates that then fall together count once.</summary>
    /// <exception cref="InvalidInputException">The rule is unknown.</exception>
    /// <exception cref="ArgumentNullException">The calendar is null.</exception>
    public IReadOnlyList<DateOnly> Adjusted(BusinessCalendar calendar, DateAdjustment rule = DateAdjustment.ModifiedFollowing)
    {
        ArgumentNullException.ThrowIfNull(calendar);
        var adjusted = new List<DateOnly>(_dates.Length);
        foreach (var date in _dates)
        {
            var open = calendar.Adjust(date, rule);
            if (adjusted.Count == 0 || open > adjusted[^1])
                adjusted.Add(open);
        }
        return adjusted;
    }

    /// <summary>The years from one date to another. Act/act-icma counts them in this schedule's regular periods.</summary>
    /// <exception cref="InvalidInputException">The day count is unknown, or a date is out of range.</exception>
    public double YearFraction(DayCountBasis basis, DateOnly start, DateOnly end) =>
        Require.Named(basis) == DayCountBasis.ActActIcma
            ? DayCounts.Icma(Days.Checked(start), Days.Checked(end), _anchor, _months, _endOfMonth)
            : DayCounts.Fraction(basis, start, end);

    private DateOnly[] Roll(DateOnly other, bool joinsStub)
    {
        int direction = other > _anchor ? 1 : -1;
        var dates = new List<DateOnly>();
        var next = _anchor;
        while (other.CompareTo(next) * direction > 0)
        {
            dates.Add(next);
            next = Days.Rolled(_anchor, direction * dates.Count * _months, _endOfMonth);
        }
        bool hasStub = next != other;
        if (hasStub && joinsStub && dates.Count > 1)
            dates.RemoveAt(dates.Count - 1);
        dates.Add(other);
        if (direction < 0)
            dates.Reverse();
        return [.. dates];
    }
}

namespace RateHpc;

internal enum IndexKind
{
    /// <summary>Compounded daily over each period, such as €STR.</summary>
    Overnight,

    /// <summary>Fixed before each period, such as Euribor.</summary>
    Term,

    /// <summary>A curve of bills and bonds, on which there are no swaps.</summary>
    Bond,
}

/// <summary>One period of a leg, between adjusted dates, with its length in years of interest.</summary>
internal readonly record struct AccrualPeriod(DateOnly Start, DateOnly End, DateOnly Pay, double Accrual);

internal sealed record LegConvention(int Months, DayCountBasis Basis);

/// <summary>The unadjusted ends of a swap, and how the dates between them fall.</summary>
internal readonly record struct SwapDates(DateOnly Start, DateOnly End, bool EndOfMonth, StubRule Stub = StubRule.ShortFirst);

/// <summary>The conventions of a curve and of the swaps on it. Lags are business days.</summary>
internal sealed record RateIndex(string Name, IndexKind Kind, BusinessCalendar Calendar, LegConvention Fixed, LegConvention Floating)
{
    /// <summary>From a trade, a fixing or an exercise to the start.</summary>
    public int SpotLag { get; init; }

    public int PaymentLag { get; init; }

    /// <summary>Its flows are discounted on the first of these that a market has, or else on its own curve.</summary>
    public string[] DiscountedOn { get; init; } = [];

    public string[] Aliases { get; init; } = [];

    /// <summary>Whether quoted swaptions and caps are on it, unless they name another.</summary>
    public bool HasVols { get; init; }

    public DateOnly Spot(DateOnly date) => Calendar.AddBusinessDays(date, SpotLag);

    public DateOnly FixingFor(DateOnly start) => Calendar.AddBusinessDays(start, -SpotLag);

    /// <summary>A swap that runs for a tenor, with the month-end rule.</summary>
    public SwapDates Running(DateOnly start, MarketTenor tenor)
    {
        bool endOfMonth = Calendar.KeepsMonthEnd(start, tenor);
        return new(start, Calendar.Unadjusted(start, tenor, endOfMonth), endOfMonth);
    }

    /// <summary>An option expires without the month-end rule.</summary>
    public DateOnly Expiry(DateOnly today, MarketTenor tenor) => Calendar.Adjust(Calendar.Unadjusted(today, tenor, endOfMonth: false));

    public AccrualPeriod[] PeriodsOf(LegConvention leg, SwapDates dates)
    {
        var schedule = new DateSchedule(dates.Start, dates.End, leg.Months, dates.EndOfMonth, dates.Stub);
        var bounds = schedule.Adjusted(Calendar);
        if (bounds.Count < 2)
            throw new InvalidInputException(Invariant($"It starts and ends on the same business day, {bounds[0]:O}. Lengthen it."));
        var periods = new AccrualPeriod[bounds.Count - 1];
        for (int i = 0; i < periods.Length; i++)
        {
            var pay = Calendar.AddBusinessDays(bounds[i + 1], PaymentLag);
            periods[i] = new(bounds[i], bounds[i + 1], pay, schedule.YearFraction(leg.Basis, bounds[i], bounds[i + 1]));
        }
        return periods;
    }
}

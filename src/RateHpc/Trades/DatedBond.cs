namespace RateHpc;

/// <summary>A bond with fixed coupons. They accrue between unadjusted dates, and are paid on the following business day.</summary>
public sealed record DatedBond : Trade
{
    private const int LongestSettlement = 30;

    /// <summary>So long before today, a coupon has surely been paid.</summary>
    private const int DaysUntilPaid = 14;

    /// <summary>The day on which it is repaid, before that is adjusted.</summary>
    public required DateOnly Maturity { get; init; }

    /// <summary>The yearly interest, as a decimal.</summary>
    public required double Coupon { get; init; }

    /// <summary>The day from which interest accrues. If null, every period from today's on is regular.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>The index whose curve discounts it, such as <c>ust</c>; by default the market's discount curve.</summary>
    public string? Index { get; init; }

    /// <summary>Payments a year: 1 (the default), 2, 3, 4, 6 or 12.</summary>
    public int Frequency { get; init; } = 1;

    /// <summary>By default act/act-icma.</summary>
    public DayCountBasis DayCount { get; init; }

    /// <summary>Whether coupon dates move to their months' last days.</summary>
    public bool EndOfMonth { get; init; }

    /// <summary>Where an odd period goes.</summary>
    public StubRule Stub { get; init; }

    /// <summary>The calendar of its payments and its settlement; by default that of its curve, or none.</summary>
    public string? Calendar { get; init; }

    /// <summary>Business days from today to settlement, which is the day of its prices and its yield.</summary>
    public int SettlementDays { get; init; }

    /// <summary>Makes it callable or puttable. Such a bond is priced by simulation alone.</summary>
    public BondRedemption? Redemption { get; init; }

    internal override bool HasEarlyExercise => Redemption is not null;

    internal override Deal DealIn(Market market) => Redemption is null ? StraightIn(market) : throw NoFormulaForExercise();

    private protected override Product ProductIn(Market market)
    {
        var bond = StraightIn(market);
        return Redemption?.On(bond, market) ?? bond.ProductOn(market.DiscountCurve);
    }

    private BondDeal StraightIn(Market market)
    {
        Require.Rate(Coupon, "coupon");
        Require.Named(DayCount, "daycount");
        var index = Index is null ? market.Conventions.Find(market.DiscountName) : market.Conventions.Index(Index);
        var curve = index is null ? market.DiscountCurve : market.Projecting(index);
        var calendar = market.Conventions.Calendar(Calendar ?? index?.Calendar.Name ?? "none");
        var schedule = ScheduleFrom(market.Date);
        Coupon CouponOf(DateOnly start, DateOnly end)
        {
            var paid = calendar.Adjust(end, DateAdjustment.Following);
            var period = new AccrualPeriod(start, end, paid, schedule.YearFraction(DayCount, start, end));
            double pay = market.TimeTo(paid);
            double discount = curve.Discount(Require.Years(Math.Max(0, pay), "The time to a payment"));
            return new(market.TimeTo(start), pay, period.Accrual, Notional: 1, discount) { Dates = period };
        }
        Coupon[] coupons = [.. schedule.Unadjusted.Zip(schedule.Unadjusted.Skip(1), CouponOf).Where(coupon => coupon.Pay > 0)];
        var day = calendar.AddBusinessDays(market.Date, (int)Require.Within(SettlementDays, 0, LongestSettlement, "settlement"));
        return new(coupons, Coupon, Frequency, SettlementOn(day, market.TimeTo(day), curve, schedule, coupons));
    }

    private BondSettlement SettlementOn(DateOnly day, double time, Curve curve, DateSchedule schedule, Coupon[] coupons)
    {
        var running = Array.Find(coupons, coupon => coupon.Pay > time)?.Dates;
        double accrued = running?.Start < day ? Coupon * schedule.YearFraction(DayCount, running.Value.Start, day) : 0;
        double YearsTo(Coupon coupon) => schedule.YearFraction(DayCount, day, coupon.Dates!.Value.End);
        return new(time, curve.Discount(time), accrued, YearsTo) { Date = day };
    }

    private DateSchedule ScheduleFrom(DateOnly today)
    {
        if (Frequency is not (1 or 2 or 3 or 4 or 6 or 12))
            throw new InvalidInputException(Invariant($"frequency must be 1, 2, 3, 4, 6 or 12 with dates, but is {Frequency}."));
        int months = 12 / Frequency;
        if (Start is { } given)
            return new(given, Maturity, months, EndOfMonth, Stub);
        int periods = 1;
        DateOnly RegularStart() => Days.Rolled(Days.Checked(Maturity, "maturity"), -periods * months, EndOfMonth);
        while (RegularStart() > today.AddDays(-DaysUntilPaid))
            periods++;
        return new(RegularStart(), Maturity, months, EndOfMonth);
    }
}

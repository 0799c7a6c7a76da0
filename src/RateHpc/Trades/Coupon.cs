namespace RateHpc;

/// <summary>One period of a leg that is not yet paid, in years from today, with the discount factor of its payment.</summary>
internal sealed record Coupon(double Start, double Pay, double Accrual, double Notional, double Discount)
{
    /// <summary>Of a floating period: its index, as fixed or as projected.</summary>
    public double Rate { get; init; }

    /// <summary>When that is fixed, or 0 if it has been.</summary>
    public double Fixing { get; init; }

    /// <summary>Whether nothing in it is random any more.</summary>
    public bool IsKnown { get; init; }

    /// <summary>Whether its rate is an overnight one, compounded over the period.</summary>
    public bool Compounds { get; init; }

    /// <summary>Null for an instrument in years.</summary>
    public AccrualPeriod? Dates { get; init; }

    public DateOnly? FixingDate { get; init; }

    /// <summary>Today's value of a rate of 1.</summary>
    public double Annuity => Notional * Accrual * Discount;

    /// <summary>Today's value of its notional, if that were paid with it.</summary>
    public double Principal => Notional * Discount;

    /// <summary>As a row of a list of cash flows, at a rate. The scale has the sign of receiving it. An option pays another rate.</summary>
    public TradePayment Paying(PaymentKind kind, double rate, double scale, double? paidRate = null) =>
        new(kind, Pay, scale * Notional * Accrual * (paidRate ?? rate), Discount)
        {
            Start = Dates?.Start,
            End = Dates?.End,
            Date = Dates?.Pay,
            Fixing = FixingDate,
            Accrual = Accrual,
            Notional = Math.Abs(scale) * Notional,
            Rate = rate,
        };
}

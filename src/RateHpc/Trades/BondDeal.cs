namespace RateHpc;

/// <summary>How a bond is bought.</summary>
/// <param name="Time">Of its settlement. Payments until then go to the seller.</param>
/// <param name="Discount">To that time.</param>
/// <param name="Accrued">The interest that the buyer pays for.</param>
/// <param name="YearsTo">From settlement to a coupon's due date, as the yield counts them.</param>
internal sealed record BondSettlement(double Time, double Discount, double Accrued, Func<Coupon, double> YearsTo)
{
    public DateOnly? Date { get; init; }
}

/// <summary>Fixed coupons, and the principal with the last.</summary>
internal sealed class BondDeal(Coupon[] coupons, double rate, double frequency, BondSettlement settlement) : Deal
{
    /// <summary>The range of ln(1 + yield/frequency) that is searched.</summary>
    private const double Reach = 3;

    /// <summary>A long bond narrows that range, so that no discount factor's log passes this and overflows.</summary>
    private const double LargestExponent = 600;

    /// <summary>Those not yet paid.</summary>
    public Coupon[] Coupons => coupons;

    /// <summary>Each coupon is a whole period's, and settlement is today.</summary>
    public static BondDeal InYears(RateTerms terms, Curve curve)
    {
        double frequency = terms.Frequency!.Value;
        var coupons = Array.ConvertAll(terms.Periods, p => new Coupon(p.Start, p.End, 1 / frequency, Notional: 1, curve.Discount(p.End)));
        double accrued = terms.Rate * Math.Max(0, 1 / frequency - coupons[0].Pay);
        return new(coupons, terms.Rate, frequency, new(Time: 0, Discount: 1, accrued, coupon => coupon.Pay));
    }

    public override Claim[] ClaimsOn(Curve driven) =>
        AsCash(coupons.Select(coupon => new CashFlow(coupon.Pay, AmountOf(coupon) * coupon.Discount)), driven);

    public override Commitment CommitmentOn(Curve driven) => CashOnly(ClaimsOn(driven));

    public override Valuation Appraise(double notional, Func<SwapOption, double> valueOf)
    {
        var payments = coupons.Select(coupon => coupon.Paying(PaymentKind.Fixed, rate, notional)).ToList();
        if (coupons is [.., var last])
            payments.Add(new(PaymentKind.Principal, last.Pay, notional, last.Discount) { Date = last.Dates?.Pay });
        var bought = Array.FindAll(coupons, coupon => coupon.Pay > settlement.Time);
        double dirty = bought.Sum(coupon => AmountOf(coupon) * coupon.Discount) / settlement.Discount;
        return new(notional, payments.Sum(payment => payment.PresentValue), [.. payments])
        {
            Dirty = notional * dirty,
            Accrued = notional * settlement.Accrued,
            Yield = YieldOf(bought, dirty),
            Settlement = settlement.Date,
        };
    }

    private double AmountOf(Coupon coupon) => rate * coupon.Accrual + (ReferenceEquals(coupon, coupons[^1]) ? 1 : 0);

    /// <summary>Null if no time is left in which to earn one.</summary>
    private double? YieldOf(Coupon[] bought, double dirty)
    {
        double[] periods = Array.ConvertAll(bought, coupon => frequency * settlement.YearsTo(coupon));
        if (periods is not [.., > 0])
            return null;
        double Excess(double growth) => bought.Select((coupon, i) => AmountOf(coupon) * Scalar.Exp(-growth * periods[i])).Sum() - dirty;
        double reach = Math.Min(Reach, LargestExponent / periods[^1]);
        return Excess(-reach) > 0 && Excess(reach) < 0 ? frequency * Scalar.ExpM1(Root.Between(Excess, -reach, reach)) : null;
    }
}

namespace RateHpc;

/// <summary>What is left of a swap's two legs. The spread is added to each floating rate.</summary>
internal sealed record SwapLegs(Coupon[] Fixed, Coupon[] Floating, double Spread = 0)
{
    /// <summary>
    /// On one curve, the end of a floating period and the start of the next cancel but for this share, which is rounding.
    /// </summary>
    private const double Cancelled = 1e-14;

    public double Annuity { get; } = Fixed.Sum(coupon => coupon.Annuity);

    public double FloatingValue { get; } = Floating.Sum(coupon => coupon.Annuity * (coupon.Rate + Spread));

    /// <summary>Null once nothing is left.</summary>
    public double? ParRate => Annuity > 0 ? FloatingValue / Annuity : null;

    /// <summary>Both legs on the same periods, as a cap has them.</summary>
    public static SwapLegs Of(params Coupon[] floating) => new(floating, floating);

    /// <summary>On one curve.</summary>
    public static SwapLegs InYears(RateTerms terms, Curve curve)
    {
        Coupon CouponOf(Period period) =>
            new(period.Start, period.End, period.Length, Notional: 1, curve.Discount(period.End))
            {
                Rate = Scalar.ExpM1(curve.LogDiscount(period.Start) - curve.LogDiscount(period.End)) / period.Length,
                Fixing = period.Start,
            };
        return Of(Array.ConvertAll(terms.Periods, CouponOf));
    }

    /// <summary>The strike, or for null the par rate.</summary>
    public double StrikeOr(double? strike) =>
        strike is { } given
            ? Require.Rate(given, nameof(strike))
            : ParRate ?? throw new InvalidInputException("It has no payments left, so no strike is at the money.");

    /// <summary>
    /// The payer's swap as present values at rising times. The ratio of two curves is taken to be deterministic, so a floating coupon
    /// that is not yet known is 1 + τF at its start less 1 at its payment, each worth that many bonds to its payment.
    /// </summary>
    public CashFlow[] Weights(double strike)
    {
        var weights = new SortedDictionary<double, (double Sum, double Size)>();
        void Add(double time, double value)
        {
            var (sum, size) = weights.GetValueOrDefault(time);
            weights[time] = (sum + value, size + Math.Abs(value));
        }
        foreach (var coupon in Fixed)
            Add(coupon.Pay, -strike * coupon.Annuity);
        foreach (var coupon in Floating)
        {
            double principal = coupon.IsKnown ? 0 : coupon.Principal;
            Add(coupon.IsKnown ? coupon.Pay : Math.Max(0, coupon.Start), principal + coupon.Rate * coupon.Annuity);
            Add(coupon.Pay, Spread * coupon.Annuity - principal);
        }
        var left = weights.Where(pair => Math.Abs(pair.Value.Sum) > Cancelled * pair.Value.Size);
        return [.. left.Select(pair => new CashFlow(pair.Key, pair.Value.Sum))];
    }

    /// <summary>The same as <see cref="Weights"/> for either side, with each floating coupon kept apart until it is paid.</summary>
    public FlowSet FlowsOn(Curve driven, double strike, double sign)
    {
        double InBonds(double value, double time) => sign * value / driven.Discount(time);
        CashFlow Paid(Coupon coupon, double value) => new(coupon.Pay, InBonds(value, coupon.Pay));
        CashFlow Certain(Coupon coupon) =>
            Paid(coupon, Spread * coupon.Annuity + (coupon.IsKnown ? coupon.Rate * coupon.Annuity : -coupon.Principal));
        FloatingFlow Uncertain(Coupon coupon)
        {
            double start = Math.Max(0, coupon.Start);
            double amount = InBonds(coupon.Principal + coupon.Rate * coupon.Annuity, start);
            return new(coupon.Compounds ? start : coupon.Fixing, start, coupon.Pay, amount, coupon.Compounds);
        }
        return new(
            [.. Fixed.Select(coupon => Paid(coupon, -strike * coupon.Annuity)), .. Floating.Select(Certain)],
            [.. Floating.Where(coupon => !coupon.IsKnown).Select(Uncertain)]
        );
    }

    /// <summary>In order of time. The scale is the payer's notional.</summary>
    public TradePayment[] Payments(double strike, double scale) =>
        [
            .. Fixed
                .Select(coupon => coupon.Paying(PaymentKind.Fixed, strike, -scale))
                .Concat(Floating.Select(coupon => coupon.Paying(PaymentKind.Floating, coupon.Rate + Spread, scale)))
                .OrderBy(payment => payment.Time),
        ];
}

namespace RateHpc;

/// <summary>Turns an index's periods into coupons on a market. Those paid on or before its date are gone.</summary>
internal sealed class DatedLegs(Market market, RateIndex index)
{
    private readonly Curve _projecting = market.Projecting(index);
    private readonly Curve _discounting = market.Discounting(index);

    /// <summary>
    /// The periods that start from a day on. The notionals are one for each fixed period, earlier ones too. A floating period takes that
    /// of the one it starts in.
    /// </summary>
    public SwapLegs OfSwap(SwapDates dates, IReadOnlyList<double>? notionals = null, double spread = 0, DateOnly from = default)
    {
        IEnumerable<AccrualPeriod> Left(AccrualPeriod[] leg) => Unpaid(leg).Where(period => period.Start >= from);
        var periods = index.PeriodsOf(index.Fixed, dates);
        CheckNotionals(notionals, periods.Length);
        double NotionalOf(AccrualPeriod period) => notionals?[Array.FindLastIndex(periods, own => own.Start <= period.Start)] ?? 1;
        return new(
            [.. Left(periods).Select(period => CouponOf(period, NotionalOf(period)))],
            [.. Left(index.PeriodsOf(index.Floating, dates)).Select(period => Floating(period, NotionalOf(period)))],
            spread
        );
    }

    public SwapLegs OfCap(SwapDates dates) =>
        index.Kind == IndexKind.Term
            ? SwapLegs.Of([.. Unpaid(index.PeriodsOf(index.Floating, dates)).Select(period => Floating(period, notional: 1))])
            : throw new InvalidInputException(
                $"{index.Name} is not fixed before its period, so a caplet on it has no expiry. Use a term rate such as euribor-6m."
            );

    private static void CheckNotionals(IReadOnlyList<double>? notionals, int periods)
    {
        if (notionals is null)
            return;
        if (notionals.Count != periods)
            throw new InvalidInputException(
                Invariant($"notionals needs one number for each of the {periods} fixed periods, past ones too, but has {notionals.Count}.")
            );
        foreach (double notional in notionals)
            Require.Notional(Require.NonNegative(notional, "Each of notionals"));
    }

    private AccrualPeriod[] Unpaid(AccrualPeriod[] periods) => Array.FindAll(periods, period => period.Pay > market.Date);

    private Coupon CouponOf(AccrualPeriod period, double notional)
    {
        double pay = Require.Years(market.TimeTo(period.Pay), "The time to a payment");
        return new(market.TimeTo(period.Start), pay, period.Accrual, notional, _discounting.Discount(pay)) { Dates = period };
    }

    private Coupon Floating(AccrualPeriod period, double notional)
    {
        var coupon = CouponOf(period, notional);
        if (index.Kind == IndexKind.Overnight)
            return coupon with { Rate = Interest(period) / period.Accrual, IsKnown = period.End <= market.Date, Compounds = true };
        var fixing = index.FixingFor(period.Start);
        if (fixing < market.Date)
            return coupon with { Rate = market.Fixings.On(index, fixing), FixingDate = fixing, IsKnown = true };
        return coupon with { Rate = Interest(period) / period.Accrual, FixingDate = fixing, Fixing = market.TimeTo(fixing) };
    }

    /// <summary>On 1 over a period: its days before today at their fixings, and the rest on the curve.</summary>
    private double Interest(AccrualPeriod period)
    {
        double LogDiscount(DateOnly date) => _projecting.LogDiscount(Math.Max(0, market.TimeTo(date)));
        double logGrowth = LogDiscount(period.Start) - LogDiscount(period.End);
        var day = period.Start;
        while (day < period.End && day < market.Date)
        {
            var next = index.Calendar.AddBusinessDays(day, 1);
            logGrowth += Scalar.Log1P(market.Fixings.On(index, day) * DayCounts.Fraction(index.Floating.Basis, day, next));
            day = next;
        }
        return Scalar.ExpM1(logGrowth);
    }
}

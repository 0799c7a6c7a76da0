namespace RateHpc;

/// <summary>
/// A target redemption note. It pays δ(K − leverage·L)⁺ each period, cut so that the total stops at the target. The principal comes with
/// that coupon, or else at maturity.
/// </summary>
internal sealed class Tarn(Tarn.Terms terms) : PathProduct<Tarn.Terms>(Array.ConvertAll(terms.Periods, period => period.Fixing), terms)
{
    public override bool NeedsRate => false;

    public override bool IsNeverNegative => true;

    /// <summary>A bond discounts a payment, and sets a coupon, which may move the principal.</summary>
    public override double BondExposure => base.BondExposure * (1 + Digital.HighestDensity);

    public override double PayoffSize => 0;

    public override Func<RateSpread[], Product> Smoothing =>
        spreads =>
        {
            double WidthOfCoupon(RateSpread spread, Period period) => spread.Width * Math.Abs(Payoff.Leverage) * period.Length;
            return new SmoothedProduct<Smooth>(this, new(Payoff, [.. spreads.Zip(Payoff.Periods, WidthOfCoupon)]));
        };

    internal readonly record struct Terms(Period[] Periods, double Strike, double Leverage, double Target) : IPathPayoff
    {
        /// <summary>The coupons so far, which equal the target once it is redeemed.</summary>
        public int StateSize => 1;

        [MethodImpl(Inline)]
        public V UncutCoupon<V>(int dateIndex, V bond)
            where V : struct, ILanes<V> => V.Max(0, Strike - Periods[dateIndex].RateOf(bond) * Leverage) * Periods[dateIndex].Length;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V before = state[0];
            V coupon = UncutCoupon(dateIndex, bonds[0]);

            // Ten coupons of 0.01 reach a target of 0.1, though their sum is rounded below it.
            V after = V.Where(V.Less(Target * (1 - Rounding), before + coupon), Target, before + coupon);
            state[0] = after;
            V endsNow = dateIndex == Periods.Length - 1 ? 1 : V.Where(V.Less(after, Target), 0, 1);
            V principal = V.Where(V.Less(before, Target), endsNow, 0);
            return (after - before + principal) * bonds[0];
        }
    }

    /// <summary>Each path repays a growing share of the principal as its coupons pass the target.</summary>
    private readonly record struct Smooth(Terms Sharp, double[] Widths) : IPathPayoff
    {
        /// <summary>The uncut coupons so far, the share that is repaid, and the greatest width.</summary>
        public int StateSize => 3;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            double target = Sharp.Target;
            V total = state[0] + Sharp.UncutCoupon(dateIndex, bonds[0]);

            // Paths that earn nothing more all stay at the first coupon, so the smoothing must not reach that far.
            if (dateIndex == 0)
                state[2] = (target - total) / RateSpread.Reach;
            V width = V.Min(Widths[dateIndex], state[2]);
            V repaid = dateIndex == Widths.Length - 1 ? 1 : SmoothStep.Of(total - target * (1 - Rounding), width);
            V amount = V.Min(target, total) - V.Min(target, state[0]) + (repaid - state[1]);
            state[0] = total;
            state[1] = repaid;
            return amount * bonds[0];
        }
    }
}

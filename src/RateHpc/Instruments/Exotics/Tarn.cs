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

    internal readonly record struct Terms(Period[] Periods, double Strike, double Leverage, double Target) : IPathPayoff
    {
        /// <summary>The coupons so far, which equal the target once it is redeemed.</summary>
        public int StateSize => 1;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            var period = Periods[dateIndex];
            V before = state[0];
            V coupon = V.Max(0, Strike - period.RateOf(bonds[0]) * Leverage) * period.Length;

            // Ten coupons of 0.01 reach a target of 0.1, though their sum is rounded below it.
            V after = V.Where(V.Less(Target * (1 - Rounding), before + coupon), Target, before + coupon);
            state[0] = after;
            V endsNow = dateIndex == Periods.Length - 1 ? 1 : V.Where(V.Less(after, Target), 0, 1);
            V principal = V.Where(V.Less(before, Target), endsNow, 0);
            return (after - before + principal) * bonds[0];
        }
    }
}

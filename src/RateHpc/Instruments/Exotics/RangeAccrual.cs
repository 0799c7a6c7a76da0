namespace RateHpc;

/// <summary>Each fixing at which lower &lt; L(t, t + tenor) ≤ upper earns a share of its period's coupon, paid at its end.</summary>
internal sealed class RangeAccrual(RangeAccrual.Terms terms)
    : PathProduct<RangeAccrual.Terms>([.. terms.Periods.SelectMany(terms.FixingsOf)], terms)
{
    public override bool NeedsRate => false;

    public override bool IsNeverNegative => Payoff.YearlyCoupon >= 0;

    public override double BondExposure => PayoffSize * (1 + 2 * Digital.HighestDensity / Payoff.Tenor);

    public override double PayoffSize => Math.Abs(Payoff.YearlyCoupon) * (Payoff.Periods[^1].End - Payoff.Periods[0].Start);

    public override double Jump => Math.Abs(Payoff.YearlyCoupon) * Payoff.Periods[^1].Length / Payoff.PerPeriod;

    public override Func<RateSpread[], Product> Smoothing =>
        spreads =>
        {
            double[] WidthsAt(double barrier) => Array.ConvertAll(spreads, spread => spread.WidthAt(barrier));
            return new SmoothedProduct<Smooth>(this, new(Payoff, WidthsAt(Payoff.Lower), WidthsAt(Payoff.Upper)));
        };

    internal readonly record struct Terms(Period[] Periods, double YearlyCoupon, double Lower, double Upper, double Tenor, int PerPeriod)
        : IPathPayoff
    {
        public int StateSize => 0;

        /// <summary>Each has the bond of its rate, and then that of its payment, but for the last, which is paid at once.</summary>
        public IEnumerable<Observation> FixingsOf(Period period)
        {
            for (int fixing = 1; fixing < PerPeriod; fixing++)
            {
                double time = period.Start + period.Length * fixing / PerPeriod;
                yield return new(time, [time + Tenor, period.End]);
            }
            yield return new(period.End, [period.End + Tenor]);
        }

        public double ShareOn(int dateIndex) => YearlyCoupon * Periods[dateIndex / PerPeriod].Length / PerPeriod;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V fixing = new Period(0, Tenor).RateOf(bonds[0]);
            V share = ShareOn(dateIndex);
            V earned = V.Where(V.Less(Upper, fixing), 0, V.Where(V.Less(Lower, fixing), share, 0));
            return bonds.Length > 1 ? earned * bonds[1] : earned;
        }
    }

    private readonly record struct Smooth(Terms Sharp, double[] LowerWidths, double[] UpperWidths) : IPathPayoff
    {
        public int StateSize => 0;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V fixing = new Period(0, Sharp.Tenor).RateOf(bonds[0]);
            V aboveLower = SmoothStep.Of<V>(fixing - Sharp.Lower, LowerWidths[dateIndex]);
            V aboveUpper = SmoothStep.Of<V>(fixing - Sharp.Upper, UpperWidths[dateIndex]);
            V earned = (aboveLower - aboveUpper) * Sharp.ShareOn(dateIndex);
            return bonds.Length > 1 ? earned * bonds[1] : earned;
        }
    }
}

namespace RateHpc;

/// <summary>Caplets: the first at the strike, and each later one at the fixing before it plus the spread.</summary>
internal sealed class RatchetCap(RatchetCap.Terms terms)
    : PathProduct<RatchetCap.Terms>(Array.ConvertAll(terms.Periods, period => period.Fixing), terms)
{
    public override bool NeedsRate => false;

    public override bool IsNeverNegative => true;

    /// <summary>A bond sets its own period's rate and the next one's strike.</summary>
    public override double BondExposure => 2 * base.BondExposure;

    internal readonly record struct Terms(Period[] Periods, double Strike, double Spread) : IPathPayoff
    {
        /// <summary>The last fixing.</summary>
        public int StateSize => 1;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            var period = Periods[dateIndex];
            V strike = dateIndex == 0 ? Strike : state[0] + Spread;
            V fixing = period.RateOf(bonds[0]);
            state[0] = fixing;
            return V.Max(0, fixing - strike) * period.Length * bonds[0];
        }
    }
}

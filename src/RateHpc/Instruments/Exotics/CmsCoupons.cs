namespace RateHpc;

/// <summary>
/// Pays sign·δ(S − K) each period, or for an option its positive part. S is a swap's par rate at the period's start, or the difference
/// of two.
/// </summary>
internal sealed class CmsCoupons(CmsCoupons.Terms terms)
    : PathProduct<CmsCoupons.Terms>(Array.ConvertAll(terms.Periods, terms.FixingOf), terms)
{
    public override bool NeedsRate => false;

    public override bool IsNeverNegative => Payoff.IsOption;

    /// <summary>A par rate moves by about 1/tenor with its last bond, and as much again through its annuity.</summary>
    public override double BondExposure => Payoff.Periods.Sum(period => period.Length) * (1 + Payoff.Swaps.Sum(swap => 2 / swap[^1].End));

    public override double PayoffSize => Payoff.IsOption ? Payoff.Periods[^1].Length : 0;

    /// <summary>Each of the one or two swaps is its fixed periods, in years from the fixing.</summary>
    internal readonly record struct Terms(Period[] Periods, Period[][] Swaps, double Sign, double Strike, bool IsOption) : IPathPayoff
    {
        public int StateSize => 0;

        /// <summary>The bond of the payment, then those of each swap.</summary>
        public Observation FixingOf(Period period) =>
            new(period.Start, [period.End, .. Swaps.SelectMany(swap => swap).Select(leg => period.Start + leg.End)]);

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V index = ParRate(Swaps[0], bonds[1..]);
            if (Swaps.Length > 1)
                index -= ParRate(Swaps[1], bonds[(1 + Swaps[0].Length)..]);
            V excess = (index - Strike) * Sign;
            return (IsOption ? V.Max(0, excess) : excess) * Periods[dateIndex].Length * bonds[0];
        }

        [MethodImpl(Inline)]
        private static V ParRate<V>(Period[] swap, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V>
        {
            V annuity = 0;
            for (int k = 0; k < swap.Length; k++)
                annuity = V.Fma(bonds[k], swap[k].Length, annuity);
            return (1 - bonds[swap.Length - 1]) / annuity;
        }
    }
}

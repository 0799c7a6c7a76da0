namespace RateHpc;

/// <summary>Pays its length if a period's rate is above the strike (sign 1) or below it (−1) by more than rounding.</summary>
internal sealed class Digital(Digital.Terms terms) : PathProduct<Digital.Terms>([terms.Period.Fixing], terms)
{
    /// <summary>That of a rate whose deviation is 10 bp. An error in a rate moves a probability by at most so many times as much.</summary>
    public const double HighestDensity = 400;

    public override bool NeedsRate => false;

    public override bool IsNeverNegative => true;

    public override double BondExposure => Payoff.Period.Length + HighestDensity;

    public override double PayoffSize => Jump;

    /// <summary>A rate that is fixed today is the same on every path.</summary>
    public override double Jump => Payoff.Period.Start > 0 ? Payoff.Period.Length : 0;

    public override Func<RateSpread[], Product> Smoothing =>
        spreads => new SmoothedProduct<Smooth>(this, new(Payoff, spreads[0].WidthAt(Payoff.Strike)));

    internal readonly record struct Terms(Period Period, double Sign, double Strike) : IPathPayoff
    {
        public int StateSize => 0;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V pays = V.Less(Rounding, (Period.RateOf(bonds[0]) - Strike) * Sign);
            return V.Where(pays, Period.Length, 0) * bonds[0];
        }
    }

    private readonly record struct Smooth(Terms Sharp, double Width) : IPathPayoff
    {
        public int StateSize => 0;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V excess = (Sharp.Period.RateOf(bonds[0]) - Sharp.Strike) * Sharp.Sign - Rounding;
            return SmoothStep.Of<V>(excess, Width) * Sharp.Period.Length * bonds[0];
        }
    }
}

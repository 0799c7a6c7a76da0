namespace RateHpc;

/// <summary>Pays the period's length at its end if its rate is above the strike (sign 1) or below it (−1).</summary>
internal sealed class Digital(Digital.Terms terms) : PathProduct<Digital.Terms>([terms.Period.Fixing], terms)
{
    /// <summary>That of a rate whose deviation is 10 bp. An error in a rate moves a probability by at most so many times as much.</summary>
    public const double HighestDensity = 400;

    public override bool NeedsRate => false;

    public override bool IsNeverNegative => true;

    public override double BondExposure => Payoff.Period.Length + HighestDensity;

    public override double PayoffSize => Payoff.Period.Length;

    public override double Jump => Payoff.Period.Length;

    internal readonly record struct Terms(Period Period, double Sign, double Strike) : IPathPayoff
    {
        public int StateSize => 0;

        [MethodImpl(Inline)]
        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V pays = V.Less(0, (Period.RateOf(bonds[0]) - Strike) * Sign);
            return V.Where(pays, Period.Length, 0) * bonds[0];
        }
    }
}

namespace RateHpc;

/// <summary>A period of a schedule in years. Its rate is fixed at its start and paid at its end.</summary>
internal readonly record struct Period(double Start, double End)
{
    public double Length => End - Start;

    /// <summary>At its start, with the bond that matures at its end.</summary>
    public Observation Fixing => new(Start, [End]);

    /// <summary>The simple rate L = (1/P − 1)/δ, from the price of that bond.</summary>
    [MethodImpl(Inline)]
    public V RateOf<V>(V bond)
        where V : struct, ILanes<V> => (1 - bond) / (bond * Length);
}

namespace RateHpc;

/// <summary>Fills a snapshot's bond prices from its short rate.</summary>
internal abstract class BondPrices
{
    public virtual double Error => 0;

    public abstract void Fill<V>(int observation, Snapshot snapshot, int lanes)
        where V : struct, ILanes<V>;
}

/// <summary>ln P = Level − Loading·r.</summary>
internal readonly record struct AffineBond(double Level, double Loading)
{
    public double LogPrice(double rate) => Level - Loading * rate;
}

/// <summary>A bond is a function of the time and its maturity.</summary>
internal sealed unsafe class AffineBondPrices(Observation[] observations, Func<double, double, AffineBond> bondOf) : BondPrices
{
    private readonly AffineBond[][] _bonds = Array.ConvertAll(observations, observation =>
        Array.ConvertAll(observation.Maturities, maturity => bondOf(observation.Time, maturity))
    );

    public AffineBondPrices(Observation[] observations, Func<double, AffineBond> ofTenor)
        : this(observations, (time, maturity) => ofTenor(maturity - time)) { }

    public override void Fill<V>(int observation, Snapshot snapshot, int lanes)
    {
        var bonds = _bonds[observation];
        for (int slot = 0; slot < bonds.Length; slot++)
            Row.Exp<V>(snapshot.Bond(slot), -bonds[slot].Loading, snapshot.Rate, bonds[slot].Level, lanes);
    }
}

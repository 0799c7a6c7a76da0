namespace RateHpc;

/// <summary>Fills a snapshot's bond prices from its short rate.</summary>
internal abstract class BondPrices
{
    public virtual double Error => 0;

    public abstract void Fill<V>(int date, Snapshot snapshot, int lanes)
        where V : struct, ILanes<V>;
}

/// <summary>ln P = Level − Loading·r.</summary>
internal readonly record struct AffineBond(double Level, double Loading)
{
    public double LogPrice(double rate) => Level - Loading * rate;
}

internal sealed unsafe class AffineBondPrices(Observation[] dates, Func<double, AffineBond> ofTenor) : BondPrices
{
    private readonly AffineBond[][] _bonds = Array.ConvertAll(dates, date =>
        Array.ConvertAll(date.Maturities, maturity => ofTenor(maturity - date.Time))
    );

    public override void Fill<V>(int date, Snapshot snapshot, int lanes)
    {
        var bonds = _bonds[date];
        for (int slot = 0; slot < bonds.Length; slot++)
            Row.Exp<V>(snapshot.Bond(slot), -bonds[slot].Loading, snapshot.Rate, bonds[slot].Level, lanes);
    }
}

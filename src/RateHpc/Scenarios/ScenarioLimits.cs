namespace RateHpc;

/// <summary>The highest discount factors and bond prices that a model's floor on its rates allows.</summary>
internal sealed class ScenarioLimits
{
    private const double Rounding = 1e-12;

    /// <summary>Bond prices that are solved for or integrated may put a zero rate this far below the floor.</summary>
    private const double ZeroRateSlack = 1e-4;

    private readonly double[] _discounts;
    private readonly double[] _bonds;

    public ScenarioLimits(Model model, Observation[] observations, double[] tenors)
    {
        Floor = model.LowestRate(observations[^1].LastMaturity);
        _discounts = Array.ConvertAll(observations, at => (1 + Rounding) * (at.Time == 0 ? 1 : Scalar.Exp(-Floor * at.Time)));
        _bonds = Array.ConvertAll(tenors, tenor => Scalar.Exp((ZeroRateSlack - Floor) * tenor));
    }

    public double Floor { get; }

    /// <summary>The lane of a path that breaks a limit, if any does.</summary>
    public int? Breach<V>(int observation, Snapshot snapshot, PathBlock block)
        where V : struct, ILanes<V>
    {
        if (double.IsNegativeInfinity(Floor))
            return null;
        int? lane = Above<V>(snapshot.Discount, _discounts[observation], block);
        for (int slot = 0; slot < _bonds.Length; slot++)
            lane ??= Above<V>(snapshot.Bond(slot), _bonds[slot], block);
        return lane;
    }

    private static int? Above<V>(PathRow row, double limit, PathBlock block)
        where V : struct, ILanes<V>
    {
        if (!row.Leaves<V>(0, limit, block.Lanes))
            return null;
        var values = row.First(block.Count);
        for (int lane = 0; lane < values.Length; lane++)
        {
            if (values[lane] > limit)
                return lane;
        }
        return null;
    }
}

namespace RateHpc;

internal readonly record struct CashFlow(double Maturity, double Amount)
{
    public static CashFlow[] Scaled(CashFlow[] flows, double scale) =>
        Array.ConvertAll(flows, flow => flow with { Amount = scale * flow.Amount });
}

/// <summary>An amount fixed and paid at one time t: Constant + Spot·S(t) + Σ Amount·P(t, Maturity), or for an option its positive part.</summary>
internal sealed record Claim(double Time, double Constant, CashFlow[] Bonds, bool IsOption = false, double Spot = 0)
{
    /// <summary>When present it gives the amount, from the short rate and the prices of the bonds.</summary>
    public CustomPayoff? Custom { get; init; }

    public bool IsLinear => !IsOption && Custom is null;

    public bool IsNeverNegative => IsOption || this is { Custom: null, Constant: >= 0, Bonds: [], Spot: 0 };

    /// <summary>The strike or the payments, whichever is more.</summary>
    public double Size => Math.Max(Math.Abs(Constant), BondExposure);

    public double BondExposure => Bonds.Sum(flow => Math.Abs(flow.Amount));

    public double[] Maturities => Array.ConvertAll(Bonds, flow => flow.Maturity);

    /// <summary>The amount on each path, unless it is custom. The slots are where the snapshot holds its bonds.</summary>
    [MethodImpl(Inline)]
    public void Fill<V>(PathRow amount, Snapshot at, ReadOnlySpan<int> slots, int lanes)
        where V : struct, ILanes<V>
    {
        amount.Fill<V>(Constant, lanes);
        if (Spot != 0)
            amount.Add<V>(Spot, at.Rate, lanes);
        for (int k = 0; k < Bonds.Length; k++)
            amount.Add<V>(Bonds[k].Amount, at.Bond(slots[k]), lanes);
        if (IsOption)
            amount.Floor<V>(0, lanes);
    }

    /// <summary>Today's value of the amount before any positive part is taken.</summary>
    public double ForwardValue(Curve curve)
    {
        double value = Constant * curve.Discount(Time);
        foreach (var flow in Bonds)
            value += flow.Amount * curve.Discount(flow.Maturity);
        return value;
    }
}

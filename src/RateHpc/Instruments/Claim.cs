namespace RateHpc;

internal readonly record struct CashFlow(double Maturity, double Amount);

/// <summary>An amount fixed and paid at one time t: Constant + Spot·S(t) + Σ Amount·P(t, Maturity), or for an option its positive part.</summary>
internal sealed record Claim(double Time, double Constant, CashFlow[] Bonds, bool IsOption = false, double Spot = 0)
{
    /// <summary>When present it gives the amount, from the short rate and the prices of the bonds.</summary>
    public CustomPayoff? Custom { get; init; }

    public bool IsLinear => !IsOption && Custom is null;

    public bool IsNeverNegative => IsOption || this is { Custom: null, Constant: >= 0, Bonds: [], Spot: 0 };

    /// <summary>The strike or the payments, whichever is more.</summary>
    public double Size => Math.Max(Math.Abs(Constant), Bonds.Sum(flow => Math.Abs(flow.Amount)));

    /// <summary>Today's value of the amount before any positive part is taken.</summary>
    public double ForwardValue(Curve curve)
    {
        double value = Constant * curve.Discount(Time);
        foreach (var flow in Bonds)
            value += flow.Amount * curve.Discount(flow.Maturity);
        return value;
    }
}

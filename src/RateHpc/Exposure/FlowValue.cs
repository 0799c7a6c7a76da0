namespace RateHpc;

/// <summary>What some flows are worth on one date, just after its payments.</summary>
/// <param name="Bonds">Amounts of bonds, unless they are in the polynomial.</param>
/// <param name="Polynomial">The same in the short rate.</param>
/// <param name="Running">The floating coupons that have been fixed and are not yet paid.</param>
internal sealed record FlowValue(CashFlow[] Bonds, BondPolynomial? Polynomial, FloatingFlow[] Running)
{
    /// <summary>Those of <see cref="Bonds"/>, and then that of each running coupon that does not compound.</summary>
    public IEnumerable<double> Maturities =>
        Bonds.Select(flow => flow.Maturity).Concat(Running.Where(flow => !flow.Compounds).Select(flow => flow.Pay));

    /// <summary>The flows have been netted, and the time snapped.</summary>
    public static FlowValue At(double time, FlowSet flows, Model model)
    {
        var amounts = new OrderedDictionary<double, double>();
        var toStart = flows.Floating.Where(flow => flow.Fixing > time).Select(flow => new CashFlow(flow.Start, flow.Amount));
        foreach (var (maturity, amount) in flows.Fixed.Where(flow => flow.Maturity > time).Concat(toStart))
            amounts[maturity] = amounts.GetValueOrDefault(maturity) + amount;
        CashFlow[] bonds = [.. amounts.Where(one => one.Value != 0).Select(one => new CashFlow(one.Key, one.Value))];
        var polynomial = BondPolynomial.Of(model, time, bonds);
        return new(
            polynomial is null ? bonds : [],
            polynomial,
            Array.FindAll(flows.Floating, flow => flow.Fixing <= time && time < flow.Pay)
        );
    }
}

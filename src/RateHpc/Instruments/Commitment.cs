namespace RateHpc;

/// <summary>
/// A floating coupon with its principal, as Amount bonds to its start. At its fixing they are turned into bonds to its payment. One that
/// compounds is fixed at its start, and earns the short rate from there.
/// </summary>
internal readonly record struct FloatingFlow(double Fixing, double Start, double Pay, double Amount, bool Compounds);

/// <summary>Payments that nobody can decline, in amounts of the curve that a model drives.</summary>
internal sealed record FlowSet(CashFlow[] Fixed, FloatingFlow[] Floating)
{
    public static FlowSet None { get; } = new([], []);

    public double LastPayment => Fixed.Select(flow => flow.Maturity).Concat(Floating.Select(flow => flow.Pay)).DefaultIfEmpty().Max();

    /// <summary>To about 0.03 seconds, so that times which differ by rounding are equal.</summary>
    public static double Snapped(double time) => Math.Round(time, 9);

    /// <summary>With one flow for each set of snapped times, in rising order.</summary>
    public static FlowSet Netted(IEnumerable<(FlowSet Flows, double Scale)> parts)
    {
        var cash = new Dictionary<double, double>();
        var floating = new Dictionary<FloatingFlow, double>();
        foreach (var (flows, scale) in parts)
        {
            foreach (var (time, amount) in flows.Fixed)
                cash[Snapped(time)] = cash.GetValueOrDefault(Snapped(time)) + scale * amount;
            foreach (var flow in flows.Floating)
            {
                var times = new FloatingFlow(Snapped(flow.Fixing), Snapped(flow.Start), Snapped(flow.Pay), Amount: 0, flow.Compounds);
                floating[times] = floating.GetValueOrDefault(times) + scale * flow.Amount;
            }
        }
        return new(
            [.. cash.Select(one => new CashFlow(one.Key, one.Value)).OrderBy(flow => flow.Maturity)],
            [.. floating.Select(one => one.Key with { Amount = one.Value }).OrderBy(flow => flow.Fixing)]
        );
    }
}

/// <summary>
/// One right to enter a swap. Exercise on a date gives its claim, which is the tranche of that date and all the later ones.
/// </summary>
internal sealed record SwapRight(Claim[] Claims, FlowSet[] Tranches);

/// <summary>An instrument as what it will pay, so that it can be valued on any later date. A caplet is a right to one period.</summary>
internal sealed record Commitment(FlowSet Certain, SwapRight[] Rights)
{
    public double LastPayment => Rights.Select(right => right.Tranches[^1]).Append(Certain).Max(flows => flows.LastPayment);
}

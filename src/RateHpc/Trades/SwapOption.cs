namespace RateHpc;

/// <summary>
/// The right to enter a swap at one time, as its payer (sign 1) or its receiver (−1). A caplet is one on a single period.
/// </summary>
internal sealed record SwapOption(double Expiry, double Sign, SwapLegs Legs, double Strike)
{
    /// <summary>The payer's present values.</summary>
    public CashFlow[] Weights { get; } = Legs.Weights(Strike);

    public double Forward => Legs.ParRate ?? Strike;

    /// <summary>The side whose price is all time value. At the money, the payer.</summary>
    public double SignOutOfTheMoney => Forward > Strike ? -1 : 1;

    /// <summary>What exercise is worth on today's curves.</summary>
    public double Intrinsic => Legs.Annuity * Math.Max(0, Sign * (Forward - Strike));

    /// <summary>One right to any of these, each of which is the one before less its first periods.</summary>
    public static SwapRight RightTo(SwapOption[] options, Curve driven)
    {
        FlowSet TrancheOf(SwapOption option, int date)
        {
            var next = options.ElementAtOrDefault(date + 1)?.Legs ?? new([], []);
            var own = new SwapLegs(option.Legs.Fixed[..^next.Fixed.Length], option.Legs.Floating[..^next.Floating.Length]);
            var flows = own.FlowsOn(driven, option.Strike, option.Sign);

            // The claim takes a rate that is fixed just before the expiry as still open, so the swap must too.
            FloatingFlow Open(FloatingFlow flow) => flow with { Fixing = Math.Max(flow.Fixing, option.Expiry) };
            return flows with { Floating = Array.ConvertAll(flows.Floating, Open) };
        }
        return new(Array.ConvertAll(options, option => option.ToClaim(driven) with { IsOption = false }), [.. options.Select(TrancheOf)]);
    }

    /// <summary>Beyond <see cref="Intrinsic"/>, at a normal vol.</summary>
    public double TimeValue(double vol) => Legs.Annuity * VolFormulas.Normal(Forward, Strike, vol * Math.Sqrt(Expiry));

    /// <summary>As amounts of the bonds of the curve that a model drives.</summary>
    public Claim ToClaim(Curve driven)
    {
        var flows = Array.ConvertAll(Weights, flow => flow with { Amount = Sign * flow.Amount / driven.Discount(flow.Maturity) });
        bool startsAtOnce = flows is [var first, ..] && first.Maturity <= Expiry;
        return startsAtOnce ? new(Expiry, flows[0].Amount, flows[1..], IsOption: true) : new(Expiry, 0, flows, IsOption: true);
    }
}

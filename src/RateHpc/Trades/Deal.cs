namespace RateHpc;

/// <summary>A trade on its market's curves, for a notional of 1: times and discount factors, with no calendar left in it.</summary>
internal abstract class Deal
{
    /// <summary>An instrument in years, on one curve.</summary>
    public static Deal Of(RateTerms terms, Curve curve)
    {
        if (terms.Contract == RateContract.Bond)
            return BondDeal.InYears(terms, curve);
        var legs = SwapLegs.InYears(terms, curve);
        return terms.Contract switch
        {
            RateContract.Swap => new SwapDeal(legs, terms.Sign, terms.Rate),
            RateContract.Swaption => new SwaptionDeal(new(terms.Start, terms.Sign, legs, terms.Rate)),
            _ => new CapDeal(legs, terms.Sign, terms.Rate),
        };
    }

    /// <summary>Null for an instrument that is no bond, swap, cap, swaption or Bermudan. One in years is the same on any curve.</summary>
    public static Commitment? CommitmentOf(Instrument instrument)
    {
        var zero = Curve.Flat(0);
        if (instrument.DatedCommitment is { } dated)
            return dated();
        if (instrument.Terms is not { } terms)
            return instrument.Product.IsCash ? CashOnly(instrument.Product.Claims!) : null;
        if (terms.Contract != RateContract.Bermudan)
            return Of(terms, zero).CommitmentOn(zero);
        var periods = SwapLegs.InYears(terms, zero).Floating;
        SwapOption Rest(Coupon first, int k) => new(first.Start, terms.Sign, SwapLegs.Of(periods[k..]), terms.Rate);
        return new(FlowSet.None, [SwapOption.RightTo([.. periods.Select(Rest)], zero)]);
    }

    /// <summary>In order of time, on the curve that a model drives.</summary>
    public abstract Claim[] ClaimsOn(Curve driven);

    public Product ProductOn(Curve driven) =>
        new ClaimProduct(ClaimsOn(driven) is { Length: > 0 } claims ? claims : [new(Time: 0, Constant: 0, [])]);

    public abstract Valuation Appraise(double notional, Func<SwapOption, double> valueOf);

    public abstract Commitment CommitmentOn(Curve driven);

    protected static Commitment CashOnly(Claim[] claims) =>
        new(new(Array.ConvertAll(claims, claim => new CashFlow(claim.Time, claim.Constant)), Floating: []), Rights: []);

    /// <summary>Each present value as a fixed payment, so that a simulation discounts it along its paths.</summary>
    protected static Claim[] AsCash(IEnumerable<CashFlow> weights, Curve driven) =>
        [.. weights.Select(flow => new Claim(flow.Maturity, flow.Amount / driven.Discount(flow.Maturity), []))];
}

internal sealed class SwapDeal(SwapLegs legs, double sign, double strike) : Deal
{
    public override Claim[] ClaimsOn(Curve driven) =>
        AsCash(CashFlow.Scaled(legs.Weights(strike), sign), driven);

    public override Commitment CommitmentOn(Curve driven) => new(legs.FlowsOn(driven, strike, sign), Rights: []);

    public override Valuation Appraise(double notional, Func<SwapOption, double> valueOf) =>
        new(notional, notional * sign * (legs.FloatingValue - strike * legs.Annuity), legs.Payments(strike, notional * sign))
        {
            ParRate = legs.ParRate,
            Annuity = notional * legs.Annuity,
        };
}

/// <summary>A sum of options on swaps.</summary>
internal abstract class OptionDeal(SwapOption[] options) : Deal
{
    public SwapOption[] Options => options;

    public sealed override Claim[] ClaimsOn(Curve driven) => Array.ConvertAll(options, option => option.ToClaim(driven));

    public sealed override Commitment CommitmentOn(Curve driven) =>
        new(FlowSet.None, Array.ConvertAll(options, option => SwapOption.RightTo([option], driven)));
}

internal sealed class SwaptionDeal(SwapOption option) : OptionDeal([option])
{
    public override Valuation Appraise(double notional, Func<SwapOption, double> valueOf) =>
        new(notional, notional * valueOf(option), option.Legs.Payments(option.Strike, notional * option.Sign))
        {
            ParRate = option.Legs.ParRate,
            Annuity = notional * option.Legs.Annuity,
        };
}

/// <summary>One option on each floating period, which expires at its fixing.</summary>
internal sealed class CapDeal(SwapLegs legs, double sign, double strike)
    : OptionDeal(Array.ConvertAll(legs.Floating, coupon => new SwapOption(coupon.Fixing, sign, SwapLegs.Of(coupon), strike)))
{
    public override Valuation Appraise(double notional, Func<SwapOption, double> valueOf)
    {
        TradePayment PaymentOf(Coupon coupon, SwapOption option) =>
            coupon.Paying(PaymentKind.Option, coupon.Rate, notional, paidRate: valueOf(option) / coupon.Annuity);
        TradePayment[] payments = [.. legs.Floating.Zip(Options, PaymentOf)];
        double value = payments.Sum(payment => payment.PresentValue);
        return new(notional, value, payments) { ParRate = legs.ParRate, Annuity = notional * legs.Annuity };
    }
}

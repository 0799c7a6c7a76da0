namespace RateHpc;

/// <summary>Values by formula, without simulation.</summary>
public static class Valuer
{
    /// <summary>A normal vol above this is in percent or basis points, or is lognormal.</summary>
    internal const double LargestNormalVol = 0.1;

    private const string UsePaths = "Price it by simulation.";

    /// <summary>A dated trade. An option is valued from its own vol if it has one, and otherwise by the model.</summary>
    /// <exception cref="InvalidInputException">
    /// A term is wrong, the market lacks a curve or a fixing, or an option has neither a vol nor a model on the market's discount curve
    /// that has a formula for it.
    /// </exception>
    /// <exception cref="ArgumentNullException">The trade or the market is null.</exception>
    public static Valuation Value(Trade trade, Market market, Model? model = null)
    {
        var deal = Require.NotNull(trade).DealIn(Require.NotNull(market));
        CheckFitted(model, market);
        return Appraise(deal, Require.Notional(trade.Notional), trade.OwnVol, model);
    }

    /// <summary>An instrument in years on one curve. A cap, floor or swaption needs a normal vol, as a decimal (90 bp is 0.009).</summary>
    /// <exception cref="InvalidInputException">The instrument needs a model or a vol, or takes no vol.</exception>
    /// <exception cref="ArgumentNullException">The instrument or the curve is null.</exception>
    public static Valuation ValueOnCurve(Instrument instrument, Curve curve, double? vol = null) =>
        InYears(Require.NotNull(instrument), Require.NotNull(curve), vol, model: null);

    /// <summary>An instrument in years, by a model's formulas.</summary>
    /// <exception cref="InvalidInputException">The model has no formula for it.</exception>
    /// <exception cref="ArgumentNullException">The instrument or the model is null.</exception>
    public static Valuation ValueUnder(Instrument instrument, Model model) =>
        InYears(Require.NotNull(instrument), CurveOf(Require.NotNull(model)), vol: null, model);

    /// <summary>A dated trade needs the market, and an instrument with a vol or without a model needs the curve.</summary>
    internal static Valuation Of(Holding holding, Market? market, Func<Curve> curve, Model? model) =>
        holding switch
        {
            { Dated: { } trade } => Value(trade, market!, model),
            { Vol: null } when model is not null => ValueUnder(holding.InYears!, model),
            _ => ValueOnCurve(holding.InYears!, curve(), holding.Vol),
        };

    internal static void CheckFitted(Model? model, Market market)
    {
        if (model is not null && !IsOn(model, market.DiscountCurve))
            throw new InvalidInputException("The model is not fitted to the market's curve. Make it from Market.DiscountCurve.");
    }

    internal static Curve CurveOf(Model model) =>
        model.InitialCurve ?? throw new InvalidInputException($"This model has no formula for its curve. {UsePaths}");

    private static Valuation InYears(Instrument instrument, Curve curve, double? vol, Model? model)
    {
        if (vol is not null && instrument.Terms?.Contract is not (RateContract.Swaption or RateContract.Strip))
            throw new InvalidInputException("A vol is for caps, floors and swaptions. Leave it out.");
        var product = instrument.Product;
        if (product.Claims is null)
            throw new InvalidInputException($"It has no formula. {UsePaths}");
        if (instrument.Terms is { } terms)
            return Appraise(Deal.Of(terms, curve), instrument.Notional, vol, model);
        Refusals.CheckAsset(model, [product]);
        double value =
            (model?.Formulas ?? new ClosedForms(curve)).Value(product)
            ?? throw (model is null ? new InvalidInputException("It needs a model.") : NoFormula());
        TradePayment PaymentOf(Claim claim) =>
            new(PaymentKind.Principal, claim.Time, instrument.Notional * claim.Constant, curve.Discount(claim.Time));
        return new(instrument.Notional, instrument.Notional * value, product.IsCash ? Array.ConvertAll(product.Claims!, PaymentOf) : []);
    }

    private static Valuation Appraise(Deal deal, double notional, double? vol, Model? model)
    {
        if (vol is { } given && !(given is >= 0 and <= LargestNormalVol))
            throw new InvalidInputException(
                Invariant($"vol must be a normal vol as a decimal, from 0 to {LargestNormalVol} (90 bp is 0.009), but is {given}.")
            );
        double ValueOf(SwapOption option)
        {
            if (vol is not null || option.Expiry == 0)
                return option.Intrinsic + option.TimeValue(vol ?? 0);
            if (model is null)
                throw new InvalidInputException("An option needs a vol, such as 0.009, or a model.");
            return model.Formulas.OptionValue(option.ToClaim(model.InitialCurve!)) ?? throw NoFormula();
        }
        return deal.Appraise(notional, ValueOf);
    }

    private static InvalidInputException NoFormula() => new($"This model has no formula for it. {UsePaths}");

    /// <summary>The same quotes may have been bootstrapped twice.</summary>
    private static bool IsOn(Model model, Curve curve) =>
        model.InitialCurve is { } own && curve.Nodes.Append(1).Append(30).All(time => own.LogDiscount(time) == curve.LogDiscount(time));
}

namespace RateHpc;

/// <summary>All that values depend on, as it is today or with one thing moved.</summary>
/// <param name="Model">On the market's discount curve, if there are both.</param>
/// <param name="Market">For dated trades.</param>
/// <param name="OnlyCurve">For instruments in years, where there is neither a model nor a market.</param>
internal sealed record RiskState(Model? Model, Market? Market, Curve? OnlyCurve = null)
{
    /// <summary>Added to each holding's own vol.</summary>
    public double VolShift { get; init; }

    /// <summary>False where the model makes its own curve.</summary>
    public bool HasCurves => Model?.StartDirection is null;

    public double[] ParameterValues => [.. Model!.Parameters.Select(parameter => parameter.Value)];

    private Curve Curve => Model is not null ? Valuer.CurveOf(Model) : Market?.DiscountCurve ?? OnlyCurve!;

    /// <summary>The model keeps its parameters. A curve has a name only in a market.</summary>
    public RiskState WithCurves(Func<string, Curve, Curve> replace)
    {
        var market = Market?.WithCurves(replace);
        if (Model is null)
            return this with { Market = market, OnlyCurve = OnlyCurve is null ? null : replace("", OnlyCurve) };
        var driven = market?.DiscountCurve ?? replace("", Curve);
        return this with { Market = market, Model = driven == Model.InitialCurve ? Model : Model.With(ParameterValues, driven) };
    }

    /// <summary>With each parameter moved by its entry of the direction times the size.</summary>
    public RiskState Along(double[] direction, double size) =>
        this with { Model = Model!.With([.. ParameterValues.Zip(direction, (value, share) => value + share * size)]) };

    public Instrument Resolve(Holding holding) => holding.InYears ?? holding.Dated!.Resolve(Market!);

    /// <summary>Refuses a holding that needs a model or a vol which it lacks, or whose vol is wrong.</summary>
    public void Check(Holding holding)
    {
        if (Model is null && !holding.IsClaims)
            throw new InvalidInputException("It has no formula, so it needs a model.");
        if (Model is null || holding.HasVol)
            Valuer.Of(holding, Market, () => Curve, Model);
        else
            Refusals.CheckAsset(Model, [Resolve(holding).Product]);
    }

    /// <summary>In its notional. An option takes its own vol if it has one, and otherwise the model. Null if there is no formula.</summary>
    public double? ValueOf(Holding holding)
    {
        if (holding.OwnVol is { } vol)
        {
            var deal = holding.Dated?.DealIn(Market!) ?? Deal.Of(holding.InYears!.Terms!, Curve);
            return deal.Appraise(holding.Notional, option => option.Intrinsic + option.TimeValue(vol + VolShift)).Value;
        }
        if (Model is null)
            return Valuer.Of(holding, Market, () => Curve, model: null).Value;
        return holding.Notional * Model.Formulas.Value(Resolve(holding).Product);
    }
}

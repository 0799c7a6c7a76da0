namespace RateHpc.Cli;

/// <summary>What a model may need besides its keys. Without a context it has no curve, as when it is to serve as one.</summary>
internal sealed class ModelInputs(Context? context)
{
    private readonly MarketInputs? _market = context?.Inputs;
    private bool _usedCurve;

    public Curve Curve()
    {
        _usedCurve = true;
        return _market?.Curve ?? throw new InvalidInputException("This model needs a curve itself, so it cannot serve as one.");
    }

    /// <summary>The model with the shift that makes it reprice the given curve, if there is one and it takes one.</summary>
    public Model Shifted(Model model)
    {
        if (_market?.HasCurve != true || model.ShiftedTo(_market.Curve) is not { } shifted)
            return model;
        _usedCurve = true;
        context!.Note("The model's rate is shifted by the function of time that reprices the curve.");
        return shifted;
    }

    public Volatility Volatilities(string path) =>
        context is null ? VolatilityFile.Read(path) : VolatilityFile.Read(context.Input(path), context.Tell);

    public double[] Times(Specification terms, string key) =>
        terms.Has(key) ? Array.ConvertAll(terms.Text(key).Split('/'), item => YearsOf(key, item)) : [];

    public void CheckCurveUsed()
    {
        if (_usedCurve || context!.Flags.FirstOf(["curve", "curve-", "quotes", "date-order"]) is not { } unused)
            return;
        throw new InvalidInputException(
            $"This model makes its own curve, so --{unused} cannot apply. Leave it out, or use a model that is fitted to a curve, "
                + "such as hull-white."
        );
    }

    private double YearsOf(string key, string text) =>
        _market?.YearsOf(key, text)
        ?? CommandFlags.ParseNumber(text)
        ?? throw new InvalidInputException($"{key} must be a finite number of years in a curve, but is '{text}'.");
}

namespace RateHpc;

/// <summary>Differences the holdings that have a formula.</summary>
internal sealed class FormulaRisk
{
    /// <summary>A formula has no noise, so its steps are shorter than a simulation's. Beside a kink they are shorter again.</summary>
    private const double Scale = 0.2;

    private const double ScaleBesideKink = Scale / 16;

    private readonly Differences _moves;
    private readonly Lazy<Differences> _shortMoves;

    /// <summary>Other curves leave a model its formulas, but other parameters may not.</summary>
    private readonly RiskState[] _models;

    public FormulaRisk(RiskState today, RiskFactor[] factors)
    {
        Differences At(double scale) => new(today, Array.ConvertAll(factors, factor => factor.Scaled(scale)), isUsable: _ => true);
        _moves = At(Scale);
        _shortMoves = new(() => At(ScaleBesideKink));
        bool HasOtherModel(RiskState state) => !state.ParameterValues.SequenceEqual(today.ParameterValues);
        _models = today.Model is null ? [] : [today, .. _moves.States.Where(HasOtherModel)];
    }

    public bool Suits(Holding holding) => holding.IsClaims && Array.TrueForAll(_models, state => state.ValueOf(holding) is not null);

    public bool HasDerivative(int k) => _moves.Derivatives[k] is not null;

    /// <summary>Its value and then its rungs, and whether even the short steps meet a kink.</summary>
    public (double[] Figures, bool IsRough) Of(Holding holding, Rung[] rungs)
    {
        var usual = Of(holding, rungs, _moves);
        return usual.IsRough ? Of(holding, rungs, _shortMoves.Value) : usual;
    }

    private static (double[] Figures, bool IsRough) Of(Holding holding, Rung[] rungs, Differences moves)
    {
        double[] values = [.. moves.States.Select(state => state.ValueOf(holding) ?? double.NaN)];
        double[] slopes = Array.ConvertAll(moves.Derivatives, blend => blend?.Of(values) ?? 0);
        double[] figures = [values[0], .. rungs.Select(rung => rung.Chain.Of(slopes))];
        if (!Array.TrueForAll(figures, double.IsFinite))
            throw new InvalidInputException("Its value overflows when the market moves. Check the curve, the model and the terms.");
        var roughness = new MeanEstimate(slopes[Differences.Roughness], Error: 0, Degrees: 0);
        return (figures, moves.IsRough(slopes[Differences.Delta], slopes[Differences.Gamma], roughness, holding.Notional));
    }
}

namespace RateHpc;

/// <summary>The recipes are those of the prices and of each sweep, if anything was simulated.</summary>
internal sealed record RiskRun(RiskTally Tally, Recipe? OfPrices, Recipe[] OfSweeps);

/// <summary>The risk of a portfolio: by formula for the holdings that have one in every moved state, and simulated for the others.</summary>
internal sealed class RiskJob
{
    /// <summary>A formula has no noise, so its steps are shorter.</summary>
    private const double FormulaScale = 0.2;

    /// <summary>The shares of the progress at which the formulas and the prices are done, if anything is simulated.</summary>
    private const double FormulasDone = 0.05;

    private const double PricesDone = 0.15;

    private readonly Holding[] _holdings;
    private readonly Func<int, string> _placeOf;
    private readonly VolCalibration? _fit;
    private readonly RiskLadder _ladder;
    private readonly Differences _moves;
    private readonly bool[] _isSimulated;
    private readonly SimulatedRisk? _simulated;

    /// <param name="today">Its model is that of any fit.</param>
    /// <param name="fit">If given, its vols take the place of the model's parameters, and quotes move it too.</param>
    /// <param name="holdings">What is held.</param>
    /// <param name="placeOf">What a refusal calls a holding.</param>
    /// <param name="options">The keys, and how to simulate.</param>
    public RiskJob(RiskState today, VolCalibration? fit, IReadOnlyList<Holding> holdings, Func<int, string> placeOf, RiskOptions options)
    {
        Require.Within(holdings.Count, 1, Limits.Instruments, "The number of instruments");
        Require.NotNull(options.Simulation).CheckNames();
        if (today.Market is { } market)
            Valuer.CheckFitted(today.Model, market);
        _placeOf = placeOf;
        _fit = fit;
        _holdings = [.. holdings.Select((holding, i) => InvalidInputException.Within(placeOf(i), () => Struck(holding, today)))];
        _ladder = new(today, fit, options.Keys, hasOwnVols: holdings.Any(holding => holding.HasVol));
        _moves = new(today, Array.ConvertAll(_ladder.Factors, factor => factor.Scaled(FormulaScale)), isUsable: _ => true);

        // Other curves leave a model its formulas, but other parameters may not.
        var otherModels = _moves.States.Where((state, index) => index == 0 || !state.ParameterValues.SequenceEqual(today.ParameterValues));
        bool LacksFormula(Holding holding) => !holding.IsClaims || otherModels.Any(state => state.ValueOf(holding) is null);
        _isSimulated = Array.ConvertAll(_holdings, holding => today.Model is not null && LacksFormula(holding));
        Holding[] simulated = [.. _holdings.Where((_, i) => _isSimulated[i])];
        _simulated = simulated.Length == 0 ? null : new(today, simulated, _ladder.Factors, options.Simulation);
    }

    /// <summary>That of the holdings which are simulated, if any are.</summary>
    public PricingJob? Prices => _simulated?.Prices;

    /// <summary>Of each holding, its price among them.</summary>
    public int MostRows => 1 + _ladder.Count;

    /// <summary>Every shard works out all the formulas.</summary>
    public RiskRun Run(Shard shard, Execution execution)
    {
        bool usesFormulas = _isSimulated.Contains(false);
        bool HasDerivative(int k) => (!usesFormulas || _moves.Derivatives[k] is not null) && _simulated?.HasDerivative(k) != false;
        var (rungs, leftOut) = _ladder.Rungs(HasDerivative, execution);
        double[]?[] byFormula = new double[_holdings.Length][];
        void Differentiate(int i) =>
            byFormula[i] = _isSimulated[i] ? null : InvalidInputException.Within(_placeOf(i), () => ByFormula(_holdings[i], rungs));
        Driver.ForEach(_holdings.Length, execution.Part(0, _simulated is null ? 1 : FormulasDone), Differentiate);
        var tally = new RiskTally(Array.ConvertAll(rungs, rung => rung.Label), byFormula)
        {
            Unmoved = leftOut,
            OnBound = [.. _fit?.OnBound ?? []],
        };
        if (_simulated is null)
            return new(tally, OfPrices: null, OfSweeps: []);
        var (priced, prices) = PricingRun.Of(_simulated.Prices, shard, execution.Part(FormulasDone, PricesDone));
        var sweeps = _simulated.SweepsAfter(priced);
        double Done(int count) => PricesDone + (1 - PricesDone) * count / sweeps.Length;
        RiskSample[] samples = [.. sweeps.Select((sweep, k) => sweep.Run(rungs, shard, execution.Part(Done(k), Done(k + 1))))];
        return new(tally with { Prices = prices, Samples = samples }, priced, Array.ConvertAll(sweeps, sweep => sweep.Recipe));
    }

    private static Holding Struck(Holding holding, RiskState today)
    {
        today.Check(holding);
        return holding with { Dated = holding.Dated?.StruckIn(today.Market!) };
    }

    /// <summary>Its value, and then its rungs.</summary>
    private double[] ByFormula(Holding holding, Rung[] rungs)
    {
        double[] values = [.. _moves.States.Select(state => state.ValueOf(holding) ?? double.NaN)];
        double[] derivatives = Array.ConvertAll(_moves.Derivatives, blend => blend?.Of(values) ?? 0);
        double[] figures = [values[0], .. rungs.Select(rung => rung.Chain.Of(derivatives))];
        return Array.TrueForAll(figures, double.IsFinite)
            ? figures
            : throw new InvalidInputException("Its value overflows when the market moves. Check the curve, the model and the terms.");
    }
}

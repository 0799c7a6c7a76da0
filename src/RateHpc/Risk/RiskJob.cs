namespace RateHpc;

/// <summary>The recipes are those of the prices and of each sweep, if anything was simulated.</summary>
internal sealed record RiskRun(RiskTally Tally, Recipe? OfPrices, Recipe[] OfSweeps);

/// <summary>
/// The risk of a portfolio: by formula for the holdings that have one in every moved state, and simulated for the others.
/// </summary>
internal sealed class RiskJob
{
    /// <summary>The shares of the progress at which the formulas and the prices are done, if anything is simulated.</summary>
    private const double FormulasDone = 0.05;

    private const double PricesDone = 0.15;

    private readonly Holding[] _holdings;
    private readonly Func<int, string> _placeOf;
    private readonly VolCalibration? _fit;
    private readonly RiskLadder _ladder;
    private readonly FormulaRisk _formulas;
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
        if (options.Simulation.Variance?.HasFlag(VarianceReduction.Control) == true)
            throw new InvalidInputException("Controls are for prices: a sensitivity has the unmoved path for one. Leave out control.");
        if (today.Market is { } market)
            Valuer.CheckFitted(today.Model, market);
        _placeOf = placeOf;
        _fit = fit;
        _holdings = [.. holdings.Select((holding, i) => InvalidInputException.Within(placeOf(i), () => Struck(holding, today)))];
        _ladder = new(today, fit, options.Keys, hasOwnVols: holdings.Any(holding => holding.HasVol));
        _formulas = new(today, _ladder.Factors);
        _isSimulated = Array.ConvertAll(_holdings, holding => !_formulas.Suits(holding));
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
        bool HasDerivative(int k) => (!usesFormulas || _formulas.HasDerivative(k)) && _simulated?.HasDerivative(k) != false;
        var (rungs, leftOut) = _ladder.Rungs(HasDerivative, execution);
        var (byFormula, isRough) = ByFormula(rungs, execution.Part(0, _simulated is null ? 1 : FormulasDone));
        var tally = new RiskTally(Array.ConvertAll(rungs, rung => rung.Label), byFormula)
        {
            Unmoved = leftOut,
            OnBound = [.. _fit?.OnBound ?? []],
        };
        if (_simulated is null)
            return new(tally with { Rough = PlacesOf(isRough) }, OfPrices: null, OfSweeps: []);

        var (priced, prices) = PricingRun.Of(_simulated.Prices, shard, execution.Part(FormulasDone, PricesDone));
        var (sweeps, roughOnPaths) = _simulated.SweepsAfter(priced, execution.Silent);
        foreach (var (i, rough) in IndicesOf(_isSimulated).Zip(roughOnPaths))
            isRough[i] = rough;
        double Done(int count) => PricesDone + (1 - PricesDone) * count / sweeps.Length;
        RiskSample[] samples = [.. sweeps.Select((sweep, k) => sweep.Run(rungs, shard, execution.Part(Done(k), Done(k + 1))))];
        tally = tally with { Rough = PlacesOf(isRough), Prices = prices, Samples = samples };
        return new(tally, priced, Array.ConvertAll(sweeps, sweep => sweep.Recipe));
    }

    private static IEnumerable<int> IndicesOf(bool[] marks) => Enumerable.Range(0, marks.Length).Where(i => marks[i]);

    private static Holding Struck(Holding holding, RiskState today)
    {
        today.Check(holding);
        return holding with { Dated = holding.Dated?.StruckIn(today.Market!) };
    }

    /// <summary>A holding that is simulated has no figures here, and is not yet known to be rough.</summary>
    private (double[]?[] Figures, bool[] IsRough) ByFormula(Rung[] rungs, Execution execution)
    {
        double[]?[] figures = new double[_holdings.Length][];
        bool[] isRough = new bool[_holdings.Length];
        void Differentiate(int i)
        {
            if (!_isSimulated[i])
                (figures[i], isRough[i]) = InvalidInputException.Within(_placeOf(i), () => _formulas.Of(_holdings[i], rungs));
        }
        Driver.ForEach(_holdings.Length, execution, Differentiate);
        return (figures, isRough);
    }

    private string[] PlacesOf(bool[] marks) => [.. IndicesOf(marks).Select(_placeOf)];
}

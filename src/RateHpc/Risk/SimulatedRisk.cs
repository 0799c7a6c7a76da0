namespace RateHpc;

/// <summary>
/// The holdings without a formula. Their prices come from an ordinary run, which also settles the steps and trains the rules. Then one
/// sweep values every moved state. With early exercise a state costs a price, so the many parts of a curve get a cheaper sweep of their
/// own, on other random numbers.
/// </summary>
internal sealed class SimulatedRisk
{
    /// <summary>A path that decides otherwise after a move jumps a little, which a parameter's usual step would magnify.</summary>
    private const double StepWhenDeciding = 5;

    /// <summary>On a date that is kept nothing jumps.</summary>
    private const double StepOnKeptDates = 0.02;

    /// <summary>Each takes a row on every thread.</summary>
    private const int MostValues = 1 << 18;

    /// <summary>A rate may be read from a curve a few days after the last payment, in years.</summary>
    private const double ReadAhead = 0.1;

    /// <summary>What is decided within so many years may leave a kink. The steps then fall by a factor, up to so many times.</summary>
    private const double Soon = 0.1;

    private const double Shortening = 3;
    private const int MostShortenings = 3;

    private static readonly Rung[] OfParallel =
    [
        .. Enumerable.Range(0, Differences.OfParallel).Select(k => new Rung(RiskLabel.OfPrice, Blend.Only(k))),
    ];

    private readonly RiskState _today;
    private readonly Holding[] _holdings;
    private readonly RiskFactor _parallel;
    private readonly RiskFactor?[] _others;
    private readonly (Differences Deciding, Differences? OnKeptDates) _moves;

    public SimulatedRisk(RiskState today, Holding[] holdings, RiskFactor[] factors, SimulationOptions options)
    {
        _today = today;
        _holdings = holdings;
        Prices = new(today.Model!, Array.ConvertAll(holdings, today.Resolve), options) { WantsTotal = true };
        if (!Prices.First.Scheme.TakesIncrements)
            throw new InvalidInputException("The exact CIR scheme draws by rejection, so moved paths cannot share its numbers. Use qe.");
        double horizon = ReadAhead + Prices.Products.SelectMany(product => product.Timeline).Max(at => at.LastMaturity);
        _parallel = factors[0] with { Step = ParallelStep.ForPaths(Prices, options.ToExecution(progress: null, default)) };
        _others = Array.ConvertAll(factors[1..], factor => factor.From < horizon ? factor : null);
        _moves = MovesAt(scale: 1);
    }

    public PricingJob Prices { get; }

    public bool HasDerivative(int k) =>
        _moves.Deciding.Derivatives[k] is not null && (_moves.OnKeptDates ?? _moves.Deciding).Derivatives[k] is not null;

    /// <summary>With whether each holding still has a kink between the states.</summary>
    public (RiskSweep[] Sweeps, bool[] IsRough) SweepsAfter(Recipe priced, Execution execution)
    {
        var recipes = new SweepRecipes(Prices, priced);
        var (scale, isRough) = Array.Exists(Prices.Products, DecidesSoon) ? ClearOfKinks(recipes.Pilot, execution) : (1, []);
        var (deciding, onKeptDates) = scale == 1 ? _moves : MovesAt(scale);
        var first = new RiskSweep(Prices, _holdings, deciding, recipes.Deciding, keepsDates: false);
        return (
            onKeptDates is null ? [first] : [first, new(Prices, _holdings, onKeptDates, recipes.OnKeptDates, keepsDates: true)],
            isRough
        );
    }

    /// <summary>A product with early exercise sees today in any case, for its fixed payments.</summary>
    private static bool DecidesSoon(Product product) => product.Timeline[product is ExercisableProduct ? 1 : 0].Time < Soon;

    /// <summary>The scale of the steps at which a pilot finds no kink, or else the least.</summary>
    private (double Scale, bool[] IsRough) ClearOfKinks(Recipe pilot, Execution execution)
    {
        double scale = 1;
        for (int shortenings = 0; ; shortenings++, scale /= Shortening)
        {
            var moves = new Differences(_today, [_parallel.Scaled(scale)], HasScheme);
            var sample = new RiskSweep(Prices, _holdings, moves, pilot, keepsDates: false).Run(OfParallel, Shard.Whole, execution);
            var byHolding = sample.Estimates(_holdings.Length, OfParallel.Length).Chunk(OfParallel.Length);
            bool IsRough(MeanEstimate[] own, double notional) =>
                moves.IsRough(own[Differences.Delta].Mean, own[Differences.Gamma].Mean, own[Differences.Roughness], notional);
            bool[] isRough = [.. byHolding.Zip(Prices.Notionals, IsRough)];
            if (!isRough.Contains(true) || shortenings == MostShortenings)
                return (scale, isRough);
        }
    }

    /// <summary>The other factors' steps are short already, and fall only once the parallel one comes near them.</summary>
    private (Differences Deciding, Differences? OnKeptDates) MovesAt(double scale)
    {
        var parallel = _parallel.Scaled(scale);
        var others = Array.ConvertAll(_others, factor => factor?.Scaled(Math.Min(1, Shortening * scale)));
        if (Prices.Exercise.Count == 0)
            return (Checked(new(_today, [parallel, .. others], HasScheme)), null);
        var ofModel = others.Select(factor => factor is { IsLocal: false } ? factor.Scaled(StepWhenDeciding) : null);
        RiskFactor?[] ofCurves = [null, .. others.Select(factor => factor is { IsLocal: true } ? factor.Scaled(StepOnKeptDates) : null)];
        bool movesCurves = Array.Exists(ofCurves, factor => factor is not null);
        return (
            Checked(new(_today, [parallel, .. ofModel], HasScheme)),
            movesCurves ? Checked(new(_today, ofCurves, HasScheme, isOneSided: true)) : null
        );
    }

    /// <summary>Only then does a moved model take the same random numbers.</summary>
    private bool HasScheme(RiskState state)
    {
        static (int, int, bool, bool) Shape(SchemeSpec one) => (one.Factors, one.EndNormals, one.CanHedge, one.CanChangeMeasure);
        return state.Model!.Find(Prices.First.Scheme.Name) is { IsSound: true } own && Shape(own) == Shape(Prices.First.Scheme);
    }

    private Differences Checked(Differences moves)
    {
        Require.Within((double)moves.States.Count * _holdings.Length, 1, MostValues, "The number of instruments times moved markets");
        return moves;
    }
}

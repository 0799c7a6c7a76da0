namespace RateHpc;

/// <summary>
/// The holdings without a formula. Their prices come from an ordinary run, which also settles the steps and trains the rules. Then one
/// sweep values every moved state. With early exercise a state costs a price, so the many parts of a curve get a cheaper sweep of their
/// own, on other random numbers.
/// </summary>
internal sealed class SimulatedRisk
{
    /// <summary>Paths that keep their dates have no martingale, so they are more.</summary>
    private const long PathsThatKeepDates = 1 << 15;

    /// <summary>With one, so many paths will do, or one in so many of the prices'.</summary>
    private const long PathsWithMartingale = 1 << 13;

    private const int FewerWithMartingale = 4;

    /// <summary>A path that decides otherwise after a move jumps a little, which a parameter's usual step would magnify.</summary>
    private const double StepWhenDeciding = 5;

    /// <summary>On a date that is kept nothing jumps.</summary>
    private const double StepOnKeptDates = 0.02;

    /// <summary>Each takes a row on every thread.</summary>
    private const int MostValues = 1 << 18;

    /// <summary>A rate may be read from a curve a few days after the last payment, in years.</summary>
    private const double ReadAhead = 0.1;

    private readonly Holding[] _holdings;
    private readonly Differences _moves;
    private readonly Differences? _movesOnKeptDates;

    public SimulatedRisk(RiskState today, Holding[] holdings, RiskFactor[] factors, SimulationOptions options)
    {
        _holdings = holdings;
        Prices = new(today.Model!, Array.ConvertAll(holdings, today.Resolve), options) { WantsTotal = true };
        CheckRecipe(Prices.First, options);
        double horizon = ReadAhead + Prices.Products.SelectMany(product => product.Timeline).Max(at => at.LastMaturity);
        var parallel = factors[0] with { Step = ParallelStep.ForPaths(Prices, options.ToExecution(progress: null, default)) };
        RiskFactor?[] others = Array.ConvertAll(factors[1..], factor => factor.From < horizon ? factor : null);
        bool IsUsable(RiskState state) => HasScheme(state.Model!, Prices.First.Scheme);
        if (Prices.Exercise.Count == 0)
        {
            _moves = Checked(new(today, [parallel, .. others], IsUsable));
            return;
        }
        var ofModel = others.Select(factor => factor is { IsLocal: false } ? factor.Scaled(StepWhenDeciding) : null);
        var ofCurves = others.Select(factor => factor is { IsLocal: true } ? factor.Scaled(StepOnKeptDates) : null);
        _moves = Checked(new(today, [parallel, .. ofModel], IsUsable));
        _movesOnKeptDates = ofCurves.Any(factor => factor is not null)
            ? Checked(new(today, [null, .. ofCurves], IsUsable, isOneSided: true))
            : null;
    }

    public PricingJob Prices { get; }

    private SimulationOptions Options => Prices.Options;

    public bool HasDerivative(int k) => _moves.Derivatives[k] is not null && (_movesOnKeptDates ?? _moves).Derivatives[k] is not null;

    /// <summary>The recipe of the prices, with what suits differences wherever the user has left a choice open.</summary>
    public RiskSweep[] SweepsAfter(Recipe priced)
    {
        var recipe = priced with { Variance = priced.Variance & ~VarianceReduction.Control };

        // A price may meet its tolerance on far fewer paths than its gamma needs.
        if (Options.Tolerance is not null)
            recipe = AtLeast(recipe, Prices.First.Paths);
        long fewer = Math.Min(recipe.Paths, Math.Max(PathsWithMartingale, recipe.Paths / FewerWithMartingale / 2 * 2));
        var deciding = Prices.Exercise.Count == _holdings.Length ? recipe with { Paths = fewer } : recipe;
        var first = new RiskSweep(Prices, _holdings, _moves, OnSobolIfOpen(deciding), keepsDates: false);
        if (_movesOnKeptDates is null)
            return [first];
        var keeping = (Options.Paths is null ? AtLeast(recipe, PathsThatKeepDates) : recipe) with { Key = recipe.Key.ForSecondSweep };
        return [first, new(Prices, _holdings, _movesOnKeptDates, OnSobolIfOpen(keeping), keepsDates: true)];
    }

    private static void CheckRecipe(Recipe recipe, SimulationOptions options)
    {
        if (!recipe.Scheme.TakesIncrements)
            throw new InvalidInputException("The exact CIR scheme draws by rejection, so moved paths cannot share its numbers. Use qe.");
        if (options.Variance?.HasFlag(VarianceReduction.Control) == true)
            throw new InvalidInputException("Controls are for prices: a sensitivity has the unmoved path for one. Leave out control.");
    }

    /// <summary>Only then does a moved model take the same random numbers.</summary>
    private static bool HasScheme(Model model, SchemeSpec scheme)
    {
        static (int, int, bool, bool) Shape(SchemeSpec one) => (one.Factors, one.EndNormals, one.CanHedge, one.CanChangeMeasure);
        return model.Find(scheme.Name) is { IsSound: true } own && Shape(own) == Shape(scheme);
    }

    private Differences Checked(Differences moves)
    {
        Require.Within((double)moves.States.Count * _holdings.Length, 1, MostValues, "The number of simulated instruments times moves");
        return moves;
    }

    private Recipe AtLeast(Recipe recipe, long paths) =>
        recipe with { Paths = Math.Max(recipe.Paths, Math.Min(paths, Options.MaxPaths ?? paths) / 2 * 2) };

    /// <summary>A martingale leaves Sobol points nothing to gain in a price with early exercise, but it does in its slopes.</summary>
    private Recipe OnSobolIfOpen(Recipe recipe)
    {
        if (Prices.Exercise.Count == 0 || Options.Sampler != Sampler.Auto || !recipe.IsIndependent)
            return recipe;
        int replicates = (int)Math.Min(Recipe.DefaultReplicates, recipe.Layout.Draws);
        var onSobol = recipe with { Sampler = Sampler.Sobol, Bridge = Options.Bridge ?? true, Replicates = replicates };
        return Prices.WithSteps(onSobol, recipe.Steps);
    }
}

namespace RateHpc;

/// <summary>The recipe of the prices, with what suits differences wherever the user has left a choice open.</summary>
internal sealed class SweepRecipes
{
    /// <summary>Paths that keep their dates have no martingale, so they are more.</summary>
    private const long PathsThatKeepDates = 1 << 15;

    /// <summary>With one, so many paths will do, or one in so many of the prices'.</summary>
    private const long PathsWithMartingale = 1 << 13;

    private const int FewerWithMartingale = 4;
    private const long PilotPaths = 4096;

    private readonly PricingJob _prices;

    public SweepRecipes(PricingJob prices, Recipe priced)
    {
        _prices = prices;
        var recipe = priced with { Variance = priced.Variance & ~VarianceReduction.Control };

        // A price may meet its tolerance on far fewer paths than its gamma needs.
        if (Options.Tolerance is not null)
            recipe = AtLeast(recipe, prices.First.Paths);
        long fewer = Math.Min(recipe.Paths, Math.Max(PathsWithMartingale, recipe.Paths / FewerWithMartingale / 2 * 2));
        Deciding = OnSobolIfOpen(prices.Exercise.Count == prices.Products.Length ? recipe with { Paths = fewer } : recipe);
        var more = Options.Paths is null ? AtLeast(recipe, PathsThatKeepDates) : recipe;
        OnKeptDates = OnSobolIfOpen(more with { Key = recipe.Key.ForSecondSweep });
    }

    /// <summary>Of the only sweep, or of the one whose paths decide again when to exercise.</summary>
    public Recipe Deciding { get; }

    public Recipe OnKeptDates { get; }

    public Recipe Pilot => Deciding.AsPilot(PilotPaths);

    private SimulationOptions Options => _prices.Options;

    private Recipe AtLeast(Recipe recipe, long paths) =>
        recipe with
        {
            Paths = Math.Max(recipe.Paths, Math.Min(paths, Options.MaxPaths ?? paths) / 2 * 2),
        };

    /// <summary>A martingale leaves Sobol points nothing to gain in a price with early exercise, but it does in its slopes.</summary>
    private Recipe OnSobolIfOpen(Recipe recipe)
    {
        if (_prices.Exercise.Count == 0 || Options.Sampler != Sampler.Auto || !recipe.IsIndependent)
            return recipe;
        int replicates = (int)Math.Min(Recipe.DefaultReplicates, recipe.Layout.Draws);
        var onSobol = recipe with { Sampler = Sampler.Sobol, Bridge = Options.Bridge ?? true, Replicates = replicates };
        return _prices.WithSteps(onSobol, recipe.Steps);
    }
}

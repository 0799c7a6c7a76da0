namespace RateHpc;

/// <summary>A <see cref="DampedTrend"/> simulated forward.</summary>
internal sealed class TrendForecast(DampedTrend model, double dt, SimulationOptions options) : IFittedForecast
{
    public FitStatus Status => FitStatus.Ok;

    public string? Reason => null;

    public bool IsUsable => true;

    public double Shift => 0;

    public double Dt => dt;

    public IReadOnlyDictionary<string, double> Parameters =>
        new OrderedDictionary<string, double>
        {
            ["momentum"] = model.Momentum,
            ["trend"] = model.Trend,
            ["scale"] = model.Scale,
            ["anchor"] = model.Anchor,
            ["limit"] = model.Limit,
        };

    public DrawRecipe Recipe(int steps) => TrendMethod.RecipeFor(options, steps);

    public double? ExactMean(int horizon) => model.Mean(horizon);

    public ForecastSample Sample(int[] horizons, StreamKey key, Execution execution, ForecastSample? reused)
    {
        var recipe = Recipe(horizons[^1]);
        var grid = TimeGrid.Uniform(horizon: recipe.Steps, horizons);
        var tracks = Track.WithMirrors(model.Plan(recipe.Steps), recipe.Mirrors);
        var paths = new PathSet(grid, MostBonds: 0, tracks, Factors: 1, IncrementSource.Uniform(recipe.Sampler, recipe.Layout, grid.Times));
        return new(RateCollector.Collect(paths, key, execution, reused?.Rates), recipe.Mirrors, recipe.Groups);
    }
}

namespace RateHpc;

/// <summary>How paths are drawn, whatever moves them. A setting that the model lacks is null.</summary>
internal sealed record DrawRecipe(Scheme? Scheme, Sampler Sampler, bool? Bridge, VarianceReduction Variance, int Steps, long Paths, int Replicates)
{
    public int Mirrors => Variance.HasFlag(VarianceReduction.Antithetic) ? 2 : 1;

    public SampleLayout Layout => new(Paths / Mirrors, Replicates);

    public bool IsIndependent => Sampler != Sampler.Sobol;

    /// <summary>The independent groups of paths, whose spread gives the error bar.</summary>
    public int Groups => IsIndependent ? (int)Layout.Draws : Replicates;

    public static DrawRecipe Of(Recipe recipe) =>
        new(recipe.Scheme.Name, recipe.Sampler, recipe.Bridge, recipe.Variance, recipe.Steps, recipe.Paths, recipe.Replicates);

    /// <summary>Refuses a sample at so many horizons that memory or the sampler cannot hold.</summary>
    public DrawRecipe CheckedFor(int horizons)
    {
        Require.Within((double)Paths * horizons, 1, Limits.TableCells, "The number of paths times horizons");
        IncrementSource.Check(Sampler, Layout, factors: 1, Steps);
        return this;
    }
}

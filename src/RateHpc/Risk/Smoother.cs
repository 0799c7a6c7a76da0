namespace RateHpc;

/// <summary>Takes the jumps out of products, over widths that one block of pilot paths sets for every moved state alike.</summary>
internal static class Smoother
{
    /// <summary>Of a rate's deviation, on so many paths. It falls as their fifth root, which keeps its bias below Sobol's error.</summary>
    private const double Share = 0.15;

    private const double PathsOfShare = 1 << 16;
    private const double LargestShare = 0.3;

    /// <summary>A product without jumps is itself.</summary>
    public static Product[] Of(PricingJob job, Recipe recipe, Execution execution)
    {
        Product[] jumping = Array.FindAll(job.Products, product => product.Smoothing is not null);
        if (jumping.Length == 0)
            return job.Products;
        var timeline = new SharedTimeline(jumping);
        double share = Math.Min(LargestShare, Share * Scalar.Pow(PathsOfShare / recipe.Paths, 0.2));
        var surveys = PathSurvey.Of(job.Model, timeline.Observations, recipe.Key, execution);
        RateSpread[] SpreadsOf(Product product)
        {
            var (shared, slots) = timeline.PlacementOf(product);
            SampleRange BondAt(int own) => surveys[shared[own]].Bonds[slots[own][0]];
            return [.. product.Timeline.Select((at, own) => OfRate(BondAt(own), tenor: at.Maturities[0] - at.Time, share))];
        }
        return Array.ConvertAll(job.Products, product => product.Smoothing?.Invoke(SpreadsOf(product)) ?? product);
    }

    /// <summary>L = (1/P − 1)/δ falls by 1/(δP²) for each unit of P.</summary>
    private static RateSpread OfRate(SampleRange bond, double tenor, double share) =>
        new(share * bond.Deviation / (tenor * bond.Mean * bond.Mean), (1 / bond.Highest - 1) / tenor, (1 / bond.Lowest - 1) / tenor);
}

namespace RateHpc;

/// <summary>Chooses whatever the user left open, and runs the job.</summary>
internal static class PricingRun
{
    /// <summary>The share of the tolerance that the sampling error may fill, which leaves room for stopping on a lucky estimate of it.</summary>
    private const double Safety = 0.9;

    /// <summary>Work in one-factor steps: the limit of a run to a tolerance, and what is spent by default, or on one that cannot get there.</summary>
    private const double MostWork = 1L << 38,
        DefaultWork = 1L << 28;

    public static (Recipe Recipe, PriceTally MomentTree) Of(PricingJob job, Shard shard, Execution execution)
    {
        Refusals.CheckTolerance(job.First, job.Options, shard);
        var (options, recipe) = (job.Options, job.First);
        if (options.Tolerance is { } tolerance)
            return ToTolerance(job, tolerance, execution);
        double[]? bias = recipe.Scheme.Order is null ? new double[job.Products.Length] : null;
        if (bias is null && options.Steps is null)
        {
            // Coins take the steps that Gaussian increments would need; their own bias is not measured.
            var pilot = new BiasControl(job, execution.Silent).Refine(
                recipe.Sampler == Sampler.Coin ? recipe with { Sampler = Sampler.Pseudo } : recipe,
                null
            );
            (recipe, bias) =
                recipe.Sampler == Sampler.Coin ? (pilot.Recipe with { Sampler = Sampler.Coin }, null) : (pilot.Recipe, pilot.Bias);

            // Where paths are long, the default is fewer of them and not longer steps.
            while (options.Paths is null && recipe.Paths > 8192 && recipe.Paths * pilot.WorkPerPath > DefaultWork)
                recipe = recipe with { Paths = recipe.Paths / 2 };
        }
        return (recipe, Run(job, recipe, bias, shard, execution));
    }

    private static (Recipe, PriceTally) ToTolerance(PricingJob job, double tolerance, Execution execution)
    {
        var pilot = new BiasControl(job, execution.Silent).Refine(job.First, tolerance);
        var recipe = pilot.Recipe;
        bool sobol = recipe.Sampler == Sampler.Sobol;
        long unit = (long)recipe.Mirrors * recipe.Replicates;
        double most = job.Options.MaxPaths is { } given
            ? Require.Within(given, 2 * unit, Limits.Paths, "max-paths")
            : Math.Min(MostWork / pilot.WorkPerPath, Limits.Paths);

        // Sobol replicates hold a power of two points.
        long Whole(double paths)
        {
            double points = Math.Ceiling(Math.Clamp(paths, 1, Limits.Paths) / unit),
                limit = Math.Min(Math.Floor(most / unit), sobol ? 1L << SobolDirections.Bits : Limits.Paths);
            return unit
                * (
                    sobol
                        ? Math.Min((long)System.Numerics.BitOperations.RoundUpToPowerOf2((ulong)points), 1L << (int)long.Log2((long)limit))
                        : (long)Math.Min(points, limit)
                );
        }
        double Shortfall(Func<int, double> halfWidth) =>
            Enumerable.Range(0, pilot.Bias.Length).Max(i => halfWidth(i) / Math.Max(1e-300, Safety * (tolerance - pilot.Bias[i])));
        double shortfall = Shortfall(i => pilot.Estimates[i].HalfWidth95!.Value);
        for (long paths = pilot.Paths, least = paths; ; least = paths + paths / 4)
        {
            bool hopeless =
                job.Options.MaxPaths is null
                && !(Math.Max(job.LeastPaths(recipe), paths * Scalar.Pow(shortfall, sobol ? 1 / 1.5 : 2)) <= most);
            double wanted = 1.1 * paths * Math.Min(sobol ? 32 : 1e12, Scalar.Pow(shortfall, 1 / BiasControl.Rate(recipe)));
            paths = Whole(Math.Max(least, hopeless ? DefaultWork / pilot.WorkPerPath : Math.Max(wanted, job.LeastPaths(recipe))));
            var tally = Run(job, recipe with { Paths = paths }, pilot.Bias, Shard.Whole, execution);
            var estimates = tally.Estimates();
            shortfall = Shortfall(i => estimates[i].Upper!.Value - estimates[i].Price);
            if (shortfall <= 1 || hopeless || Whole(2.0 * paths) == paths)
                return (recipe with { Paths = paths }, tally);
        }
    }

    private static PriceTally Run(PricingJob job, Recipe recipe, double[]? bias, Shard shard, Execution execution)
    {
        var plan = job.Plan(recipe);
        var tally = plan.Run(shard, execution);
        double?[] bounds = new double?[job.Products.Length],
            exact = new double?[bounds.Length];
        for (int i = 0; i < bounds.Length; i++)
            (bounds[i], exact[i]) = (bias?[i], job.Model.Formulas.Value(job.Products[i]));
        double pathsForTail = Math.Min(job.LeastPaths(recipe), double.MaxValue);
        return new([.. tally.Nodes], plan.Controls.Regressions, recipe.IsIndependent, bounds, exact)
        {
            MissesTail = recipe.Paths < pathsForTail,
            PathsForTail = pathsForTail,
            ModelNote = job.Model.Note,
        };
    }
}

namespace RateHpc;

/// <summary>Chooses whatever the user left open, and runs the job.</summary>
internal static class PricingRun
{
    /// <summary>The default number of paths is halved to fit the default work, but not below this.</summary>
    private const long FewestDefaultPaths = 8192;

    public static (Recipe Recipe, PriceTally Tally) Of(PricingJob job, Shard shard, Execution execution)
    {
        Refusals.CheckTolerance(job.First, job.Options, shard);
        if (job.Options.Tolerance is { } tolerance)
            return ToTolerance(job, job.First, tolerance, execution);
        var (recipe, bias) = ChooseSteps(job, execution);
        return (recipe, Run(job, recipe, bias, shard, execution));
    }

    /// <summary>The bias is null where it is not known.</summary>
    private static (Recipe Recipe, double[]? Bias) ChooseSteps(PricingJob job, Execution execution)
    {
        var first = job.First;
        if (!first.Scheme.HasBias)
            return (first, Array.ConvertAll(job.Products, job.Plan(first).TableError));
        if (job.Options.Steps is not null)
            return (first, null);

        // Coins take the steps that Gaussian increments would need; their own bias is not measured.
        bool coins = first.Sampler == Sampler.Coin;
        var pilot = new BiasControl(job, execution.Silent).Refine(coins ? first with { Sampler = Sampler.Pseudo } : first);
        var recipe = coins ? pilot.Recipe with { Sampler = Sampler.Coin } : pilot.Recipe;

        // Where paths are long, the default is fewer of them and not longer steps.
        while (job.Options.Paths is null && recipe.Paths > FewestDefaultPaths && recipe.Paths * pilot.WorkPerPath > PathBudget.DefaultWork)
            recipe = recipe with { Paths = recipe.Paths / 2 };
        return (recipe, coins ? null : pilot.Bias);
    }

    /// <summary>Duality gaps that a run has measured, at the first recipe's level of training, stand in for those of the pilots.</summary>
    private static (Recipe, PriceTally) ToTolerance(
        PricingJob job,
        Recipe first,
        double tolerance,
        Execution execution,
        double[]? gaps = null
    )
    {
        var outlook = new Outlook(job, execution);
        var pilot = new BiasControl(job, execution.Silent, outlook) { KnownGaps = gaps }.Refine(first);
        double pathsForTail = job.LeastPaths(pilot.Recipe);
        var budget = new PathBudget(pilot, tolerance, job.Options.MaxPaths, pathsForTail);
        double[] halfWidths = Array.ConvertAll(pilot.Prices, price => price.HalfWidth95!.Value);
        outlook.After(pilot.Recipe with { Paths = pilot.Paths }, halfWidths.Max(), pathsForTail, pilot.Gaps.Max());
        var next = budget.After(pilot.Paths, budget.Shortfall(halfWidths), least: BiasControl.FirstPilotPaths);
        while (true)
        {
            var recipe = pilot.Recipe with { Paths = next.Paths };
            var tally = Run(job, recipe, pilot.Bias, Shard.Whole, execution);
            var estimates = tally.Estimates();

            // A gap comes from rare paths, so a run measures it better than its pilot.
            var planned = pilot;
            pilot = pilot with { Gaps = Array.ConvertAll(estimates, estimate => estimate.Exercise?.GapBound ?? 0) };
            budget = new(pilot, tolerance, job.Options.MaxPaths, pathsForTail);
            if (budget.Shortfall(estimates.Select(estimate => estimate.HalfWidth + estimate.Unseen)) <= 1)
                return (recipe, tally);
            if (TrainingRule.Harder(pilot.Recipe, pilot.Gaps.Max(), tolerance) is { } harder)
                return ToTolerance(job, harder, tolerance, execution);
            if (gaps is null && TrainingRule.WasMisjudged(planned, pilot, tolerance))
                return ToTolerance(job, pilot.Recipe, tolerance, execution, pilot.Gaps);
            if (next.IsLast || pilot.Gaps.Max() >= tolerance)
                return (recipe, tally);
            halfWidths = Array.ConvertAll(estimates, estimate => estimate.HalfWidth);
            double unseen = budget.Shortfall(estimates.Select(estimate => estimate.Unseen));
            outlook.After(recipe, halfWidths.Max(), Math.Max(pathsForTail, unseen * recipe.Paths), pilot.Gaps.Max());
            next = budget.After(next.Paths, budget.Shortfall(halfWidths), PathBudget.LeastAfter(next.Paths, unseen));
        }
    }

    private static PriceTally Run(PricingJob job, Recipe recipe, double[]? bias, Shard shard, Execution execution)
    {
        var plan = job.Plan(recipe) with { TotalWeights = BookTotal.RowWeights(job, recipe, execution) };
        var (moments, ends) = plan.Run(shard, execution);
        var formulas = job.Model.Formulas;
        double?[] bounds = new double?[job.Products.Length];
        double?[] exact = new double?[job.Products.Length];
        for (int i = 0; i < bounds.Length; i++)
            bounds[i] = bias?[i];
        Driver.ForEach(exact.Length, execution.Silent, i => exact[i] = formulas.Value(job.Products[i]));

        // A shard's metadata cannot hold an infinity.
        double pathsForTail = Math.Min(job.LeastPaths(recipe), double.MaxValue);
        return new([.. moments.Nodes], plan.Controls.Regressions, recipe.IsIndependent, bounds, exact)
        {
            MissesTail = recipe.Paths < pathsForTail,
            PathsForTail = pathsForTail,
            ModelNote = job.Model.Note,
            Ends = [.. ends.Select((own, i) => job.HasLightTail(recipe, i) ? [] : own)],
            Notionals = job.Notionals,
            HasTotalRow = plan.TotalWeights is not null,
            Traits = [.. job.Products.Zip(job.Exercise.Traits, (product, exercise) => PriceTraits.Of(product, recipe.Scheme, exercise))],
            RulesDigest = plan.Exercise is null ? null : ExerciseRule.Digest(plan.Exercise.Rules(execution).Values),
            SchemeCaution = recipe.Scheme.Caution(job.Horizon),
        };
    }
}

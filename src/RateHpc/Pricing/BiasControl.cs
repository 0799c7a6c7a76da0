namespace RateHpc;

/// <summary>
/// Refines the time step, and an HJM curve's maturity step, until a bound on the bias is small enough. The bound comes from a pilot
/// that runs each step and its half on the same increments. No closed form of the thing priced is looked at.
/// </summary>
internal sealed class BiasControl(PricingJob job, Execution execution)
{
    private const long FirstPilot = 2048;

    /// <summary>Work is counted in steps of a one-factor model, which take about a nanosecond.</summary>
    private const double SearchWork = 1 << 23,
        PilotWork = 1L << 31,
        PathWork = 1 << 17,
        DefaultPathWork = 1 << 14;

    /// <summary>Sobol errors are assumed to fall as paths to this power, between the ½ that is certain and the 1 that is usual.</summary>
    public static double Rate(Recipe recipe) => recipe.Sampler == Sampler.Sobol ? 0.8 : 0.5;

    /// <summary>Aims at 40% of the tolerance, or without one at the standard error of the recipe's paths. A pilot that overflows is tried on shorter steps.</summary>
    public Pilot Refine(Recipe recipe, double? tolerance)
    {
        for (int retries = 0; ; retries++)
        {
            try
            {
                return RefineFrom(recipe, tolerance);
            }
            catch (InvalidInputException error)
                when (error.IsOverflow && retries < 3 && recipe.Steps < 4096 && recipe.Scheme.Order is not null)
            {
                recipe = job.WithSteps(recipe, 4 * recipe.Steps);
            }
        }
    }

    private Pilot RefineFrom(Recipe recipe, double? tolerance)
    {
        double? order = recipe.Scheme.Order;
        for (long paths = FirstPilot; ;)
        {
            var pilot = recipe with
            {
                Key = recipe.Key.Pilot,
                Paths = paths,
                Replicates = recipe.Sampler == Sampler.Sobol ? Recipe.DefaultReplicates : 1,
            };
            var plan = job.Plan(pilot);
            var estimates = plan.Estimate(execution);
            double work = plan.WorkPerPath;

            // An option that no path has exercised shows neither error nor bias.
            if (
                tolerance is not null
                && paths * work < SearchWork
                && estimates.Index().Any(one => one.Item.Price.Mean == 0 && !job.Products[one.Index].IsLinear)
            )
            {
                paths *= 8;
                continue;
            }
            Probe[] inTime = order is null
                ? new Probe[estimates.Length]
                : Measure(job.PlanDifference(pilot, pilot.Method, 2), estimates, order.Value);
            Probe[] inMaturity =
                !recipe.Scheme.HasMaturityGrid
                    ? new Probe[estimates.Length]
                    : Measure(
                        job.PlanDifference(pilot, pilot.Method with { MaturityStep = pilot.Method.MaturityStep / 2 }, 1),
                        estimates,
                        1
                    );
            double[] targets = Array.ConvertAll(estimates, one =>
                0.4 * tolerance ?? Math.Max(1e-12, one.Price.Error!.Value * Scalar.Pow((double)paths / recipe.Paths, Rate(recipe)))
            );
            int worst = Worst(i => (inTime[i].Bound + inMaturity[i].Bound) / targets[i]),
                widest = Worst(i => inMaturity[i].Bound / targets[i]);

            // With more steps than the pilot's, the bound falls by the order that is trusted.
            Pilot Result(Recipe chosen)
            {
                double growth = (double)chosen.Steps / recipe.Steps,
                    fall = Scalar.Pow(growth, -Trusted(order ?? 1));
                double[] bias = new double[estimates.Length];
                for (int i = 0; i < bias.Length; i++)
                    bias[i] =
                        fall * inTime[i].Bound
                        + inMaturity[i].Bound
                        + job.Products[i].BondExposure * plan.BondError;
                return new(chosen, bias, Array.ConvertAll(estimates, estimate => estimate.Price), paths, work * growth);
            }
            if (inTime[worst].Bound + inMaturity[worst].Bound <= targets[worst])
                return Result(recipe);

            double room = (tolerance is null ? DefaultPathWork : PathWork) / work;

            // Closer nodes also change the error of a time step that crosses them, so long steps are shortened first.
            bool stepsFirst =
                inTime[widest].Bound > inMaturity[widest].Bound / 2
                || 4 * recipe.Refinement * plan.Paths.Grid.Horizon > recipe.Steps * recipe.Method.MaturityStep;
            if (
                inMaturity[widest].Bound > targets[widest] / 2
                && ((stepsFirst ? null : FinerMaturities(recipe, room)) ?? FinerSteps(recipe, 2, room)) is { } closer
            )
            {
                recipe = closer;
                continue;
            }
            double excess = inTime[worst].Bound / Math.Max(targets[worst] / 2, targets[worst] - inMaturity[worst].Bound),
                enough = Scalar.Pow(excess, 1 / Trusted(order ?? 1));
            double expectedPaths = tolerance is { } allowed
                ? Math.Max(paths, paths * Scalar.Pow(3.5 * estimates[worst].Price.Error!.Value / allowed, 1 / Rate(recipe)))
                : recipe.Paths;
            if (excess <= 1)
                return Result(recipe);
            if (!inTime[worst].IsNoise)
            {
                if (
                    FinerSteps(
                        recipe,
                        Math.Clamp(1.1 * Scalar.Pow(excess, 1 / Math.Max(1, order!.Value)), 1.5, 8),
                        Math.Min(room, PilotWork / paths / work)
                    )
                    is not { } finer
                )
                    return Result(FinerSteps(recipe, enough, room) ?? recipe);
                recipe = finer;
            }
            // A bound that is mostly noise is lowered by a larger pilot, until that would cost more than steps enough to make up for it.
            else if (
                4 * paths * work <= PilotWork
                && !(paths > job.Options.MaxPaths)
                && (tolerance is not null || 16 * paths <= expectedPaths)
                && (enough > room || 32 * paths < expectedPaths * (enough - 1))
            )
                paths *= 4;
            else
                return Result(FinerSteps(recipe, Math.Max(1.25, enough), room) ?? recipe);
        }
    }

    /// <summary>No order above 1 is trusted, since a coarse grid may not show it yet.</summary>
    private static double Trusted(double order) => Math.Min(1, order);

    private int Worst(Func<int, double> size)
    {
        int worst = 0;
        for (int i = 1; i < job.Products.Length; i++)
            worst = size(i) > size(worst) ? i : worst;
        return worst;
    }

    private Recipe? FinerMaturities(Recipe recipe, double room) =>
        job.Options.MaturityStep is not null || room < 2 || recipe.Method.MaturityStep < 0.01
            ? null
            : recipe with
            {
                Method = recipe.Method with { MaturityStep = recipe.Method.MaturityStep / 2 },
            };

    private Recipe? FinerSteps(Recipe recipe, double growth, double room)
    {
        if (recipe.Sampler == Sampler.Sobol)
            room = Math.Min(room, (SobolDirections.Dimensions - 4.0) / recipe.Scheme.Factors / recipe.Steps);
        return Math.Min(room, growth) is >= 1.25 and var allowed ? job.WithSteps(recipe, (int)Math.Ceiling(recipe.Steps * allowed)) : null;
    }

    /// <summary>A bias of order p is 1/(1 − 2⁻ᵖ) times its change under halving: twice the change, at the trusted order of 1.</summary>
    private Probe[] Measure(PricingPlan difference, ControlledMean[] estimates, double order)
    {
        var changes = difference.Changes(estimates, execution);
        double factor = 1 / (1 - Scalar.Pow(2, -Trusted(order)));
        var probes = new Probe[estimates.Length];
        for (int i = 0; i < probes.Length; i++)
        {
            var (change, error, _) = changes[i];
            probes[i] = new(factor * (Math.Abs(change) + 2 * error!.Value), 3 * error > Math.Abs(change));
        }
        return probes;
    }

    /// <summary>The recipe chosen, each instrument's bound on its bias, and what the last pilot saw.</summary>
    internal sealed record Pilot(Recipe Recipe, double[] Bias, MeanEstimate[] Estimates, long Paths, double WorkPerPath);

    private readonly record struct Probe(double Bound, bool IsNoise);
}

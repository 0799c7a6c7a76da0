namespace RateHpc;

/// <summary>
/// Refines the time step, and an HJM curve's maturity step, until a bound on the bias is small enough. The bound comes from a pilot
/// that runs each step and its half on the same increments. No closed form of the thing priced is looked at.
/// </summary>
internal sealed class BiasControl(PricingJob job, Execution execution)
{
    private const long FirstPilot = 2048;

    /// <summary>Work is counted in steps of a one-factor model, which take about a nanosecond.</summary>
    private const double PilotWork = 1L << 29, PathWork = 1 << 17, DefaultRunWork = 1L << 28;

    /// <summary>Sobol errors are assumed to fall as paths to this power, between the ½ that is certain and the 1 that is usual.</summary>
    public static double Rate(Recipe recipe) => recipe.Sampler == Sampler.Sobol ? 0.8 : 0.5;

    /// <summary>Aims at a third of the tolerance, or without one at the standard error of the recipe's paths.</summary>
    public Pilot Refine(Recipe recipe, double? tolerance)
    {
        for (long paths = FirstPilot; ;)
        {
            var pilot = recipe with { Key = recipe.Key.Pilot, Paths = paths, Replicates = recipe.Sampler == Sampler.Sobol ? Recipe.DefaultReplicates : 1 };
            var legs = job.Plan(pilot);
            var estimates = job.Estimate(legs, execution);
            double work = legs.WorkPerPath;

            // An option that no path has exercised shows neither error nor bias.
            if (tolerance is not null && paths * work < PilotWork / 64 && estimates.Index().Any(one => one.Item.Price.Mean == 0 && !job.Instruments[one.Index].IsLinear))
            {
                paths *= 8;
                continue;
            }
            Probe[] inTime = job.Model.Order(recipe.Method.Scheme) is { } order ? Measure(job.PlanDifference(pilot, pilot.Method, 2), estimates, order) : new Probe[estimates.Length];
            Probe[] inMaturity = job.Model.Family != ModelFamily.ForwardCurve ? new Probe[estimates.Length]
                : Measure(job.PlanDifference(pilot, pilot.Method with { MaturityStep = pilot.Method.MaturityStep / 2 }, 1), estimates, 1);
            double[] bias = new double[estimates.Length];
            double excess = 0, expectedPaths = recipe.Paths;
            int worst = 0;
            for (int i = 0; i < bias.Length; i++)
            {
                double error = estimates[i].Price.Error!.Value, exposure = job.Instruments[i].Claims.Sum(claim => claim.Bonds.Sum(flow => Math.Abs(flow.Amount)));
                double target = tolerance / 3 ?? Math.Max(1e-12, error * Scalar.Pow((double)paths / recipe.Paths, Rate(recipe))), refinable = inTime[i].Bound + inMaturity[i].Bound;
                bias[i] = refinable + exposure * legs.Paths.Legs[0].Plan.BondError;
                if (refinable / target <= excess) continue;
                (excess, worst) = (refinable / target, i);
                if (tolerance is { } allowed) expectedPaths = paths * Scalar.Pow(3.3 * error / allowed, 1 / Rate(recipe));
            }
            var result = new Pilot(recipe, bias, Array.ConvertAll(estimates, estimate => estimate.Price), paths, work);
            if (excess <= 1) return result;

            bool byMaturity = inMaturity[worst].Bound > inTime[worst].Bound;
            double room = Math.Min(PathWork, tolerance is null ? DefaultRunWork / Math.Min(recipe.Paths, 1 << 18) : PilotWork / paths) / work;
            var finer = byMaturity ? FinerMaturities(recipe, room) : FinerSteps(recipe, excess, room);
            bool noisy = (byMaturity ? inMaturity : inTime)[worst].IsNoise, affordable = 4 * paths * work <= PilotWork;
            if (noisy && affordable && (8 * paths <= expectedPaths || (finer is null && tolerance is not null))) paths *= 4;
            else if (finer is not null) recipe = finer;
            else return result;
        }
    }

    private Recipe? FinerMaturities(Recipe recipe, double room) => job.Options.MaturityStep is not null || room < 2 || recipe.Method.MaturityStep < 0.01 ? null
        : recipe with { Method = recipe.Method with { MaturityStep = recipe.Method.MaturityStep / 2 } };

    private Recipe? FinerSteps(Recipe recipe, double excess, double room)
    {
        if (recipe.Sampler == Sampler.Sobol) room = Math.Min(room, (SobolDirections.Dimensions - 2.0) / job.Model.Factors(recipe.Method.Scheme) / recipe.Steps);
        double growth = Math.Min(room, Math.Clamp(1.1 * Scalar.Pow(excess, 1 / Math.Max(1, job.Model.Order(recipe.Method.Scheme) ?? 1)), 1.5, 8));
        return growth < 1.25 ? null : job.WithSteps(recipe, (int)(recipe.Steps * growth));
    }

    /// <summary>A bias of order p is 1/(1 − 2⁻ᵖ) times its change under halving. No order above 1 is trusted, which doubles the change at least.</summary>
    private Probe[] Measure(PricingJob.Legs difference, (MeanEstimate Price, double[] Weights)[] estimates, double order)
    {
        var sample = job.Run(difference, Shard.Whole, execution).Total();
        double factor = 1 / (1 - Scalar.Pow(2, -Math.Min(1, order)));
        var probes = new Probe[estimates.Length];
        for (int i = 0; i < probes.Length; i++)
        {
            var (change, error, _) = sample.Estimate(i, estimates[i].Weights, difference.Recipe.Sampler != Sampler.Sobol);
            probes[i] = new(factor * (Math.Abs(change) + 2 * error!.Value), 2 * error > Math.Abs(change));
        }
        return probes;
    }

    /// <summary>The recipe chosen, each instrument's bound on its bias, and what the last pilot saw.</summary>
    internal sealed record Pilot(Recipe Recipe, double[] Bias, MeanEstimate[] Estimates, long Paths, double WorkPerPath);

    private readonly record struct Probe(double Bound, bool IsNoise);
}

namespace RateHpc;

/// <summary>
/// Refines the time step, and an HJM curve's maturity step, until a bound on the bias is small enough. The bound comes from a pilot
/// that runs each step and its half on the same increments. No closed form of the thing priced is looked at.
/// </summary>
internal sealed class BiasControl(PricingJob job, Execution execution, Outlook? outlook = null)
{
    public const long FirstPilotPaths = 2048;

    /// <summary>The search for paths on which an option pays: how fast the pilot grows, and the work at which it gives up.</summary>
    private const int SearchGrowth = 8;
    private const double SearchWork = 1 << 23;

    /// <summary>An option that is fewer standard errors than this above zero has paid on a handful of paths.</summary>
    private const double ErrorsInPrice = 4;

    /// <summary>A pilot that overflows is tried again, so many times, on so many times the steps, unless it has plenty already.</summary>
    private const int OverflowRetries = 3;
    private const int OverflowGrowth = 4;
    private const int PlentyOfSteps = 4096;

    /// <summary>Each instrument's duality gap, where a run has measured it better than a pilot can.</summary>
    public double[]? KnownGaps { get; init; }

    public PilotOutcome Refine(Recipe recipe)
    {
        for (int retries = 0; ; retries++)
        {
            bool mayRetry = retries < OverflowRetries && recipe.Steps < PlentyOfSteps && recipe.Scheme.HasBias;
            try
            {
                return RefineFrom(recipe);
            }
            catch (InvalidInputException error) when (error.IsOverflow && mayRetry)
            {
                recipe = job.WithSteps(recipe, OverflowGrowth * recipe.Steps);
            }
        }
    }

    private PilotOutcome RefineFrom(Recipe recipe)
    {
        var pilot = RunPilot(recipe, FirstPilotPaths);
        while (true)
        {
            outlook?.After(pilot);
            var next = new RefinementRule(job, pilot).Next();
            if (next.PilotPaths is not { } paths)
                return pilot.Settle(next.Recipe);
            pilot = RunPilot(next.Recipe, paths);
        }
    }

    private Pilot RunPilot(Recipe recipe, long paths)
    {
        var trial = recipe.AsPilot(paths);
        var plan = job.Plan(trial);
        var prices = plan.Estimate(execution);

        if (paths * plan.WorkPerPath < SearchWork && prices.Where((price, i) => IsRare(price.Price, job.Products[i], paths)).Any())
            return RunPilot(recipe, SearchGrowth * paths);
        double[] gaps = KnownGaps ?? Array.ConvertAll(prices, price => price.Gap);
        if (TrainingRule.Harder(recipe, gaps.Max(), job.Options.Tolerance) is { } harder)
            return RunPilot(harder, paths);

        var none = new BiasProbe[prices.Length];
        var inTime = recipe.Scheme.HasBias ? ProbeTimeStep(trial, prices) : none;
        var inMaturity = recipe.Scheme.HasMaturityGrid ? ProbeMaturityStep(trial, prices) : none;
        var readings = new PilotReading[prices.Length];
        for (int i = 0; i < readings.Length; i++)
        {
            readings[i] = new(prices[i].Price, inTime[i], inMaturity[i], plan.TableError(job.Products[i]))
            {
                Gap = gaps[i],
                NegligibleBias = job.Products[i].NegligibleBias,
            };
        }
        return new(recipe, paths, plan.WorkPerPath, readings) { FixedWork = plan.FixedWork };
    }

    /// <summary>Where one halving leaves a tolerance unmet, the halving before it is run too, and may show an order above 1.</summary>
    private BiasProbe[] ProbeTimeStep(Recipe trial, ControlledMean[] prices)
    {
        MeanEstimate[] Halving(Recipe from) => job.PlanDifference(from, from.Method, refinement: 2).Changes(prices, execution);
        double order = Pilot.TrustedOrder(trial);
        var changes = Halving(trial);
        var probes = Array.ConvertAll(changes, change => BiasProbe.Of(change, order));
        var coarser = job.WithSteps(trial, trial.Steps / 2);
        bool canHalve = 2 * coarser.Steps <= trial.Steps + trial.Refinement && trial.Scheme.MayShowOrder2;
        if (!canHalve || !Array.Exists(probes, probe => probe.Bound > RefinementRule.BiasShare * job.Options.Tolerance))
            return probes;
        var before = Halving(coarser);
        for (int i = 0; i < probes.Length; i++)
            probes[i] = BiasProbe.Of(before[i], changes[i], order);
        return probes;
    }

    private BiasProbe[] ProbeMaturityStep(Recipe trial, ControlledMean[] prices)
    {
        var closerNodes = trial.Method with { MaturityStep = trial.Method.MaturityStep / 2 };
        var changes = job.PlanDifference(trial, closerNodes, refinement: 1).Changes(prices, execution);
        return Array.ConvertAll(changes, change => BiasProbe.Of(change, order: 1));
    }

    /// <summary>An option that hardly a path has exercised shows neither its error nor its bias, if it is worth enough to matter.</summary>
    private bool IsRare(MeanEstimate price, Product product, long paths) =>
        Math.Abs(price.Mean) <= ErrorsInPrice * price.Error && TailCheck.UnseenDraws * product.PayoffSize / paths > job.Options.Tolerance;
}

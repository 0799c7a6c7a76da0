namespace RateHpc;

/// <summary>The error of a forecast's mean over independent runs. Slope is fitted over the rows of the same horizon and sampler.</summary>
internal sealed record RmseRow(int Horizon, Recipe Recipe, long Paths, double Rmse, double RmseError, double? Slope = null)
{
    /// <summary>The mean of the first run, with the spread of the runs as its error. More paths extend that run.</summary>
    public MeanEstimate Estimate { get; init; }

    /// <summary>The scheme's exact mean, where it is known. The error is otherwise against the mean of all runs.</summary>
    public double? Exact { get; init; }

    public string Sampler =>
        Recipe.Sampler == RateHpc.Sampler.Pseudo ? "pseudo"
        : Recipe.Bridge ? "sobol-bridge"
        : "sobol";
}

/// <summary>How the error of a forecast falls with the paths (Cziraky and Kucherenko).</summary>
internal static class RmseStudy
{
    private static readonly (Sampler Sampler, bool Bridge)[] Samplers = [
        (Sampler.Pseudo, false),
        (Sampler.Sobol, false),
        (Sampler.Sobol, true),
    ];

    public static RmseRow[] Of(
        Model model,
        SimulationOptions options,
        double dt,
        int[] horizons,
        long[] pathCounts,
        int runs,
        Execution execution
    )
    {
        Require.Within(runs, 2, Limits.Replicates);
        Require.StepsAhead(horizons.Max(), dt);
        var scheme = (model.Find(Scheme.Euler) ?? model.Schemes[0]).Name;
        RmseRow Row(int horizon, Sampler sampler, bool bridge, long paths)
        {
            var all = options with { Sampler = sampler, Bridge = bridge, Paths = paths * runs };
            var recipe = ScenarioRecipe.For(model, all, scheme, sampler, horizon, paths * runs);
            return Measure(model, recipe with { Replicates = runs }, dt, horizon, execution);
        }
        var rows = new List<RmseRow>();
        foreach (int horizon in horizons)
        {
            foreach (var (sampler, bridge) in Samplers)
            {
                var line = Array.ConvertAll(pathCounts, paths => Row(horizon, sampler, bridge, paths));
                double? slope = LogSlope.Of(line.Select(row => ((double)row.Paths, row.Rmse)));
                rows.AddRange(line.Select(row => row with { Slope = slope }));
            }
        }
        return [.. rows];
    }

    /// <summary>Each replicate of the recipe is one run.</summary>
    private static RmseRow Measure(Model model, Recipe recipe, double dt, int horizon, Execution execution)
    {
        int runs = recipe.Replicates;
        var moments = new Moments([1]);
        var scenarios = new Scenarios(model, recipe, horizon * dt, [horizon], []);
        var observers = scenarios.Paths.Visit(recipe.Key, Shard.Whole, execution, _ => new RateMeans(moments, recipe.Layout));
        var sample = MomentObserver.Join(moments, observers).Total();

        double? known = model.Formulas.MeanAfter(recipe.Scheme.Name, dt, horizon);
        double centre = known ?? sample.Mean(0, 0);
        double[] means = [.. Enumerable.Range(0, runs).Select(run => sample.ReplicateMean(run, 0, [1]))];
        double[] squares = Array.ConvertAll(means, mean => Scalar.Square(mean - centre));
        double meanSquare = squares.Sum() / (known is null ? runs - 1 : runs);
        double spread = Math.Sqrt(squares.Sum(square => Scalar.Square(square - meanSquare)) / (runs - 1) / runs);
        double rmse = Math.Sqrt(meanSquare);
        return new(horizon, recipe, recipe.Paths / runs, rmse, rmse > 0 ? spread / (2 * rmse) : 0)
        {
            Estimate = new(means[0], sample.Estimate(0, [1], independent: false).Error * Math.Sqrt(runs), runs - 1),
            Exact = known,
        };
    }

    private sealed class RateMeans(Moments moments, SampleLayout layout) : MomentObserver(moments, layout)
    {
        public override void Observe<V>(int track, int observation, Snapshot snapshot) => Measure<V>(0, snapshot.Rate);
    }
}

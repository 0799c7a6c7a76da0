namespace RateHpc;

/// <summary>The error of a forecast's mean over independent runs. Slope is fitted over the rows of the same horizon and sampler.</summary>
internal sealed record RmseRow(
    int Horizon,
    Recipe Recipe,
    long Paths,
    double Rmse,
    double RmseError,
    bool AgainstKnownMean,
    double? Slope = null
)
{
    public string Sampler =>
        Recipe.Sampler == RateHpc.Sampler.Pseudo ? "pseudo"
        : Recipe.Bridge ? "sobol-bridge"
        : "sobol";
}

/// <summary>How the error of a forecast falls with the paths (Cziraky and Kucherenko).</summary>
internal static class RmseStudy
{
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
        var moments = new Moments([1]);
        RmseRow Measure(int horizon, Sampler sampler, bool bridge, long paths)
        {
            var best = (model.Find(Scheme.Euler) ?? model.Schemes[0]).Name;
            var recipe = ScenarioRecipe.For(
                model,
                options with
                {
                    Sampler = sampler,
                    Bridge = bridge,
                    Paths = paths * runs,
                },
                best,
                sampler,
                horizon,
                0
            ) with
            {
                Replicates = runs,
            };
            var scenarios = new Scenarios(model, recipe, horizon * dt, [horizon], []);
            var sample = MomentObserver
                .Join(moments, scenarios.Paths.Visit(recipe.Key, Shard.Whole, execution, _ => new RateMeans(moments, recipe.Layout)))
                .Total();
            double? known = model.Formulas.MeanAfter(recipe.Scheme.Name, dt, horizon);
            double[] squares =
            [
                .. Enumerable.Range(0, runs).Select(run => Scalar.Square(sample.ReplicateMean(run, 0, [1]) - (known ?? sample.Mean(0, 0)))),
            ];
            double meanSquare = squares.Sum() / (known is null ? runs - 1 : runs),
                spread = Math.Sqrt(squares.Sum(square => Scalar.Square(square - meanSquare)) / (runs - 1) / runs);
            return new(
                horizon,
                recipe,
                paths,
                Math.Sqrt(meanSquare),
                meanSquare > 0 ? spread / (2 * Math.Sqrt(meanSquare)) : 0,
                known is not null
            );
        }
        (Sampler Sampler, bool Bridge)[] samplers = [(Sampler.Pseudo, false), (Sampler.Sobol, false), (Sampler.Sobol, true)];
        return
        [
            .. horizons.SelectMany(horizon =>
                samplers.SelectMany(one =>
                {
                    var rows = Array.ConvertAll(pathCounts, paths => Measure(horizon, one.Sampler, one.Bridge, paths));
                    double? slope = LogSlope.Of(rows.Select(row => ((double)row.Paths, row.Rmse)));
                    return rows.Select(row => row with { Slope = slope });
                })
            ),
        ];
    }

    private sealed class RateMeans(Moments moments, SampleLayout layout) : MomentObserver(moments, layout)
    {
        public override void Observe<V>(int track, int observation, Snapshot snapshot) => Measure<V>(0, snapshot.Rate);
    }
}

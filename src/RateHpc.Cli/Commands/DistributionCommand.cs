namespace RateHpc.Cli;

internal static class DistributionCommand
{
    private static readonly string[] BoundNames = ["lower", "upper", "one_sided_lower", "one_sided_upper"];

    public static CommandInfo Info =>
        new(
            "study distribution",
            "The simulated rate at a horizon against its exact law, by steps and paths.",
            "ratehpc study distribution --model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.1 --horizon 1 --scheme euler --steps 2,10,100 --paths 1e4,1e5",
            [
                .. SharedFlags.Model,
                new("horizon", "YEARS", "The date of the distribution."),
                new("bins", "N", "Bins of the histogram (default 50)."),
                new("level", "P", "The confidence of the bounds (default 0.95)."),
                new("gap", "RATE", "Settled means this near the stationary upper bound (default 0.0001)."),
                .. SharedFlags.Sampling,
                .. SharedFlags.Stepping,
                .. SharedFlags.Common,
            ],
            Plan
        );

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var run = context.Record;
        var options = SimulationFlags.Read(flags.Without("steps", "paths"));
        double horizon = Require.Years(
            Require.Positive(flags.Number("horizon") ?? throw flags.Missing("horizon"), "horizon"),
            "horizon"
        );
        double level = flags.Number("level") ?? 0.95;
        double gap = Require.Positive(flags.Number("gap") ?? 1e-4, "gap");
        int bins = flags.Int("bins", 2, 100_000) ?? 50;
        Require.Level(level);
        int[] steps = flags.Each("steps", "1,10,100", one => one.Int("steps"));
        long[] paths = flags.Each("paths", "1e3,1e4,1e5", one => one.Count("paths", 2, 1 << 24));
        var model = ModelCatalogue.Read(context);
        var law = DistributionStudy.LawOf(model, horizon);
        var stationary = model.Formulas.LawAt(double.PositiveInfinity);
        double[] levels = DistributionStudy.Levels(level);
        JsonObject? Describe(Law? one) =>
            one is null
                ? null
                : new([
                    new("mean", one.Mean),
                    new("sd", one.Deviation),
                    .. BoundNames.Select((name, k) => KeyValuePair.Create(name, (JsonNode?)one.Quantile(levels[k]))),
                ]);
        string Sentence(Law one) =>
            $"mean {one.Mean:G5}, sd {one.Deviation:G5}, {100 * level:G4}% between {one.Quantile(levels[0]):G5} and {one.Quantile(levels[1]):G5}, above {one.Quantile(levels[2]):G5}, or below {one.Quantile(levels[3]):G5}.";
        return new(() =>
        {
            DistributionRow[] rows =
            [
                .. steps.SelectMany(count =>
                    paths.Select(size =>
                        DistributionStudy.Of(model, options with { Steps = count, Paths = size }, horizon, bins, level, context.Execution)
                    )
                ),
            ];
            RunRecord.AddRecipe(run, rows[0].Recipe, "steps", "paths");
            run["horizon"] = horizon;
            run["level"] = level;
            run["gap"] = gap;
            run["bins"] = bins;
            double? settles = DistributionStudy.SettlingTime(model, levels[1], gap);
            var table = new TableBuilder<DistributionRow>(rows)
                .Count("steps", row => row.Recipe.Steps)
                .Count("paths", row => row.Recipe.Paths)
                .Real("mean", row => row.Mean)
                .Real("std_error", row => row.KsPValue is null ? null : row.Deviation / Math.Sqrt(row.Recipe.Paths))
                .Real("sd", row => row.Deviation);
            foreach (var (k, name) in BoundNames.Index())
                table.Real(name, row => row.Bounds[k]);
            return new(
                table
                    .Real("squared_error", row => row.Histogram.SquaredError)
                    .Real("ks", row => row.Ks)
                    .Real("ks_p", row => row.KsPValue)
                    .Build()
            )
            {
                Summary = new()
                {
                    ["exact"] = Describe(law),
                    ["stationary"] = Describe(stationary),
                    ["settling_time"] = settles,
                },
                Headlines =
                [
                    $"Exact law at {horizon}: {Sentence(law)}",
                    .. stationary is null
                        ? []
                        : new[] { $"Stationary law: {Sentence(stationary)} The upper bound settles after {settles:G4} years." },
                ],
                Shown = ["steps", "paths", "mean", "sd", "lower", "upper", "squared_error", "ks", "ks_p"],
                Charts = () => StudyCharts.Distribution(rows, model.IsAsset),
            };
        });
    }
}

namespace RateHpc.Cli;

internal static class DistributionCommand
{
    private const int MostValuesVaried = 32;

    public static CommandInfo Info =>
        new(
            "study distribution",
            "The simulated rate against its exact law, by horizon, steps and paths.",
            "ratehpc study distribution --model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.1 --horizon 1 --scheme euler --steps 2,10,100 --paths 1e4,1e5",
            [
                .. SharedFlags.Model,
                new("horizon", "LIST", "The dates of the distribution, in years."),
                new("bins", "N", "Bins of the histogram (default 50)."),
                new("level", "P", "The confidence of the bounds (default 0.95)."),
                new("gap", "RATE", "Settled means this near the stationary upper bound (default 0.0001)."),
                new("vary", "KEY=A/B", "Give the settling time at these values of one key of the model, or two.", FlagKind.Repeated),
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
        if (flags.Given("horizon") is null)
            throw flags.Missing("horizon");
        double[] horizons = flags.Each("horizon", "", one => one.Number("horizon"));
        foreach (double horizon in horizons)
            Require.Years(Require.Positive(horizon), nameof(horizon));
        double level = flags.Number("level") ?? 0.95;
        double gap = Require.Positive(flags.Number("gap") ?? 1e-4, "gap");
        int bins = flags.Int("bins", 2, 100_000) ?? 50;
        Require.Level(level);
        int[] steps = flags.Each("steps", "1,10,100", one => one.Int("steps"));
        long[] paths = flags.Each("paths", "1e3,1e4,1e5", one => one.Count("paths", 2, 1 << 24));
        var varied = ReadVaried(flags);
        var model = ModelCatalogue.Read(context);
        foreach (double horizon in horizons)
            DistributionStudy.LawOf(model, horizon);
        var variations = InvalidInputException.Within("--vary", () => Settling.Variations(model, varied));
        return new(() =>
        {
            DistributionRow[] rows =
            [
                .. from horizon in horizons
                from count in steps
                from size in paths
                select DistributionStudy.Of(model, options with { Steps = count, Paths = size }, horizon, bins, level, context.Execution),
            ];
            RunRecord.AddRecipe(run, rows[0].Recipe, "steps", "paths");
            run["horizon"] = horizons is [var only] ? only : JsonView.List(horizons);
            run["level"] = level;
            run["gap"] = gap;
            run["bins"] = bins;
            double? Settles(Model one) => Settling.Time(one, DistributionStudy.Levels(level)[1], gap);
            var result = new DistributionView(level, model.Formulas.LawAt(double.PositiveInfinity), model.IsAsset).Of(rows, Settles(model));
            return varied.Length == 0
                ? result
                : SettlingView.Added(result, varied, variations.ConvertAll(one => new SettlingCase(one.Values, Settles(one.Model))));
        });
    }

    private static VariedParameter[] ReadVaried(CommandFlags flags)
    {
        static VariedParameter Read(string text)
        {
            string[] pair = text.Split('=', 2, StringSplitOptions.TrimEntries);
            double?[] values = pair.Length == 2 ? Array.ConvertAll(pair[1].Split('/'), CommandFlags.ParseNumber) : [null];
            if (values.Contains(null) || values.Length > MostValuesVaried)
                throw new InvalidInputException($"--vary must be a key and up to {MostValuesVaried} numbers, such as kappa=1/2/4, but is '{text}'.");
            return new(pair[0].ToLowerInvariant(), [.. values.OfType<double>().Distinct()]);
        }
        var varied = Array.ConvertAll(flags.All("vary"), Read);
        return varied.Length <= 2 && varied.DistinctBy(one => one.Name).Count() == varied.Length
            ? varied
            : throw new InvalidInputException("--vary makes a table, so it takes one key, or two different ones.");
    }
}

namespace RateHpc.Cli;

internal static class DistributionCommand
{
    public static CommandInfo Info =>
        new(
            "study distribution",
            "The simulated rate against its exact law, by horizon, steps and paths.",
            "ratehpc study distribution --model cir:r0=0.03,kappa=0.5,theta=0.04,sigma=0.1 --horizon 1 --scheme euler --steps 2,10,100 --paths 1e4,1e5",
            [
                .. SharedFlags.Model,
                new("horizon", "LIST", "The dates of the distribution, in years."),
                new("bins", "N", "Bins of the histogram (default 50)."),
                .. SettlingCommand.Bounds,
                .. SharedFlags.Sampling,
                .. SharedFlags.Stepping,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "model,horizon,scheme,steps,paths,report",
        };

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
        var (level, gap) = SettlingCommand.ReadBounds(flags);
        int bins = flags.Int("bins", 2, 100_000) ?? 50;
        int[] steps = flags.Each("steps", "1,10,100", one => one.Int("steps"));
        long[] paths = flags.Each("paths", "1e3,1e4,1e5", one => one.Count("paths", 2, 1 << 24));
        var model = ModelCatalogue.Read(context);
        foreach (double horizon in horizons)
            DistributionStudy.LawOf(model, horizon);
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
            var view = new DistributionView(level, model.Formulas.LawAt(double.PositiveInfinity), new(model.IsAsset));
            return view.Of(rows, Settling.Time(model, DistributionStudy.Levels(level)[1], gap));
        });
    }
}

namespace RateHpc.Cli;

internal static class RmseCommand
{
    public static CommandInfo Info =>
        new(
            "study rmse",
            "A forecast's error by the number of paths, for three samplers.",
            "ratehpc study rmse --model cir:r0=0.036,kappa=0.5,theta=0.04,sigma=0.02 --horizon 5,50 --paths 64,256,1024",
            [
                .. SharedFlags.Model,
                new("horizon", "LIST", "Steps ahead (default 5,50,250)."),
                new("dt", "YEARS", "The length of a step (default 1/250)."),
                new("paths", "LIST", "Paths in one run (default 64,256,1024,4096)."),
                new("runs", "N", "Independent runs per row (default 50)."),
                LadderFlags.Schemes,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "model,horizon,paths,runs,report",
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var run = context.Record;
        var options = SimulationFlags.Read(flags.Without("paths", "scheme"));
        var schemes = flags.EachGiven("scheme", one => one.Choice<Scheme>("scheme")).DefaultIfEmpty(Scheme.Auto);
        double dt = Require.Positive(flags.Number("dt") ?? 1.0 / 250, "dt");
        int runs = flags.Int("runs", 2, Limits.Replicates) ?? 50;
        int[] horizons = flags.Each("horizon", "5,50,250", one => one.Int("horizon"));
        long[] paths = flags.Each("paths", "64,256,1024,4096", one => one.Count("paths"));
        var model = ModelCatalogue.Read(context);
        return new(() =>
        {
            RmseRow[] Under(Scheme scheme) =>
                RmseStudy.Of(model, options with { Scheme = scheme }, dt, horizons, paths, runs, context.Execution);
            RmseRow[] rows = [.. schemes.SelectMany(Under)];
            run["scheme"] = string.Join(',', rows.Select(row => Names.Of(row.Recipe.Scheme.Name)).Distinct());
            run["dt"] = dt;
            run["runs"] = runs;
            run["horizon"] = JsonView.List(horizons.Select(horizon => (double)horizon));
            run["paths"] = JsonView.List(paths.Select(count => (double)count));
            return RmseView.Of(rows, runs, new(model.IsAsset));
        });
    }
}

namespace RateHpc.Cli;

internal static class RmseCommand
{
    public static CommandInfo Info =>
        new(
            "study rmse",
            "RMSE of a forecast against paths, for pseudo, Sobol, and Sobol with a bridge.",
            "ratehpc study rmse --model cir:r0=0.036,kappa=0.5,theta=0.04,sigma=0.02 --horizon 5,50 --paths 64,256,1024",
            [
                .. SharedFlags.Model,
                new("horizon", "LIST", "Steps ahead (default 5,50,250)."),
                new("dt", "YEARS", "The length of a step (default 1/250)."),
                new("paths", "LIST", "Paths in one run (default 64,256,1024,4096)."),
                new("runs", "N", "Independent runs per row (default 50)."),
                SharedFlags.Scheme,
                .. SharedFlags.Common,
            ],
            Plan
        );

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var run = context.Record;
        var options = SimulationFlags.Read(flags.Without("paths"));
        double dt = Require.Positive(flags.Number("dt") ?? 1.0 / 250, "dt");
        int runs = flags.Int("runs", 2, Limits.Replicates) ?? 50;
        int[] horizons = flags.Each("horizon", "5,50,250", one => one.Int("horizon"));
        long[] paths = flags.Each("paths", "64,256,1024,4096", one => one.Count("paths"));
        var model = ModelCatalogue.Read(context);
        return new(() =>
        {
            var rows = RmseStudy.Of(model, options, dt, horizons, paths, runs, context.Execution);
            run["scheme"] = Names.Of(rows[0].Recipe.Scheme.Name);
            run["dt"] = dt;
            run["runs"] = runs;
            run["horizon"] = JsonView.List(horizons.Select(horizon => (double)horizon));
            run["paths"] = JsonView.List(paths.Select(count => (double)count));
            return new(
                new TableBuilder<RmseRow>(rows)
                    .Count("horizon", row => row.Horizon)
                    .Text("sampler", row => row.Sampler)
                    .Count("paths", row => row.Paths)
                    .Real("rmse", row => row.Rmse)
                    .Real("rmse_se", row => row.RmseError)
                    .Real("slope", row => row.Slope)
                    .Build()
            )
            {
                Headlines =
                [
                    $"The error of the mean rate over {runs} runs, against {(rows[0].AgainstKnownMean ? "the scheme's exact mean" : "the mean of all runs")}. slope is that of ln rmse on ln paths.",
                ],
                Charts = () => StudyCharts.Rmse(rows),
            };
        });
    }
}

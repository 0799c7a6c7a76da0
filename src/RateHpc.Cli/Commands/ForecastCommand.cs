namespace RateHpc.Cli;

internal static class ForecastCommand
{
    public const int DefaultWindow = 250,
        DefaultHorizon = 5;

    public static CommandInfo Info =>
        new(
            "forecast",
            "Fit the latest window of a series and simulate it forward.",
            "ratehpc forecast sample --series 1Y --horizon 20",
            [.. SharedFlags.Fitting, new("horizon", "N", "Observations ahead (default 5)."), SharedFlags.Level, .. SharedFlags.Sampling, .. SharedFlags.Common],
            Plan
        )
        {
            Files = (1, 1),
        };

    public static double ReadLevel(Context context)
    {
        double level = context.Flags.Number("level") ?? 0.9;
        Forecaster.CheckLevel(level);
        context.Record["level"] = level;
        return level;
    }

    private static Work Plan(Context context)
    {
        var options = SimulationFlags.Read(context.Flags) with
        {
            Threads = context.Execution.Threads,
            VectorBits = context.Execution.VectorBits,
        };
        var (horizon, level) = (context.Flags.Int("horizon") ?? DefaultHorizon, ReadLevel(context));
        var (series, fitting, windows) = SeriesFlags.Read(context, count => Math.Min(count, DefaultWindow));
        var fit = Calibrator.Rolling(
            series.Values,
            windows,
            (series.Values.Length - windows.Length, 1),
            fitting,
            context.Execution.Silent,
            (_, one) => one
        )[0];
        SimulationFlags.Record(context.Record, Forecaster.RecipeFor(fit.ToModel(), fitting.Method, options, horizon));
        context.Record["horizon"] = horizon;
        string origin = series.Describe(series.Times[^1]);
        return new(
            () =>
            {
                var steps = Forecaster.Forecast(fit, horizon, level, options, context.Execution.Progress);
                return new(
                    new TableBuilder<ForecastStep>(steps)
                        .Count("horizon", step => step.Horizon)
                        .Real("time", step => step.Horizon * fitting.Dt)
                        .Real("forecast", step => step.Mean)
                        .Real("std_error", step => step.StandardError)
                        .Real("lower", step => step.Lower)
                        .Real("upper", step => step.Upper)
                        .Build()
                )
                {
                    Summary = new()
                    {
                        ["origin"] = series.Dated ? origin : series.Times[^1],
                        ["last"] = fit.Last,
                        ["status"] = Names.Of(fit.Status),
                        ["shift"] = fit.Shift,
                        ["alpha"] = fit.Alpha?.Value,
                        ["beta"] = fit.Beta?.Value,
                        ["sigma"] = fit.Sigma?.Value,
                        ["gamma"] = fit.Gamma?.Value,
                    },
                    Headlines =
                    [
                        $"'{series.Name}' was {fit.Last} on {origin}. The {Names.Of(fitting.Model)} fit to the last {windows.Length} observations has status {Names.Of(fit.Status)}.",
                        $"lower and upper hold {100 * level:G4}% of the paths. They leave out the uncertainty of the fit.",
                    ],
                    Charts = () => SeriesCharts.Forecast(series, steps, level),
                };
            },
            horizon
        );
    }
}

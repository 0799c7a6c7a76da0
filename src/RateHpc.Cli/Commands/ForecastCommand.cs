namespace RateHpc.Cli;

internal static class ForecastCommand
{
    /// <summary>A forecast is the latest origin of a backtest, so the two share their defaults.</summary>
    public static BacktestOptions Defaults { get; } = new();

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
        double level = context.Flags.Number("level") ?? Defaults.Level;
        Require.Level(level);
        context.Record["level"] = level;
        return level;
    }

    private static Work Plan(Context context)
    {
        var options = SimulationFlags.Read(context);
        var (horizon, level) = (context.Flags.Int("horizon") ?? Defaults.Horizons[0], ReadLevel(context));
        var (series, fitting, windows) = SeriesFlags.Read(context, count => Math.Min(count, Defaults.Window));
        var fit = Calibrator.Rolling(
            series.Values,
            windows,
            (series.Values.Length - windows.Length, 1),
            fitting,
            context.Execution.Silent,
            (_, one) => one
        )[0];
        SimulationFlags.Record(context.Record, DiffusionForecast.RecipeFor(fit.ToModel(), fitting, options, horizon));
        context.Record["horizon"] = horizon;
        string origin = series.Describe(series.Times[^1]);
        return new(
            () =>
            {
                var steps = Forecaster.Forecast(fit, horizon, level, options, context.Execution.Progress);
                return new(
                    new TableBuilder<ForecastStep>(steps)
                        .Count("horizon", step => step.Horizon)
                        .Real("time", step => step.Time)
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

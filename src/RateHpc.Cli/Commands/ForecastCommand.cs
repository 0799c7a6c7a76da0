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
            [
                .. SharedFlags.Fitting,
                new("horizon", "N", "Observations ahead (default 5)."),
                SharedFlags.Level,
                .. SharedFlags.Sampling,
                .. SharedFlags.Common,
            ],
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
        int horizon = context.Flags.Int("horizon") ?? Defaults.Horizons[0];
        double level = ReadLevel(context);
        var (series, fitting, windows) = SeriesFlags.Read(context, [FittingFlags.Diffusion(context.Flags)], count => Math.Min(count, Defaults.Window));
        var latest = (First: series.Values.Length - windows.Length, Count: 1);
        var fit = Calibrator.Rolling(series.Values, windows, latest, fitting, context.Execution.Silent, (_, one) => one)[0];
        RunRecord.AddRecipe(context.Record, DiffusionForecast.RecipeFor(fit.ToModel(), fitting, options, horizon));
        context.Record["horizon"] = horizon;
        return new(() => Finish(series, fit, Forecaster.Forecast(fit, horizon, level, options, context.Execution.Progress), level), horizon);
    }

    private static Result Finish(RateSeries series, Fit fit, IReadOnlyList<ForecastStep> steps, double level)
    {
        string origin = series.Describe(series.Times[^1]);
        return new(ForecastTable.Of(steps))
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
                $"'{series.Name}' was {fit.Last} on {origin}. The {Names.Of(fit.Options.Model)} fit to the last {fit.Count} observations has status {Names.Of(fit.Status)}.",
                $"lower and upper hold {100 * level:G4}% of the paths. They leave out the uncertainty of the fit.",
            ],
            Charts = () => SeriesCharts.Forecast(series, steps, level),
        };
    }
}

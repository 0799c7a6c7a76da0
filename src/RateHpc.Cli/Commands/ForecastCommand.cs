namespace RateHpc.Cli;

internal static class ForecastCommand
{
    /// <summary>A forecast is the latest origin of a backtest, so the two share their defaults.</summary>
    public static BacktestOptions Defaults { get; } = new();

    public static CommandInfo Info =>
        new(
            "forecast",
            "Forecast a rate from its history, with a band and a track record.",
            "ratehpc forecast sample --series 1Y --model trend --horizon 20",
            [
                new("model", "NAME", "cir (default), vasicek, ckls or trend."),
                .. SharedFlags.Fitting.Without("model"),
                new("horizon", "N", "Observations ahead (default 5)."),
                SharedFlags.Level,
                new("track-record", "N", "Most past forecasts in the track record (default 500); 0 for none."),
                .. SharedFlags.Sampling,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "series,model,horizon,level,output,report",
            Files = (1, 1),
        };

    public static double ReadLevel(Context context)
    {
        double level = context.Flags.Number("level") ?? Defaults.Level;
        Require.Level(level);
        context.Record["level"] = level;
        return level;
    }

    public static int? ReadHorizon(CommandFlags flags) =>
        flags.Given("horizon") is { } text && MarketInputs.IsDateOrTenor(text)
            ? throw flags.Refusal("horizon", "a number of observations, such as 21 for a month of business days")
            : flags.Int("horizon");

    private static Work Plan(Context context)
    {
        var simulation = SimulationFlags.Read(context);
        int horizon = ReadHorizon(context.Flags) ?? Defaults.Horizons[0];
        double level = ReadLevel(context);
        int origins = context.Flags.Int("track-record", least: 0) ?? new ForecastOptions().TrackRecord;
        if (FittingFlags.Models(context.Flags) is not [var model])
            throw new InvalidInputException("forecast takes one model. To compare several, use backtest.");
        var (series, fitting, windows) = SeriesFlags.Read(context, [model], ForecastOptions.DefaultWindow);
        var options = new ForecastOptions
        {
            Model = model,
            Window = windows.Length,
            Horizon = horizon,
            Level = level,
            TrackRecord = origins,
            Fitting = fitting,
            Simulation = simulation,
            Dates = series.Dates,
        };
        var job = new ForecastJob(series.Rates, options);
        RunRecord.AddForecast(context.Record, job);
        return new(() => ForecastView.Of(series, job.Run(context.Execution.Progress, CancellationToken.None)), horizon);
    }
}

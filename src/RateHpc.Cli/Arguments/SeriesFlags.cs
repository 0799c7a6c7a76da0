namespace RateHpc.Cli;

/// <summary>A series and the way to fit it, from the flags that calibrate, forecast and backtest share.</summary>
internal sealed record SeriesFlags(RateSeries Series, FitOptions Fitting, Windows Windows)
{
    public static RateFileOptions Reading(Context context)
    {
        var flags = context.Flags;
        context.Record["from"] = flags.Text("from");
        context.Record["to"] = flags.Text("to");
        return new()
        {
            Series = flags.Text("series"),
            Units = flags.Units("units"),
            DateOrder = flags.Choice<DateOrder>("date-order"),
            From = flags.Date("from"),
            To = flags.Date("to"),
            Layout = LayoutFlags.Series.Read(flags),
        };
    }

    /// <summary>The default window is a function of the number of observations.</summary>
    public static SeriesFlags Read(Context context, ForecastModel[] models, Func<int, int> defaultWindow)
    {
        var flags = context.Flags;
        var fitting = FittingFlags.Read(context, models);
        int? window = flags.Int("window", 2, int.MaxValue);
        int every = flags.Int("every") ?? 1;
        var reading = Reading(context);
        var series = RateFile.Read(context.Input(flags.Files[0], Samples.Series), reading);
        context.Tell(series.Notices);
        fitting = (fitting with { Dt = flags.Number("dt") ?? series.Dt }).Checked();
        var windows = new Windows(window ?? defaultWindow(series.Values.Length), every, flags.Has("expanding"));
        if (windows.Length > series.Values.Length)
            throw new InvalidInputException(
                $"The series '{series.Name}' has {series.Values.Length} observations, fewer than the window of {windows.Length}. Give a smaller --window."
            );
        context.Record["series"] = series.Name;
        context.Record["units"] = series.Units;
        RunRecord.AddFitting(context.Record, models, fitting, windows, series.Values.Length);
        return new(series, fitting, windows);
    }
}

namespace RateHpc.Cli;

/// <summary>A series and the way to fit it, from the flags that calibrate, forecast and backtest share.</summary>
internal sealed record SeriesFlags(RateSeries Series, FitOptions Fitting, Windows Windows)
{
    public static RateFileOptions Reading(Context context)
    {
        var settings = context.Settings;
        (context.Run["from"], context.Run["to"]) = (settings.Text("from"), settings.Text("to"));
        return new()
        {
            Series = settings.Text("series"),
            Units = settings.Units("units"),
            DateOrder = settings.Choice<DateOrder>("date-order"),
            From = settings.Date("from"),
            To = settings.Date("to"),
        };
    }

    /// <summary>The default window is a function of the number of observations.</summary>
    public static SeriesFlags Read(Context context, Func<int, int> defaultWindow)
    {
        var (settings, run) = (context.Settings, context.Run);
        var fitting = new FitOptions
        {
            Model = settings.Choice<FitModel>("model") ?? FitModel.Cir,
            Method = settings.Choice<FitMethod>("method") ?? FitMethod.Gmm,
            Constraint = settings.Choice<FitConstraint>("constraint") ?? FitConstraint.None,
            Lags = settings.Has("lags") ? settings.Int("lags", least: 0) : 4,
            Shift = settings.Number("shift"),
            Dt = settings.Number("dt") ?? 1,
        }.Checked();
        context.CheckRate($"a shift of {fitting.Shift}", fitting.Shift ?? 0);
        bool likelihood = fitting.Method == FitMethod.Mle;
        if (likelihood && settings.Has("lags"))
            throw new InvalidInputException("--lags weights the moments of GMM. Leave it out for mle.");
        var (window, every, reading) = (settings.Int("window", 2, int.MaxValue), settings.Int("every") ?? 1, Reading(context));
        var series = RateFile.Read(context.Input(settings.Files[0]), reading);
        context.Tell(series.Notices);
        fitting = (fitting with { Dt = settings.Number("dt") ?? series.Dt }).Checked();
        var windows = new Windows(window ?? defaultWindow(series.Values.Length), every, settings.Has("expanding"));
        if (windows.Length > series.Values.Length)
            throw new InvalidInputException(
                $"The series '{series.Name}' has {series.Values.Length} observations, fewer than the window of {windows.Length}. Give a smaller --window."
            );
        (run["series"], run["units"], run["dt"], run["observations"]) = (series.Name, series.Units, fitting.Dt, series.Values.Length);
        (run["model"], run["method"], run["constraint"]) = (
            Names.Of(fitting.Model),
            Names.Of(fitting.Method),
            Names.Of(fitting.Constraint)
        );
        (run["window"], run["every"], run["expanding"]) = (windows.Length, windows.Every, windows.Expanding);
        run["shift"] = fitting.Shift is { } shift ? shift : "per-window";
        run["lags"] =
            likelihood ? null
            : fitting.Lags is { } lags ? lags
            : "per-window";
        if (!likelihood)
            (run["hac_kernel"], run["hac_centred"]) = ("bartlett", true);
        return new(series, fitting, windows);
    }
}

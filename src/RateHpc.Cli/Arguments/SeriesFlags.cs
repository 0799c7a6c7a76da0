namespace RateHpc.Cli;

/// <summary>A series and the way to fit it, from the flags that calibrate, forecast and backtest share.</summary>
internal sealed record SeriesFlags(RateSeries Series, FitOptions Fitting, Windows Windows)
{
    public static RateFileOptions Reading(Context context)
    {
        var flags = context.Flags;
        (context.Record["from"], context.Record["to"]) = (flags.Text("from"), flags.Text("to"));
        return new()
        {
            Series = flags.Text("series"),
            Units = flags.Units("units"),
            DateOrder = flags.Choice<DateOrder>("date-order"),
            From = flags.Date("from"),
            To = flags.Date("to"),
        };
    }

    /// <summary>The default window is a function of the number of observations.</summary>
    public static SeriesFlags Read(Context context, Func<int, int> defaultWindow)
    {
        var (flags, run) = (context.Flags, context.Record);
        var defaults = new FitOptions();
        var fitting = new FitOptions
        {
            Model = flags.Choice<FitModel>("model") ?? defaults.Model,
            Method = flags.Choice<FitMethod>("method") ?? defaults.Method,
            Constraint = flags.Choice<FitConstraint>("constraint") ?? defaults.Constraint,
            Lags = flags.Has("lags") ? flags.Int("lags", least: 0) : defaults.Lags,
            Shift = flags.Number("shift"),
            Dt = flags.Number("dt") ?? 1,
        }.Checked();
        context.CheckRate($"a shift of {fitting.Shift}", fitting.Shift ?? 0);
        bool likelihood = fitting.Method == FitMethod.Mle;
        if (likelihood && flags.Has("lags"))
            throw new InvalidInputException("--lags weights the moments of GMM. Leave it out for mle.");
        var (window, every, reading) = (flags.Int("window", 2, int.MaxValue), flags.Int("every") ?? 1, Reading(context));
        var series = RateFile.Read(context.Input(flags.Files[0]), reading);
        context.Tell(series.Notices);
        fitting = (fitting with { Dt = flags.Number("dt") ?? series.Dt }).Checked();
        var windows = new Windows(window ?? defaultWindow(series.Values.Length), every, flags.Has("expanding"));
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

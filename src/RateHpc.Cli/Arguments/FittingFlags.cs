namespace RateHpc.Cli;

/// <summary>From flags to the models of a history, and the way to fit them.</summary>
internal static class FittingFlags
{
    /// <summary>For calibrate, whose columns are those of a diffusion.</summary>
    public static ForecastModel Diffusion(CommandFlags flags)
    {
        if (string.Equals(flags.Text("model")?.Trim(), Names.Of(ForecastModel.Trend), StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException(
                "The trend model has no kappa, theta or sigma to calibrate. Use it with forecast, whose --json gives its fit, or with backtest."
            );
        return ForecastModels.Of(flags.Choice<FitModel>("model") ?? new FitOptions().Model);
    }

    public static ForecastModel[] Models(CommandFlags flags) =>
        flags.Each("model", Names.Of(new FitOptions().Model), one => one.Choice<ForecastModel>("model"));

    /// <summary>Dt is a stand-in unless the flags give it.</summary>
    public static FitOptions Read(Context context, ForecastModel[] models)
    {
        var flags = context.Flags;
        var defaults = new FitOptions();
        var fitting = new FitOptions
        {
            Model = models[0].Diffusion() ?? defaults.Model,
            Method = flags.Choice<FitMethod>("method") ?? defaults.Method,
            Constraint = flags.Choice<FitConstraint>("constraint") ?? defaults.Constraint,
            Lags = flags.Has("lags") ? flags.Int("lags", least: 0) : defaults.Lags,
            Shift = flags.Number("shift"),
            Dt = flags.Number("dt") ?? 1,
        }.Checked();
        RefuseWithoutDiffusion(flags, models, nameof(FitOptions.Method), nameof(FitOptions.Constraint), nameof(FitOptions.Lags));
        context.CheckRate($"a shift of {fitting.Shift}", fitting.Shift ?? 0);
        if (fitting.Method == FitMethod.Mle && flags.Has("lags"))
            throw new InvalidInputException("--lags weights the moments of GMM. Leave it out for mle.");
        return fitting;
    }

    /// <summary>The library cannot tell an option that was set to its default from one that was left out.</summary>
    public static void RefuseWithoutDiffusion(CommandFlags flags, ForecastModel[] models, params string[] options)
    {
        if (!models.AnyDiffusion() && Array.Find(options, option => flags.Has(option.ToLowerInvariant())) is { } unused)
            throw TrendMethod.Unused(unused);
    }
}

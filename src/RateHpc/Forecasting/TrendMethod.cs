namespace RateHpc;

/// <summary>Forecasts by a <see cref="DampedTrend"/> in the window's changes. Dt only labels the steps.</summary>
internal sealed class TrendMethod(double dt, SimulationOptions options) : IForecastMethod
{
    public ForecastModel Model => ForecastModel.Trend;

    /// <summary>The paths, the replicates and their refusals are those of any one-factor forecast.</summary>
    public static DrawRecipe RecipeFor(SimulationOptions options, int steps)
    {
        if (options.Sampler == Sampler.Coin)
            throw new InvalidInputException("The trend model draws from its window's shocks, which increments of ±1 cannot do. Use pseudo or sobol.");
        var shared = DiffusionMethod.TypicalRecipe(new(), options with { Scheme = Scheme.Auto, Bridge = false }, steps);
        return shared with { Scheme = null, Bridge = null };
    }

    /// <summary>For where no diffusion stands beside it to use the options that it has no use for.</summary>
    public static void RefuseUnused(FitOptions fitting, SimulationOptions options)
    {
        var defaults = new FitOptions();
        string? unused =
            fitting.Method != defaults.Method ? nameof(fitting.Method)
            : fitting.Constraint != defaults.Constraint ? nameof(fitting.Constraint)
            : fitting.Lags != defaults.Lags ? nameof(fitting.Lags)
            : fitting.Shift is not null ? nameof(fitting.Shift)
            : options.Scheme != Scheme.Auto ? nameof(options.Scheme)
            : options.Bridge == true ? nameof(options.Bridge)
            : null;
        if (unused is not null)
            throw Unused(unused);
    }

    /// <summary>The refusal of a member of <see cref="FitOptions"/> or <see cref="SimulationOptions"/>.</summary>
    public static InvalidInputException Unused(string option)
    {
        var (owner, reason) = option switch
        {
            nameof(FitOptions.Method) => ("Fitting", "is fitted by moving averages, so it has no estimator to choose"),
            nameof(FitOptions.Constraint) => ("Fitting", "has no alpha or beta to bound"),
            nameof(FitOptions.Lags) => ("Fitting", "has no moments to weight"),
            nameof(FitOptions.Shift) => ("Fitting", "looks only at changes, so it needs no shift, even below zero"),
            nameof(FitOptions.Dt) => ("Fitting", "counts in observations, whatever the time between them"),
            nameof(SimulationOptions.Scheme) => ("Simulation", "moves once per observation, so it has no scheme to choose"),
            _ => ("Simulation", "draws from its window's shocks, and a Brownian bridge needs Gaussian ones"),
        };
        return new($"The trend model {reason}. Leave out options.{owner}.{option}.");
    }

    public DrawRecipe TypicalRecipe(int[] horizons) => RecipeFor(options, horizons[^1]).CheckedFor(horizons.Length);

    public FitWindow Fitter(Arena arena, int capacity, int vectorBits) => rates => new TrendForecast(TrendFitter.Fit(rates), dt, options);
}

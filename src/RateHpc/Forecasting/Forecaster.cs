namespace RateHpc;

/// <summary>The forecast for a number of observations ahead.</summary>
public sealed record ForecastStep
{
    internal ForecastStep(int horizon, double mean, double? error, double lower, double upper) =>
        (Horizon, Mean, StandardError, Lower, Upper) = (horizon, mean, error, lower, upper);

    /// <summary>Observations ahead of the last.</summary>
    public int Horizon { get; }

    /// <summary>The mean of the simulated rates.</summary>
    public double Mean { get; }

    /// <summary>The Monte Carlo error of the mean. It leaves out the uncertainty of the fit.</summary>
    public double? StandardError { get; }

    /// <summary>The lower end of the central band of simulated rates.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the central band of simulated rates.</summary>
    public double Upper { get; }
}

/// <summary>Simulates a fitted model forward, one step per observation.</summary>
public static class Forecaster
{
    /// <summary>One forecast for each step up to the horizon, with a band that holds the share <paramref name="level"/> of the paths.</summary>
    /// <exception cref="InvalidInputException">The fit failed, or an option is out of range.</exception>
    public static IReadOnlyList<ForecastStep> Forecast(
        Fit fit,
        int horizon,
        double level = 0.9,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        int[] horizons = [.. Enumerable.Range(1, (int)Require.Within(horizon, 1, Limits.Steps))];
        var scenarios = ScenariosOf(fit, horizons, options, 0);
        double[][] rates = scenarios.Rates(scenarios.Paths, options.ToExecution(progress, cancellation));
        return Array.ConvertAll(horizons, step => Summarise(step, rates[step - 1], Sorted.Of(rates[step - 1]), scenarios.Recipe, level));
    }

    internal static Recipe RecipeFor(Model model, FitMethod method, SimulationOptions options, int steps) =>
        ScenarioRecipe.ForForecast(model, fittedToLaw: method == FitMethod.Mle, options, steps);

    internal static Scenarios ScenariosOf(Fit fit, int[] horizons, SimulationOptions options, uint substream)
    {
        var model = fit.ToModel();
        var recipe = RecipeFor(model, fit.Options.Method, options, horizons[^1]);
        return new(model, recipe with { Key = recipe.Key with { Substream = substream } }, horizons[^1] * fit.Options.Dt, horizons, []);
    }

    /// <summary>The error comes from groups that are independent of each other: replicates, mirrored pairs or single paths.</summary>
    [MethodImpl(Kernel)]
    internal static ForecastStep Summarise(int horizon, double[] rates, double[] sorted, Recipe recipe, double level)
    {
        CheckLevel(level);
        int draws = rates.Length / recipe.Mirrors,
            groups = recipe.Sampler == Sampler.Sobol ? recipe.Replicates : draws,
            start = 0;
        double centre = sorted[sorted.Length / 2],
            sum = 0,
            squares = 0;
        for (int group = 0; group < groups; group++)
        {
            int size = (draws / groups + (group < draws % groups ? 1 : 0)) * recipe.Mirrors;
            double total = 0;
            foreach (double rate in rates.AsSpan(start, size))
                total += rate - centre;
            (sum, squares, start) = (sum + total / size, squares + Scalar.Square(total / size), start + size);
        }
        return new(
            horizon,
            centre + sum / groups,
            groups < 2 ? null : Math.Sqrt(Math.Max(0, squares - sum * sum / groups) / (groups - 1) / groups),
            Sorted.Quantile(sorted, (1 - level) / 2),
            Sorted.Quantile(sorted, (1 + level) / 2)
        );
    }

    internal static void CheckLevel(double level)
    {
        if (!(level > 0 && level < 1))
            throw new InvalidInputException(Invariant($"level must lie strictly between 0 and 1, such as 0.9, but is {level}."));
    }
}

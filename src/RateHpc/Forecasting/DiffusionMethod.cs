namespace RateHpc;

/// <summary>Forecasts by a short-rate model that is fitted to the window's levels.</summary>
internal sealed class DiffusionMethod(FitOptions fitting, SimulationOptions options) : IForecastMethod
{
    public ForecastModel Model => ForecastModels.Of(fitting.Model);

    public static DrawRecipe TypicalRecipe(FitOptions fitting, SimulationOptions options, int steps)
    {
        var model = fitting.Family.Create(DriftTerms.Reverting(r0: 0.05, kappa: 1, theta: 0.05), 0.01, 1);
        return DrawRecipe.Of(DiffusionForecast.RecipeFor(model, fitting, options, steps));
    }

    public DrawRecipe TypicalRecipe(int[] horizons)
    {
        Require.StepsAhead(horizons[^1], fitting.Dt);
        return TypicalRecipe(fitting, options, horizons[^1]).CheckedFor(horizons.Length);
    }

    public FitWindow Fitter(Arena arena, int capacity, int vectorBits)
    {
        var fitter = WindowFitter.Create(arena, capacity, fitting, vectorBits);
        return rates => new DiffusionForecast(fitter.Fit(rates), options);
    }
}

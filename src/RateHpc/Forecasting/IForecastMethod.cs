namespace RateHpc;

internal delegate IFittedForecast FitWindow(ReadOnlySpan<double> rates);

/// <summary>A model with the options of its fits and its paths.</summary>
internal interface IForecastMethod
{
    ForecastModel Model { get; }

    /// <summary>The settings for a typical window, at these rising horizons. Finding them refuses what no window could use.</summary>
    DrawRecipe TypicalRecipe(int[] horizons);

    /// <summary>Makes one thread's means of fitting windows of up to so many observations.</summary>
    FitWindow Fitter(Arena arena, int capacity, int vectorBits);
}

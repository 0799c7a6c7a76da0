namespace RateHpc;

/// <summary>
/// Simulated rates, one array per horizon. Consecutive paths form independent groups: replicates, mirrored pairs or single paths.
/// </summary>
internal sealed record ForecastSample(double[][] Rates, int Mirrors, int Groups);

/// <summary>A model fitted to one window, as forecasts and backtests see it.</summary>
internal interface IFittedForecast
{
    FitStatus Status { get; }

    string? Reason { get; }

    bool IsUsable { get; }

    /// <summary>What was added to every rate for the fit.</summary>
    double Shift { get; }

    /// <summary>Years between observations.</summary>
    double Dt { get; }

    /// <summary>By name, for a fit that is usable.</summary>
    IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>How so many steps of a usable fit are drawn.</summary>
    DrawRecipe Recipe(int steps);

    /// <summary>A warning where so many steps of a usable fit are known to be far off.</summary>
    Notice? Caution(int steps) => null;

    /// <summary>Null where the mean is taken from the paths.</summary>
    double? ExactMean(int horizon) => null;

    /// <summary>Simulates to these rising numbers of observations ahead. It fills the arrays of an earlier sample if given one.</summary>
    ForecastSample Sample(int[] horizons, StreamKey key, Execution execution, ForecastSample? reused);
}

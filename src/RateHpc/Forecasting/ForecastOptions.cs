namespace RateHpc;

/// <summary>What to forecast with, and how far. The defaults are the tool's, and those of <see cref="BacktestOptions"/>.</summary>
public sealed record ForecastOptions
{
    private static readonly BacktestOptions Defaults = new();

    /// <summary>The model. By default, the one of <see cref="Fitting"/>.</summary>
    public ForecastModel? Model { get; init; }

    /// <summary>How many of the latest observations are fitted. By default 250, or all if there are fewer.</summary>
    public int? Window { get; init; }

    /// <summary>How many observations ahead to forecast.</summary>
    public int Horizon { get; init; } = Defaults.Horizons[0];

    /// <summary>The probability inside the band, between 0 and 1.</summary>
    public double Level { get; init; } = Defaults.Level;

    /// <summary>The most origins in the track record, each of which costs a fit and a simulation. With 0 there is none.</summary>
    public int TrackRecord { get; init; } = 500;

    /// <summary>How a diffusion is fitted. Set its <see cref="FitOptions.Dt"/> unless the rates are of business days.</summary>
    public FitOptions Fitting { get; init; } = new();

    /// <summary>The paths, the seed and the threads.</summary>
    public SimulationOptions Simulation { get; init; } = new();

    /// <summary>The rising date of each rate. They date the forecast, and key the track record as they do a backtest.</summary>
    public IReadOnlyList<DateOnly>? Dates { get; init; }

    internal static int DefaultWindow(int observations) => Math.Min(observations, Defaults.Window);

    /// <summary>A copy that the caller cannot change, with its model and its window named.</summary>
    internal ForecastOptions Checked(int observations)
    {
        ArgumentNullException.ThrowIfNull(Fitting);
        ArgumentNullException.ThrowIfNull(Simulation);
        Refusals.CheckNoPathLimit(Simulation);
        Require.Level(Level);
        Require.Within(Horizon, 1, Limits.Steps, "horizon");
        Require.Within(TrackRecord, 0, int.MaxValue, "The number of origins in the track record");
        if (observations < 2)
            throw new InvalidInputException(Invariant($"A forecast needs two observations or more, and the series has {observations}."));
        int window = (int)Require.Within(Window ?? DefaultWindow(observations), 2, int.MaxValue, "window");
        if (window > observations)
            throw new InvalidInputException(
                Invariant($"The series has {observations} observations, fewer than the window of {window}. Give a smaller options.Window.")
            );
        return this with
        {
            Model = ForecastMethods.Chosen(Model is { } model ? [model] : null, Fitting)[0],
            Window = window,
            Dates = BacktestOptions.CheckedDates(Dates, observations),
        };
    }
}

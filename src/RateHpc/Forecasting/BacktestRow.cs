namespace RateHpc;

/// <summary>One forecast from one origin, beside what happened. Rates are decimals.</summary>
public sealed record BacktestRow
{
    internal BacktestRow() { }

    /// <summary>The model that made the forecast.</summary>
    public ForecastModel Model { get; internal init; }

    /// <summary>The index of the last rate that the forecast used.</summary>
    public int Origin { get; internal init; }

    /// <summary>Observations from the origin to the rate that is forecast.</summary>
    public int Horizon { get; internal init; }

    /// <summary>The rate at the origin, which is the random walk's forecast.</summary>
    public double Last { get; internal init; }

    /// <summary>The rate that came.</summary>
    public double Actual { get; internal init; }

    /// <summary>Null where the window could not be fitted, or its fit not simulated. <see cref="Reason"/> then says why.</summary>
    public ForecastStep? Forecast { get; internal init; }

    /// <summary>The continuous ranked probability score of the forecast, as a rate. Lower is better.</summary>
    public double? Crps { get; internal init; }

    /// <summary>
    /// Where the outcome fell in its forecast: the share of paths below it, with those equal to it counted half. Over many origins a
    /// sound forecast spreads these evenly between 0 and 1.
    /// </summary>
    public double? Pit { get; internal init; }

    /// <summary>The standard deviation of the random walk's forecast, which is normal about <see cref="Last"/>.</summary>
    public double RandomWalkDeviation { get; internal init; }

    /// <summary>How the window's fit came out.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Why there is no forecast, or why the status is not <see cref="FitStatus.Ok"/>.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What was added to every rate of the window for the fit.</summary>
    public double Shift { get; internal init; }

    /// <summary>The fit was usable, and its paths were not.</summary>
    internal bool FailedToSimulate { get; private init; }

    /// <summary>Null where there is nothing to score.</summary>
    internal Outcome? Outcome =>
        Forecast is null ? null : new(Last, Forecast.Mean, Forecast.Lower, Forecast.Upper, Crps!.Value, Actual, new(RandomWalkDeviation));

    internal BacktestRow NotSimulated(string reason) => this with { Reason = reason, FailedToSimulate = true };
}

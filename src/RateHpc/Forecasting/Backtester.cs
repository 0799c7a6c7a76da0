namespace RateHpc;

/// <summary>Finds out how well models would have forecast a history.</summary>
public static class Backtester
{
    /// <summary>Refits at every origin on nothing later than it, forecasts, and scores the forecasts beside a random walk.</summary>
    /// <param name="rates">Equally spaced rates, oldest first, as decimals.</param>
    /// <param name="options">The windows, the horizons and the models.</param>
    /// <param name="progress">Is told the share of the origins that is done.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">A rate is not finite, the series is too short, or an option is out of range or of use to no model.</exception>
    /// <exception cref="ArgumentNullException">A member of the options other than the dates and the models is null.</exception>
    public static BacktestResult Run(
        ReadOnlySpan<double> rates,
        BacktestOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Require.FiniteRates(rates);
        options = (options ?? new()).Checked(rates.Length);
        var backtest = new Backtest(rates.ToArray(), options, options.Methods);
        return new(backtest.Run(options.Simulation.ToExecution(progress, cancellation)), options, rates.Length);
    }
}

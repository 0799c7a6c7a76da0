namespace RateHpc;

/// <summary>How risk is measured.</summary>
public sealed record RiskOptions
{
    /// <summary>
    /// The rising maturities of the key rates, in years. By default 1, 2, 3, 5, 7, 10, 15, 20 and 30, or none for a market of quotes.
    /// </summary>
    public IReadOnlyList<double>? Keys { get; init; }

    /// <summary>For the instruments that have no formula. A tolerance applies to their prices.</summary>
    public SimulationOptions Simulation { get; init; } = new();
}

/// <summary>Gives values with their sensitivities: from formulas where there are any, and otherwise on common random numbers.</summary>
public static class RiskAnalyser
{
    /// <summary>Delta, gamma, the model's parameters, and key rates if it is fitted to a curve.</summary>
    /// <exception cref="InvalidInputException">An option is out of range or unsound for the model, or a path overflows.</exception>
    /// <exception cref="ArgumentNullException">The model or an instrument is null.</exception>
    public static RiskResult OfInstruments(
        Model model,
        IReadOnlyList<Instrument> instruments,
        RiskOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Holding[] holdings = [.. Require.Items(instruments).Select(instrument => new Holding(instrument))];
        return Run(new(Require.NotNull(model), Market: null), fit: null, holdings, options, progress, cancellation);
    }

    /// <summary>
    /// Delta, gamma, each quote of a bootstrapped market, and the parameters of any model. An option with a vol of its own is valued
    /// from that. A strike at the money stays where it is today.
    /// </summary>
    /// <exception cref="InvalidInputException">A trade or an option is wrong, or a trade needs a model on the market's curve.</exception>
    /// <exception cref="ArgumentNullException">The market or a trade is null.</exception>
    public static RiskResult OfTrades(
        Market market,
        IReadOnlyList<Trade> trades,
        Model? model = null,
        RiskOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new(model, Require.NotNull(market)), fit: null, HoldingsOf(trades), options, progress, cancellation);

    /// <summary>The same on a calibration's market, with a vega to each of its vols in place of the parameters. Quotes refit it.</summary>
    /// <exception cref="InvalidInputException">A trade or an option is wrong, or the vols leave a parameter open.</exception>
    /// <exception cref="ArgumentNullException">The calibration or a trade is null.</exception>
    public static RiskResult ThroughCalibration(
        VolCalibration calibration,
        IReadOnlyList<Trade> trades,
        RiskOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new(Require.NotNull(calibration).Model, calibration.Market), calibration, HoldingsOf(trades), options, progress, cancellation);

    private static Holding[] HoldingsOf(IReadOnlyList<Trade> trades) =>
        [.. Require.Items(trades).Select(trade => new Holding(InYears: null, Dated: trade))];

    private static RiskResult Run(
        RiskState today,
        VolCalibration? fit,
        Holding[] holdings,
        RiskOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        options ??= new();
        var job = new RiskJob(today, fit, holdings, index => Invariant($"Instrument {index + 1}"), options);
        var run = job.Run(Shard.Whole, options.Simulation.ToExecution(progress, cancellation));
        return run.Tally.Result(run.OfPrices, options.Simulation.Tolerance);
    }
}

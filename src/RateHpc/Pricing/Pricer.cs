namespace RateHpc;

/// <summary>Prices instruments by Monte Carlo. Bad input throws <see cref="InvalidInputException"/>.</summary>
public static class Pricer
{
    /// <summary>Prices one instrument. Progress runs from 0 to 1, and starts again if a tolerance needs a larger run.</summary>
    public static PriceEstimate Price(
        Model model,
        Instrument instrument,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => PriceAll(model, [instrument], options, progress, cancellation)[0];

    /// <summary>Prices a portfolio on shared paths. A tolerance applies to each instrument.</summary>
    public static IReadOnlyList<PriceEstimate> PriceAll(
        Model model,
        IReadOnlyList<Instrument> instruments,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var execution = options.ToExecution(progress, cancellation);
        var (recipe, tally) = PricingRun.Of(new PricingJob(model, instruments, options), Shard.Whole, execution);
        return tally.Estimates(recipe, options.Tolerance);
    }
}

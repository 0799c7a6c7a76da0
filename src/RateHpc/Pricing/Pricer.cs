namespace RateHpc;

/// <summary>Prices instruments by Monte Carlo.</summary>
public static class Pricer
{
    /// <summary>Prices one instrument. Progress runs from 0 to 1, and starts again if a tolerance needs a larger run.</summary>
    /// <exception cref="InvalidInputException">An option is out of range or unsound for the model, or a path overflows.</exception>
    /// <exception cref="ArgumentNullException">The model or an instrument is null.</exception>
    public static PriceEstimate Price(
        Model model,
        Instrument instrument,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => PriceAll(model, [Require.NotNull(instrument)], options, progress, cancellation)[0];

    /// <summary>Prices a portfolio on shared paths. A tolerance applies to each instrument.</summary>
    /// <exception cref="InvalidInputException">An option is out of range or unsound for the model, or a path overflows.</exception>
    /// <exception cref="ArgumentNullException">The model or an instrument is null.</exception>
    public static IReadOnlyList<PriceEstimate> PriceAll(
        Model model,
        IReadOnlyList<Instrument> instruments,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Run(model, instruments, options, wantsTotal: false, progress, cancellation).Prices;

    /// <summary>The same, with the total of the instruments' values and its standard error.</summary>
    /// <exception cref="InvalidInputException">An option is out of range or unsound for the model, or a path overflows.</exception>
    /// <exception cref="ArgumentNullException">The model or an instrument is null.</exception>
    public static BookEstimate PriceBook(
        Model model,
        IReadOnlyList<Instrument> instruments,
        SimulationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Run(model, instruments, options, wantsTotal: true, progress, cancellation);

    private static BookEstimate Run(
        Model model,
        IReadOnlyList<Instrument> instruments,
        SimulationOptions? options,
        bool wantsTotal,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        Require.Items(instruments);
        options ??= new();
        var execution = options.ToExecution(progress, cancellation);
        var job = new PricingJob(model, instruments, options) { WantsTotal = wantsTotal };
        var (recipe, tally) = PricingRun.Of(job, Shard.Whole, execution);
        return tally.Book(recipe, options.Tolerance);
    }
}

namespace RateHpc;

/// <summary>A simulated price with its error.</summary>
public sealed class PriceEstimate
{
    internal PriceEstimate(MeanEstimate estimate, double? exact, double? bias, Recipe? recipe, double? tolerance, bool missesTail)
    {
        double? halfWidth = estimate.HalfWidth95;
        (Price, StandardError, Lower, Upper, Exact, BiasBound) = (
            estimate.Mean,
            estimate.Error,
            estimate.Mean - halfWidth,
            estimate.Mean + halfWidth,
            exact,
            bias
        );
        (Steps, Paths, Scheme) = (recipe?.Steps ?? 0, recipe?.Paths ?? 0, recipe?.Method.Scheme ?? Scheme.Auto);
        MissedTolerance = halfWidth + bias > tolerance || (missesTail && tolerance is not null);
    }

    /// <summary>The simulated price.</summary>
    public double Price { get; }

    /// <summary>Its standard error; null if there was a single draw or replicate.</summary>
    public double? StandardError { get; }

    /// <summary>The lower end of the 95% interval for the sampling error.</summary>
    public double? Lower { get; }

    /// <summary>The upper end of the 95% interval for the sampling error.</summary>
    public double? Upper { get; }

    /// <summary>A bound on the bias of the scheme; null where you chose the steps, so that it was not measured.</summary>
    public double? BiasBound { get; }

    /// <summary>The closed-form price, where there is one. The simulation does not use it.</summary>
    public double? Exact { get; }

    /// <summary>True if a tolerance was asked for and the limits were reached first.</summary>
    public bool MissedTolerance { get; }

    /// <summary>The scheme used.</summary>
    public Scheme Scheme { get; }

    /// <summary>The steps used.</summary>
    public int Steps { get; }

    /// <summary>The paths used.</summary>
    public long Paths { get; }

    /// <summary>The price and its standard error.</summary>
    public override string ToString() =>
        StandardError is { } error
            ? Invariant($"{Price:G9} ± {error:0.0e0}")
            : Invariant($"{Price:G9}");
}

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
        var execution = Execution.Of(options, progress, cancellation);
        var (recipe, tally) = PricingRun.Of(new PricingJob(model, instruments, options), Shard.Whole, execution);
        return tally.Estimates(recipe, options.Tolerance);
    }
}

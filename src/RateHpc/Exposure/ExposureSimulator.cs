namespace RateHpc;

/// <summary>Simulates what a counterparty may come to owe.</summary>
public static class ExposureSimulator
{
    /// <summary>
    /// The profile of one netting set of swaps, bonds, caps, floors, swaptions and Bermudans, in years or from
    /// <see cref="Trade.Resolve"/>. Options settle into their swaps.
    /// </summary>
    /// <exception cref="InvalidInputException">An instrument is of another kind, an option is wrong, or a path overflows.</exception>
    /// <exception cref="ArgumentNullException">The model or an instrument is null.</exception>
    public static ExposureResult Run(
        Model model,
        IReadOnlyList<Instrument> instruments,
        ExposureOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        static string PlaceOf(int index) => Invariant($"Instrument {index + 1}");
        var job = new ExposureJob(Require.NotNull(model), Require.Items(instruments), PlaceOf, options, Shard.Whole);
        var run = job.Run(Shard.Whole, options.Simulation.ToExecution(progress, cancellation));
        return run.Tally.Result(run.MissedTolerance);
    }
}

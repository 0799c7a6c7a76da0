namespace RateHpc;

/// <summary>
/// What each date's expected exposure counts for in the sums over the dates. Its properties are part of the shard format.
/// </summary>
/// <param name="Cva">The share that is lost times the chance of default since the date before.</param>
/// <param name="Dva">The same for our own default.</param>
/// <param name="Basel">Of the n dates up to a year: 1/(n·P(0, t)).</param>
internal sealed record ExposureWeights(double[] Cva, double[] Dva, double[] Basel)
{
    public const int OfCva = 0;
    public const int OfDva = 1;
    public const int OfBasel = 2;
    public const int Sums = 3;

    /// <summary>The discount factors are those of the dates up to a year.</summary>
    public static ExposureWeights Of(ExposureOptions options, double[] times, double[] discounts)
    {
        double[] Losses(double hazard) =>
            [
                .. times.Zip(times.Prepend(0), (time, before) =>
                    (options.Recovery - 1) * Scalar.Exp(-hazard * before) * Scalar.ExpM1(-hazard * (time - before))
                ),
            ];
        return new(
            Losses(options.Hazard),
            Losses(options.OwnHazard),
            Array.ConvertAll(discounts, discount => 1 / (discounts.Length * discount))
        );
    }
}

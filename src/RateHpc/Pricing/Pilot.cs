namespace RateHpc;

/// <summary>
/// What a pilot saw of one instrument: its price, and the bias of the time step, of the maturity step and of solved bond prices.
/// </summary>
internal sealed record PilotReading(MeanEstimate Price, BiasProbe InTime, BiasProbe InMaturity, double InBonds)
{
    /// <summary>A bound on the duality gap, which no step can narrow.</summary>
    public double Gap { get; init; }

    /// <summary>See <see cref="Product.NegligibleBias"/>.</summary>
    public double NegligibleBias { get; init; } = Product.Rounding;

    public double OfSteps => InTime.Bound + InMaturity.Bound;
}

/// <summary>A small run of a recipe on random numbers of its own, beside the same with each step halved.</summary>
/// <param name="Recipe">The recipe under trial, with the paths of the run that will follow.</param>
/// <param name="Paths">The pilot's own paths.</param>
/// <param name="WorkPerPath">In steps of a one-factor model.</param>
/// <param name="Readings">One for each instrument.</param>
internal sealed record Pilot(Recipe Recipe, long Paths, double WorkPerPath, PilotReading[] Readings)
{
    /// <summary>See <see cref="PricingPlan.FixedWork"/>.</summary>
    public double FixedWork { get; init; }

    public double WorkOfSteps => WorkPerPath - FixedWork;

    /// <summary>No order above 1 is trusted unseen, since a coarse grid may not show it yet.</summary>
    public static double TrustedOrder(Recipe recipe) => Math.Min(1, recipe.Scheme.Order ?? 1);

    /// <summary>
    /// The outcome if the recipe that is chosen has these steps or more. The bound on their bias falls by the trusted order.
    /// </summary>
    public PilotOutcome Settle(Recipe chosen)
    {
        double growth = (double)chosen.Steps / Recipe.Steps;
        double InTime(BiasProbe probe) => Scalar.Pow(growth, -probe.Order) * probe.Bound;
        double[] bias = Array.ConvertAll(Readings, reading => InTime(reading.InTime) + reading.InMaturity.Bound + reading.InBonds);
        return new(chosen, bias, Array.ConvertAll(Readings, reading => reading.Price), Paths, FixedWork + WorkOfSteps * growth)
        {
            Gaps = Array.ConvertAll(Readings, reading => reading.Gap),
        };
    }
}

/// <summary>The recipe chosen, each instrument's bound on its bias, and the prices and paths of the last pilot.</summary>
internal sealed record PilotOutcome(Recipe Recipe, double[] Bias, MeanEstimate[] Prices, long Paths, double WorkPerPath)
{
    /// <summary>See <see cref="PilotReading.Gap"/>. The bias leaves them out.</summary>
    public double[] Gaps { get; init; } = new double[Bias.Length];
}

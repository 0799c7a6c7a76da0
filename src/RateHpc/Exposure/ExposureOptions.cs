namespace RateHpc;

/// <summary>Collateral that both sides post on the value beyond a threshold, and that lags that value.</summary>
public sealed record CollateralTerms
{
    /// <summary>The value that is left without collateral, either way, in the notional: 0 unless set.</summary>
    public double Threshold { get; init; }

    /// <summary>The margin period of risk, in years up to 1. By default 0.04, about ten business days.</summary>
    public double MarginPeriod { get; init; } = 0.04;
}

/// <summary>The dates, the credit terms and the simulation of an exposure profile.</summary>
public sealed record ExposureOptions
{
    private const int MostLevels = 16;

    /// <summary>The years between dates, which run up to the last payment: 0.001 or more, and by default a quarter.</summary>
    public double Step { get; init; } = 0.25;

    /// <summary>The probabilities of the potential exposures: up to 16, each given once. By default 0.95 and 0.99.</summary>
    public IReadOnlyList<double> Pfe { get; init; } = [0.95, 0.99];

    /// <summary>The counterparty's yearly rate of default, for CVA, as a decimal up to 1: 0 unless set.</summary>
    public double Hazard { get; init; }

    /// <summary>Our own, for DVA: 0 unless set.</summary>
    public double OwnHazard { get; init; }

    /// <summary>The share that is recovered after either default. By default 0.4.</summary>
    public double Recovery { get; init; } = 0.4;

    /// <summary>Null for none.</summary>
    public CollateralTerms? Collateral { get; init; }

    /// <summary>
    /// By default 65,536 independent paths. A tolerance bounds the 95% sampling error of each expected exposure, per unit of the sum of
    /// the notionals' sizes.
    /// </summary>
    public SimulationOptions Simulation { get; init; } = new();

    internal void Check()
    {
        Require.Within(Require.Positive(Step, "step"), 0.001, Limits.Years, "step, which is in years,");
        Require.Within(Require.NotNull(Pfe).Count, 0, MostLevels, "The number of pfe levels");
        foreach (double level in Pfe)
        {
            if (!(level > 0 && level < 1))
                throw new InvalidInputException(
                    Invariant($"Each pfe level must lie strictly between 0 and 1, such as 0.95, but one is {level}.")
                );
        }
        if (Pfe.Distinct().Count() < Pfe.Count)
            throw new InvalidInputException("A pfe level is repeated. Give each once.");
        Require.Within(Hazard, 0, 1, "hazard, as a decimal (2% is 0.02),");
        Require.Within(OwnHazard, 0, 1, "own-hazard, as a decimal (2% is 0.02),");
        Require.Within(Recovery, 0, 1, "recovery");
        Require.NonNegative(Collateral?.Threshold ?? 0, "threshold");
        Require.Within(Collateral?.MarginPeriod ?? 0, 0, 1, "mpor, which is in years,");
        Require.NotNull(Simulation);
    }
}

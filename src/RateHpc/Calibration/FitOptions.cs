namespace RateHpc;

/// <summary>Estimators.</summary>
public enum FitMethod
{
    /// <summary>Two-step GMM on the Euler moments, with Newey-West weights.</summary>
    Gmm,

    /// <summary>GMM with the weights updated until the estimate settles.</summary>
    IteratedGmm,

    /// <summary>Maximum likelihood on the exact transition law, for CIR and Vasicek.</summary>
    Mle,
}

/// <summary>Bounds on the drift.</summary>
public enum FitConstraint
{
    /// <summary>No bounds.</summary>
    None,

    /// <summary>β ≤ 0, and α ≥ 0 where the shifted rate must stay positive.</summary>
    MeanReverting,

    /// <summary>α ≥ 0 and β ≥ 0, as Cziraky and Kucherenko have it.</summary>
    Nonnegative,
}

/// <summary>What to fit, and how.</summary>
public sealed record FitOptions
{
    /// <summary>The model.</summary>
    public FitModel Model { get; init; }

    /// <summary>The estimator.</summary>
    public FitMethod Method { get; init; }

    /// <summary>Bounds on the drift.</summary>
    public FitConstraint Constraint { get; init; }

    /// <summary>Years between observations.</summary>
    public double Dt { get; init; } = 1.0 / 250;

    /// <summary>Lags of the Bartlett kernel in GMM; null chooses them from the data (Newey and West, 1994).</summary>
    public int? Lags { get; init; } = 4;

    /// <summary>Added to every rate. Null means 0, unless CIR or CKLS meets a rate at or below zero: then it lifts the lowest to 1%.</summary>
    public double? Shift { get; init; }

    internal FitFamily Family => FitFamily.Of(Model);

    internal FitOptions Checked()
    {
        Require.Named(Model, "model");
        Require.Named(Method, "method");
        Require.Named(Constraint, "constraint");
        Require.Within(Require.Positive(Dt, "dt"), 0, 100, "dt");
        Require.Within(Lags ?? 0, 0, 10_000, "lags");
        Require.Finite(Shift ?? 0, "shift");
        if (Family.FitsGamma && Method == FitMethod.Mle)
            throw new InvalidInputException("CKLS has no known transition law to maximise. Use gmm, or the cir or vasicek model.");
        return this;
    }
}

namespace RateHpc;

/// <summary>How a fit came out. The first three can be used; the others have no parameters.</summary>
public enum FitStatus
{
    /// <summary>A mean-reverting fit.</summary>
    Ok,

    /// <summary>β ≥ 0: the window shows no mean reversion.</summary>
    NoMeanReversion,

    /// <summary>A parameter sits on a bound.</summary>
    AtBound,

    /// <summary>The window has too few observations.</summary>
    TooShort,

    /// <summary>A shifted rate is at or below zero, where the model cannot go.</summary>
    NonPositiveRate,

    /// <summary>The rates move too little to fix the parameters.</summary>
    Degenerate,

    /// <summary>The estimator found no optimum.</summary>
    NotConverged,
}

/// <summary>A fitted value. A parameter on a bound has no standard error.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its asymptotic standard error.</param>
public readonly record struct FittedParameter(double Value, double? StandardError);

/// <summary>A fit of dx = (α + βx)dt + σxᵞ dW to x = rate + shift, under the real-world measure.</summary>
public sealed record Fit
{
    internal Fit(FitOptions options, int count, double last, double shift)
    {
        Options = options;
        Count = count;
        Last = last;
        Shift = shift;
    }

    /// <summary>How it came out.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Why the status is not <see cref="FitStatus.Ok"/>, in words.</summary>
    public string? Reason { get; internal init; }

    /// <summary>What was added to every rate.</summary>
    public double Shift { get; }

    /// <summary>The drift's constant.</summary>
    public FittedParameter? Alpha { get; internal init; }

    /// <summary>The drift's slope, −κ.</summary>
    public FittedParameter? Beta { get; internal init; }

    /// <summary>The volatility's scale.</summary>
    public FittedParameter? Sigma { get; internal init; }

    /// <summary>The volatility's elasticity. It is fitted for CKLS alone.</summary>
    public FittedParameter? Gamma { get; internal init; }

    /// <summary>The speed of mean reversion, −β.</summary>
    public double? Kappa => 0 - Beta?.Value;

    /// <summary>The unshifted long-run rate, α/κ − shift; null where κ is zero.</summary>
    public double? Theta => Kappa == 0 ? null : Alpha?.Value / Kappa + (0 - Shift);

    /// <summary>Hansen's statistic for the moments that the parameters do not use up.</summary>
    public double? J { get; internal init; }

    /// <summary>The p-value of <see cref="J"/>. A small one rejects the model.</summary>
    public double? JPValue { get; internal init; }

    /// <summary>The maximised log-likelihood.</summary>
    public double? LogLikelihood { get; internal init; }

    internal FitOptions Options { get; }

    internal int Count { get; }

    internal double Last { get; }

    internal int? Lags { get; init; }

    internal bool IsUsable => Sigma is not null;

    /// <summary>The fitted model, started at the window's last rate.</summary>
    /// <exception cref="InvalidInputException">The fit failed.</exception>
    public ShortRateModel ToModel() =>
        IsUsable
            ? Options.Family.Create(DriftTerms.Affine(Last, Kappa!.Value, Alpha!.Value.Value, Shift), Sigma!.Value.Value, Gamma!.Value.Value)
            : throw new InvalidInputException($"The window could not be fitted: {Reason}.");

    /// <summary>
    /// An interval for κ that covers, as <see cref="Kappa"/> ± 1.96 errors does not: over T years the estimate is too high by 4/T to 9/T.
    /// Null if the fit failed, α or β is held at a bound, or successive rates are not positively correlated.
    /// </summary>
    public KappaInterval? KappaInterval()
    {
        if (Alpha?.StandardError is null || Beta?.StandardError is not { } error)
            return null;
        double years = (Count - 1) * Options.Dt;
        if (Options.Method == FitMethod.Mle)
            return RateHpc.KappaInterval.Of(Kappa!.Value, error, years);
        double widened = error * RateHpc.KappaInterval.SmallSampleFactor(Count, Lags!.Value);
        return RateHpc.KappaInterval.Of(Kappa!.Value, widened, years).FromEulerSteps(Options.Dt);
    }

    internal Fit Failed(FitStatus status, string reason) => this with { Status = status, Reason = reason };
}

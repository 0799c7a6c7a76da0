namespace RateHpc;

/// <summary>One figure of a netting set, in the instruments' notionals.</summary>
public sealed class ExposureEstimate
{
    private readonly MeanEstimate _estimate;

    internal ExposureEstimate(MeanEstimate estimate) => _estimate = estimate;

    /// <summary>The figure.</summary>
    public double Value => _estimate.Mean;

    /// <summary>Its sampling error; null if the paths are too few to tell.</summary>
    public double? StandardError => _estimate.Error;

    internal double? HalfWidth95 => _estimate.HalfWidth95;

    /// <summary>The figure and its standard error.</summary>
    public override string ToString() => StandardError is { } error ? Invariant($"{Value:G9} ± {error:0.0e0}") : Invariant($"{Value:G9}");
}

/// <summary>A netting set on one date, just after that date's payments and net of any collateral.</summary>
public sealed class ExposureDate
{
    internal ExposureDate(double time, ExposureEstimate epe, ExposureEstimate ene, ExposureEstimate[] pfe)
    {
        Time = time;
        Epe = epe;
        Ene = ene;
        Pfe = pfe;
    }

    /// <summary>In years from now.</summary>
    public double Time { get; }

    /// <summary>The mean of what the counterparty owes, discounted along each path.</summary>
    public ExposureEstimate Epe { get; }

    /// <summary>The same for what is owed to it. It is not negative either.</summary>
    public ExposureEstimate Ene { get; }

    /// <summary>Risk-neutral quantiles of what it owes, undiscounted: one for each level of <see cref="ExposureOptions.Pfe"/>.</summary>
    public IReadOnlyList<ExposureEstimate> Pfe { get; }
}

/// <summary>A netting set's profile, and the sums over it. Defaults are independent of rates and of each other.</summary>
public sealed class ExposureResult
{
    internal ExposureResult(ExposureDate[] profile, ExposureEstimate value, ExposureEstimate cva, ExposureEstimate dva)
    {
        Profile = profile;
        Value = value;
        Cva = cva;
        Dva = dva;
    }

    /// <summary>Each multiple of the step up to the last payment.</summary>
    public IReadOnlyList<ExposureDate> Profile { get; }

    /// <summary>Today's, before collateral. It has an error only where an option has no formula.</summary>
    public ExposureEstimate Value { get; }

    /// <summary>The expected loss from the counterparty's default.</summary>
    public ExposureEstimate Cva { get; }

    /// <summary>The counterparty's expected loss from ours.</summary>
    public ExposureEstimate Dva { get; }

    /// <summary>The mean of the expected exposure, undiscounted, over the dates up to a year. Null if there is none.</summary>
    public ExposureEstimate? BaselEpe { get; internal init; }

    /// <summary>The mean of its running maximum, which starts at today's exposure. Its error is an upper bound.</summary>
    public ExposureEstimate? BaselEepe { get; internal init; }

    /// <summary>True if a tolerance was asked for and the limit on the paths was reached first.</summary>
    public bool MissedTolerance { get; internal init; }

    /// <summary>What to know before using the figures.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    internal double[] Levels { get; init; } = [];
}

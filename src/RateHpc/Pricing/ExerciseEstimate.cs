namespace RateHpc;

/// <summary>
/// How far a price under a trained rule may be from that under the best one, per unit of notional, and when the rule exercises.
/// </summary>
public sealed class ExerciseEstimate
{
    private readonly MeanEstimate _gap;

    internal ExerciseEstimate(double price, double sign, MeanEstimate gap, ExerciseDate[] dates)
    {
        _gap = gap;
        IsIssuers = sign < 0;
        LowerBound = IsIssuers ? price - gap.Mean : price;
        UpperBound = IsIssuers ? price : price + gap.Mean;
        Dates = dates;
    }

    /// <summary>The estimate of a lower bound on the true price. It is the price itself, unless the issuer has the right.</summary>
    public double LowerBound { get; }

    /// <summary>The estimate of an upper bound. For a callable bond it is the price itself.</summary>
    public double UpperBound { get; }

    /// <summary>The distance between the bounds. More paths cannot shrink it; harder training can.</summary>
    public double DualityGap => _gap.Mean;

    /// <summary>The gap's standard error; null if there was a single draw or replicate.</summary>
    public double? GapStandardError => _gap.Error;

    /// <summary>Each date of exercise, in order.</summary>
    public IReadOnlyList<ExerciseDate> Dates { get; }

    internal bool IsIssuers { get; }

    /// <summary>The upper end of the gap's own 95% interval.</summary>
    internal double GapBound => _gap.Mean + (_gap.HalfWidth95 ?? 0);
}

/// <summary>A date on which a right may be exercised.</summary>
public sealed class ExerciseDate
{
    internal ExerciseDate(double time, DateOnly? date, MeanEstimate share)
    {
        Time = time;
        Date = date;
        Probability = share.Mean;
        StandardError = share.Error;
    }

    /// <summary>In years from now.</summary>
    public double Time { get; }

    /// <summary>The day, if the trade has real dates.</summary>
    public DateOnly? Date { get; }

    /// <summary>The risk-neutral probability that the rule exercises on this date, and not before.</summary>
    public double Probability { get; }

    /// <summary>Of that probability; null if there was a single draw or replicate.</summary>
    public double? StandardError { get; }
}

namespace RateHpc;

/// <summary>A 95% interval for the speed of mean reversion, per year. It allows for the upward bias of the estimate.</summary>
public sealed record KappaInterval
{
    private const double Normal = 1.959964;

    /// <summary>No quantile of the table lies further from zero.</summary>
    private const double Widest = 4;

    /// <summary>
    /// The 2.5% and 97.5% quantiles of (κ̂ − κ)/se over T years, by κT. They are those of a unit root near zero, and normal far
    /// from it. tools/references/kappa.py simulates them.
    /// </summary>
    private static readonly Quantiles[] Table =
    [
        new(-12, -1.81, 2.10),
        new(-6, -1.45, 2.40),
        new(-4, -1.04, 2.90),
        new(-2, -0.43, 3.18),
        new(0.2, -0.30, 3.06),
        new(2, -0.70, 2.92),
        new(4, -0.94, 2.76),
        new(6, -1.05, 2.62),
        new(12, -1.36, 2.48),
    ];

    private KappaInterval() { }

    /// <summary>The lower end.</summary>
    public double Lower { get; private init; }

    /// <summary>The upper end. Null if the observations are too far apart to rule out any speed, however high.</summary>
    public double? Upper { get; private init; }

    /// <summary>Whether the whole interval is above zero. If not, the window is too short to show mean reversion.</summary>
    public bool ShowsMeanReversion => Lower > 0;

    /// <summary>Every κ at which (κ̂ − κ)/se lies between the quantiles for that κ.</summary>
    internal static KappaInterval Of(double estimate, double error, double years)
    {
        double End(Func<Quantiles, double> quantile) =>
            Root.Between(kappa => estimate - kappa - error * quantile(At(kappa * years)), estimate - Widest * error, estimate + Widest * error);
        return new() { Lower = End(at => at.High), Upper = End(at => at.Low) };
    }

    /// <summary>
    /// GMM's weights come from the residuals of the same window, so its error is too small by a share that grows with the lags and falls
    /// as 1/n. The constants were fitted to simulated histories of 25 to 3,000 observations.
    /// </summary>
    internal static double SmallSampleFactor(int observations, int lags) => 1 + (10 + 6.0 * lags) / observations;

    /// <summary>An Euler step estimates (1 − e^(−κ·dt))/dt, which stays below 1/dt. Null if no κ gives the interval.</summary>
    internal KappaInterval? FromEulerSteps(double dt)
    {
        double? Continuous(double? euler) => euler is { } kappa && kappa * dt < 1 ? kappa * Scalar.Log1POverX(-kappa * dt) : null;
        return Continuous(Lower) is { } lower ? new() { Lower = lower, Upper = Continuous(Upper) } : null;
    }

    /// <summary>Linear within the table. Beyond it, the distance from the normal quantiles falls as 1/√|κT|.</summary>
    private static Quantiles At(double span)
    {
        int next = Array.FindIndex(Table, row => row.Span > span);
        if (next > 0)
            return Mixed(Table[next - 1], Table[next], (span - Table[next - 1].Span) / (Table[next].Span - Table[next - 1].Span));
        var end = next == 0 ? Table[0] : Table[^1];
        return Mixed(new(span, -Normal, Normal), end, Math.Sqrt(end.Span / span));
    }

    private static Quantiles Mixed(Quantiles first, Quantiles second, double weight) =>
        first with { Low = first.Low + weight * (second.Low - first.Low), High = first.High + weight * (second.High - first.High) };

    private readonly record struct Quantiles(double Span, double Low, double High);
}

namespace RateHpc.Cli;

/// <summary>The bounds of a rate's exact law at rising times, and of its stationary law, at <see cref="DistributionStudy.Levels"/>.</summary>
internal sealed record ExactBounds(double[] Times, double[][] ByTime, double[]? Stationary)
{
    private const int Points = 60;

    /// <summary>Null where the law is not known. The bounds open as the root of time, so the times are closest at the start.</summary>
    public static ExactBounds? Of(ClosedForms formulas, double horizon, double level)
    {
        if (At(formulas, horizon, level) is null)
            return null;
        double[] times = [.. Enumerable.Range(0, Points + 1).Select(k => horizon * k * k / (Points * Points))];
        double[][] byTime = [.. times.Select(time => At(formulas, time, level)).OfType<double[]>()];
        return byTime.Length == times.Length ? new(times, byTime, At(formulas, double.PositiveInfinity, level)) : null;
    }

    /// <summary>Null also where a bound overflows, as a stationary one does if the rate hardly reverts.</summary>
    public static double[]? At(ClosedForms formulas, double time, double level)
    {
        if (formulas.LawAt(time) is not { } law)
            return null;
        double[] bounds = Array.ConvertAll(DistributionStudy.Levels(level), p => law.Quantile(p));
        return Array.TrueForAll(bounds, double.IsFinite) ? bounds : null;
    }
}

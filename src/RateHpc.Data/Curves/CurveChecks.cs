namespace RateHpc.Data;

/// <summary>Signs that a curve is not what its user thinks.</summary>
internal static class CurveChecks
{
    public static CurvePoints Warned(CurvePoints points)
    {
        double Rate(double years, double value) => points.Kind == CurveKind.Discount ? -Scalar.Log(value) / years : value;
        var usable = points.Maturities.Zip(points.Values).Where(point => points.Kind != CurveKind.Discount || point is ( > 0, > 0));
        (double Years, double Rate)[] rates = [.. usable.Select(point => (point.First, Rate(point.First, point.Second)))];
        string? doubt = Spike(rates) ?? (points.Kind == CurveKind.Discount ? Steep(rates) : null);
        return doubt is null ? points : points with { Notices = [.. points.Notices, Notice.Warning(NoticeKind.DoubtfulData, doubt)] };
    }

    /// <summary>A curve may rise sevenfold from one point to the next, but does not come back.</summary>
    private static string? Spike((double Years, double Rate)[] rates)
    {
        foreach (var (before, point, after) in rates.Zip(rates.Skip(1), rates.Skip(2)))
        {
            bool liesBetween = (point.Rate - before.Rate) * (after.Rate - point.Rate) >= 0;
            if (!liesBetween && SeriesChecks.IsSlip(before.Rate, point.Rate) && SeriesChecks.IsSlip(point.Rate, after.Rate))
                return Invariant(
                    $"the curve jumps from {100 * before.Rate:G4}% to {100 * point.Rate:G4}% at {point.Years:G4} years, and back. Check for a slipped decimal point."
                );
        }
        return null;
    }

    private static string? Steep((double Years, double Rate)[] rates) =>
        rates
            .Where(point => point.Rate > 1)
            .Select(point =>
                Invariant(
                    $"the discount factor at {point.Years:G4} years means a rate of {100 * point.Rate:G4}%. If the numbers are rates, give options.Kind = Zero."
                )
            )
            .FirstOrDefault();
}

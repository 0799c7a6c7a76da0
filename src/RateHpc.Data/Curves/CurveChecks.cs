namespace RateHpc.Data;

/// <summary>Signs that a curve is not what its user thinks.</summary>
internal static class CurveChecks
{
    public static CurvePoints Warned(CurvePoints points)
    {
        double Rate(double years, double value) => points.Kind == CurveKind.Discount ? -Scalar.Log(value) / years : value;
        var rates = new List<Point>();
        for (int k = 0; k < points.Maturities.Length; k++)
        {
            double years = points.Maturities[k];
            double value = points.Values[k];
            if (points.Kind != CurveKind.Discount || (years > 0 && value > 0))
                rates.Add(new(years, Rate(years, value)));
        }
        string? doubt = Spike(rates) ?? (points.Kind == CurveKind.Discount ? Steep(rates) : null);
        return doubt is null ? points : points with { Notices = [.. points.Notices, Notice.Warning(NoticeKind.DoubtfulData, doubt)] };
    }

    /// <summary>A curve may rise sevenfold from one point to the next, but does not come back.</summary>
    private static string? Spike(List<Point> rates)
    {
        for (int k = 1; k < rates.Count - 1; k++)
        {
            var before = rates[k - 1];
            var point = rates[k];
            var after = rates[k + 1];
            bool liesBetween = (point.Rate - before.Rate) * (after.Rate - point.Rate) >= 0;
            if (!liesBetween && SeriesChecks.IsSlip(before.Rate, point.Rate) && SeriesChecks.IsSlip(point.Rate, after.Rate))
                return Invariant(
                    $"the curve jumps from {100 * before.Rate:G4}% to {100 * point.Rate:G4}% at {point.Years:G4} years, and back. Check for a slipped decimal point."
                );
        }
        return null;
    }

    private static string? Steep(List<Point> rates) =>
        rates
            .Where(point => point.Rate > 1)
            .Select(point =>
                Invariant(
                    $"the discount factor at {point.Years:G4} years means a rate of {100 * point.Rate:G4}%. If the numbers are rates, give options.Kind = Zero."
                )
            )
            .FirstOrDefault();

    private sealed record Point(double Years, double Rate);
}

namespace RateHpc.Data;

/// <summary>Signs that a series is not what its user thinks.</summary>
internal static class SeriesChecks
{
    public const string Prefix = "Warning: ";

    public static IEnumerable<string> Warnings(RateSeries series)
    {
        var (moments, rates) = (series.Moments, series.Values);
        double longest = series.Dated ? Math.Max(10, 2.5 * series.Spacing) : 10 * series.Spacing;
        int[] gaps = [.. Enumerable.Range(1, Math.Max(0, moments.Length - 1)).Where(i => moments[i] - moments[i - 1] > longest)];
        if (gaps.Length > 0)
        {
            int worst = gaps.MaxBy(i => moments[i] - moments[i - 1]);
            yield return $"{Prefix}'{series.Name}' has {gaps.Length} long gap(s), the longest from {series.Describe(moments[worst - 1])} to {series.Describe(moments[worst])}. A fit takes a gap as one step.";
        }
        int[] slips = [.. Enumerable.Range(1, Math.Max(0, rates.Length - 1)).Except(gaps).Where(i => IsSlip(rates[i - 1], rates[i]))];
        if (slips.Length > 0)
        {
            yield return Invariant($"{Prefix}'{series.Name}' jumps more than sevenfold {slips.Length} time(s), first from {rates[slips[0] - 1]} on {series.Describe(moments[slips[0] - 1])} ")
                + Invariant($"to {rates[slips[0]]} on {series.Describe(moments[slips[0]])}. Check for a slipped decimal point.");
        }
        if (rates.Length > 0 && rates.Max(Math.Abs) > 1)
        {
            yield return Invariant($"{Prefix}'{series.Name}' reaches {100 * rates.MaxBy(Math.Abs):G6}%. Check its units, and whether such a number marks a missing value.");
        }
    }

    /// <summary>Near zero a rate can move tenfold honestly, so the move must also exceed half a percentage point.</summary>
    private static bool IsSlip(double before, double after) =>
        Math.Abs(after - before) > 0.005 && Math.Max(Math.Abs(before), Math.Abs(after)) > 7 * Math.Min(Math.Abs(before), Math.Abs(after));
}

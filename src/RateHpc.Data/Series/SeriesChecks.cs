namespace RateHpc.Data;

/// <summary>Signs that a series is not what its user thinks.</summary>
internal static class SeriesChecks
{
    public static IEnumerable<Notice> Warnings(RateSeries series)
    {
        double longest = series.Dated ? Math.Max(10, 2.5 * series.Spacing) : 10 * series.Spacing;
        var gaps = new List<int>();
        var slips = new List<int>();
        for (int i = 1; i < series.Values.Length; i++)
        {
            if (Distance(series, i) > longest)
                gaps.Add(i);
            else if (IsSlip(series.Values[i - 1], series.Values[i]))
                slips.Add(i);
        }
        string?[] faults = [Gaps(series, gaps), Slips(series, slips), Size(series)];
        return faults.OfType<string>().Select(fault => Notice.Warning(NoticeKind.DoubtfulData, $"'{series.Name}' {fault}"));
    }

    private static double Distance(RateSeries series, int i) => series.Times[i] - series.Times[i - 1];

    /// <summary>Near zero a rate can move tenfold honestly, so the move must also exceed half a percentage point.</summary>
    public static bool IsSlip(double before, double after) =>
        Math.Abs(after - before) > 0.005 && Math.Max(Math.Abs(before), Math.Abs(after)) > 7 * Math.Min(Math.Abs(before), Math.Abs(after));

    private static string? Gaps(RateSeries series, List<int> gaps)
    {
        if (gaps.Count == 0)
            return null;
        int worst = gaps.MaxBy(i => Distance(series, i));
        string from = series.Describe(series.Times[worst - 1]);
        string to = series.Describe(series.Times[worst]);
        return $"has {Names.Counted(gaps.Count, "long gap")}, the longest from {from} to {to}. A fit takes a gap as one step.";
    }

    private static string? Slips(RateSeries series, List<int> slips)
    {
        if (slips is not [var first, ..])
            return null;
        string At(int i) => Invariant($"{series.Values[i]} on {series.Describe(series.Times[i])}");
        string times = Names.Counted(slips.Count, "time");
        return $"jumps more than sevenfold {times}, first from {At(first - 1)} to {At(first)}. Check for a slipped decimal point, "
            + "or for a number that marks a missing value: options.Layout.Missing names one.";
    }

    private static string? Size(RateSeries series)
    {
        double largest = series.Values.Length == 0 ? 0 : Math.MaxMagnitude(series.Values.Min(), series.Values.Max());
        return Math.Abs(largest) > 1
            ? Invariant($"reaches {100 * largest:G6}%. Check its units, and whether such a number marks a missing value.")
            : null;
    }
}

namespace RateHpc.Cli;

internal static class RiskCharts
{
    private const int MostBars = 60;

    /// <summary>One chart, or one for each curve of a market. Of a longer ladder the largest bars are drawn, in their order.</summary>
    public static IEnumerable<Chart> Ladder(string title, RiskFigure[] figures)
    {
        foreach (var group in figures.GroupBy(figure => figure.Measure == RiskMeasure.Quote ? figure.Bucket!.Split(' ')[0] : null))
        {
            var largest = group.OrderByDescending(figure => Math.Abs(figure.Value)).Take(MostBars).ToHashSet();
            string which =
                (group.Key is null ? "" : $" of {group.Key}") + (largest.Count < group.Count() ? $", the {MostBars} largest" : "");
            yield return Chart.Bars(
                title + which,
                "Change in value",
                [.. group.Where(largest.Contains).Select(figure => (figure.Bucket!, figure.PerBasisPoint))]
            );
        }
    }
}

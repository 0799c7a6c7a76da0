namespace RateHpc.Cli;

internal static class TradeCharts
{
    private const int MostBars = 20;

    public static IEnumerable<Chart> Values(ValueRow[] rows)
    {
        if (rows.Length == 1)
            return [];
        var largest = rows.OrderByDescending(row => Math.Abs(row.Found.Value)).Take(MostBars);
        string title = rows.Length > MostBars ? $"The {MostBars} largest values" : "Values";
        return [Chart.Bars(title, "Value", [.. largest.Select(row => (row.Name ?? row.Instrument, row.Found.Value))])];
    }

    public static IEnumerable<Chart> Payments(ValueRow[] rows)
    {
        var years = rows.SelectMany(row => row.Found.Payments)
            .GroupBy(payment => Math.Floor(payment.Time))
            .OrderBy(year => year.Key)
            .ToList();
        if (years.Count == 0)
            return [];
        var columns = years.Select(year => (year.Key + 0.05, year.Key + 0.95, year.Sum(payment => payment.Amount)));
        var chart = new Chart("Net payments by year", "Years from now", "Amount").Columns("Received less paid", columns, 0);
        return [chart.Captioned("Floating coupons are as fixed or projected, and a swaption counts as its swap.")];
    }
}

namespace RateHpc.Cli;

internal static class TradeCharts
{
    private const int MostBars = 20;

    public static IEnumerable<Chart> Values(ValueRow[] rows, string[] labels) =>
        Largest("Values", "Value", [.. labels.Zip(rows, (label, row) => (label, row.Found.Value))]);

    public static IEnumerable<Chart> Prices(ShownPrice[] prices, bool inNotional)
    {
        var bars = Array.ConvertAll(prices, price => (price.Label, price.Estimate.Value));
        return inNotional ? Largest("Values", "Value", bars) : Largest("Prices", "Price (per unit of notional)", bars);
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

    /// <summary>In the order of the table. One figure makes no chart.</summary>
    private static IEnumerable<Chart> Largest(string title, string axis, (string Label, double Value)[] bars)
    {
        if (bars.Length == 1)
            return [];
        var largest = bars.Index().OrderByDescending(bar => Math.Abs(bar.Item.Value)).Take(MostBars).OrderBy(bar => bar.Index);
        return [Chart.Bars(bars.Length > MostBars ? $"{title}: the {MostBars} largest" : title, axis, [.. largest.Select(bar => bar.Item)])];
    }
}

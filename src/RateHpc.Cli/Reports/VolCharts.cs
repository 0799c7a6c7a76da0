namespace RateHpc.Cli;

internal static class VolCharts
{
    private const int MostLines = 6;

    /// <summary>
    /// A few tenors spread over the grid, each by expiry. Where no tenor has two expiries, as for caps, one line holds all.
    /// </summary>
    public static IEnumerable<Chart> Of(VolCalibration calibration)
    {
        var lines = calibration
            .Vols.GroupBy(vol => vol.Quote.Tenor)
            .Where(line => line.DistinctBy(vol => vol.Option.Expiry).Count() > 1)
            .OrderBy(line => line.Key.RoughYears)
            .Select(line => (Name: $"Tenor {line.Key}", Vols: line.AsEnumerable()))
            .DefaultIfEmpty((Name: "All quotes", calibration.Vols))
            .ToList();
        int every = (lines.Count + MostLines - 1) / MostLines;
        var chart = new Chart("Market and model vols", "Expiry (years)", "Normal vol (bp)");
        foreach (var (colour, (name, vols)) in lines.Where((_, k) => k % every == 0).Index())
        {
            var ordered = vols.OrderBy(vol => vol.Option.Expiry).ThenBy(vol => vol.Strike).ToList();
            chart.Line(name, ordered.Select(vol => (vol.Option.Expiry, (double?)(1e4 * vol.Vol))), colour, marked: true);
            chart.Line(null, ordered.Select(vol => (vol.Option.Expiry, (double?)(1e4 * vol.ModelVol))), colour, dashed: true);
        }
        return [chart.Captioned("Marked lines are the market's, and dashed ones the model's.")];
    }
}

namespace RateHpc.Cli;

/// <summary>At each horizon, a forecast and its error against the paths.</summary>
internal static class RmseCharts
{
    public static IEnumerable<Chart> Of(RmseRow[] rows, bool namesSchemes, ScreenUnits units)
    {
        double unit = units.RateScale;
        string mean = units.IsAsset ? "Mean price" : "Mean rate (%)";
        string LineOf(RmseRow row) => namesSchemes ? $"{row.Sampler}, {Names.Of(row.Recipe.Scheme.Name)}" : row.Sampler;
        foreach (var horizon in rows.GroupBy(row => row.Horizon))
        {
            string ahead = $"{Names.Counted(horizon.Key, "step")} ahead";
            var estimates = new Chart($"The forecast {ahead}, as one run grows", "Paths", mean, Scale.Log);
            var errors = new Chart($"Error of the forecast {ahead}", "Paths", units.ErrorAxis("RMSE"), Scale.Log, Scale.Log);
            foreach (var (colour, line) in horizon.GroupBy(LineOf).Index())
            {
                estimates.Line(line.Key, line.Select(row => ((double)row.Paths, (double?)unit * row.Estimate.Mean)), colour, marked: true);
                string name = $"{line.Key}, slope {line.First().Slope:F2}";
                errors.LogLine(name, line.Select(row => ((double)row.Paths, (double?)units.ErrorScale * row.Rmse)), colour);
            }
            if (horizon.Select(row => row.Exact).Distinct().ToList() is [{ } exact])
                estimates.Line("Exact", horizon.Select(row => ((double)row.Paths, (double?)unit * exact)).Distinct(), Chart.Grey, dashed: true);
            yield return estimates;
            yield return errors;
        }
    }
}

namespace RateHpc.Cli;

/// <summary>The table that simulate gives without a file: the rate's moments, quantiles and bounds by time, beside the exact ones.</summary>
internal static class BandView
{
    private static readonly string[] BoundNames = ["lower", "upper"];

    /// <summary>A level that the user has given takes the place of the fixed quantiles.</summary>
    public static string[] Shown(bool hasLevel) =>
        hasLevel
            ? ["time", "mean", "sd", "lower", "upper", "exact_mean", "exact_sd", "exact_lower", "exact_upper"]
            : ["time", "mean", "sd", "q05", "q50", "q95", "exact_mean", "exact_sd", "exact_q05", "exact_q95"];

    public static string Describe(ClosedForms formulas, double level)
    {
        double[]? stationary = ExactBounds.At(formulas, double.PositiveInfinity, level);
        string limit = stationary is null ? "" : $" The stationary bounds are {stationary[0]:G5} and {stationary[1]:G5}.";
        return $"lower and upper hold {100 * level:G8}% of the paths.{limit}";
    }

    public static List<RecordBatch> Table(RateBand[] bands, ClosedForms formulas, double level)
    {
        var table = new TableBuilder<(RateBand Band, Law? Law)>([.. bands.Select(band => (band, formulas.LawAt(band.Time)))])
            .Real("time", row => row.Band.Time)
            .Real("mean", row => row.Band.Mean.Mean)
            .Real("sd", row => row.Band.Deviation);
        var quantiles = Bands.Probabilities.Select((p, index) => (Name: $"q{100 * p:00}", P: p, Index: index)).ToList();
        quantiles.ForEach(q => table.Real(q.Name, row => row.Band.Quantiles[q.Index].Mean));
        table.Real("std_error", row => row.Band.Mean.Error);
        quantiles.ForEach(q => table.Real(q.Name + "_se", row => row.Band.Quantiles[q.Index].Error));
        table.Real("exact_mean", row => row.Law?.Mean).Real("exact_sd", row => row.Law?.Deviation);
        quantiles.ForEach(q => table.Real("exact_" + q.Name, row => row.Law?.Quantile(q.P)));
        double[]? stationary = ExactBounds.At(formulas, double.PositiveInfinity, level);
        foreach (var (k, name) in BoundNames.Index())
        {
            double p = DistributionStudy.Levels(level)[k];
            table.Real(name, row => row.Band.Bounds[k].Mean);
            table.Real(name + "_se", row => row.Band.Bounds[k].Error);
            table.Real("exact_" + name, row => row.Law?.Quantile(p));
            table.Real("stationary_" + name, _ => stationary?[k]);
        }
        return table.Build();
    }
}

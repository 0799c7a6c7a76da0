namespace RateHpc.Cli;

/// <summary>The table that simulate gives without a file: the rate's moments, quantiles and bounds by time, beside the exact ones.</summary>
/// <param name="run">The record.</param>
/// <param name="formulas">The model's.</param>
/// <param name="hasLevel">Whether the user has given a level, which then takes the place of the fixed quantiles.</param>
internal sealed class BandView(JsonObject run, ClosedForms formulas, bool hasLevel)
{
    private const string Quantiles = "q05, q50 and q95 are the 5%, 50% and 95% quantiles.";

    private static readonly string[] BoundNames = ["lower", "upper"];

    private readonly double _level = (double)run["level"]!;
    private readonly ScreenUnits _units = ScreenUnits.Of(run);

    public Result Of(RateBand[] bands)
    {
        var readable = Table(bands).Date("date", row => RunWords.DayOf(run, row.Band.Time)).Build();
        string[] spread = hasLevel ? ["sd", .. BoundNames] : ["sd", "q05", "q50", "q95"];
        string[] exact = ["time", "date", .. spread.Prepend("mean").Select(name => _units.RateColumn("exact_" + name))];
        bool hasLaw = formulas.LawAt(bands[^1].Time) is not null;
        return new(Table(bands).Build())
        {
            Verdicts = [new(Lead(bands[^1]), Stationary())],
            Readable = readable,
            Shown = ["time", "date", _units.RateColumn("mean"), _units.ErrorColumn("std_error"), .. spread.Select(_units.RateColumn)],
            SideTables = () => hasLaw ? [new("The model's exact law", new(readable, exact))] : [],
            Legend = [hasLevel ? $"lower and upper hold {100 * _level:G8}% of the paths." : Quantiles],
            Method = RunWords.Method(run),
        };
    }

    private string Lead(RateBand last)
    {
        string error = last.Mean.Error is { } known ? $" (standard error {_units.Error(known)})" : "";
        string quantity = _units.IsAsset ? "price" : "short rate";
        return $"After {RunWords.Years(last.Time)} the mean {quantity} is {_units.Rate(last.Mean.Mean)}{error}, "
            + $"and {100 * _level:G8}% of the paths lie between {_units.Rate(last.Bounds[0].Mean)} and {_units.Rate(last.Bounds[1].Mean)}.";
    }

    private string[] Stationary() =>
        ExactBounds.At(formulas, double.PositiveInfinity, _level) is { } bounds
            ? [$"In the long run those bounds tend to {_units.Rate(bounds[0])} and {_units.Rate(bounds[1])}."]
            : [];

    private TableBuilder<(RateBand Band, Law? Law)> Table(RateBand[] bands)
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
        double[]? stationary = ExactBounds.At(formulas, double.PositiveInfinity, _level);
        foreach (var (k, name) in BoundNames.Index())
        {
            double p = DistributionStudy.Levels(_level)[k];
            table.Real(name, row => row.Band.Bounds[k].Mean);
            table.Real(name + "_se", row => row.Band.Bounds[k].Error);
            table.Real("exact_" + name, row => row.Law?.Quantile(p));
            table.Real("stationary_" + name, _ => stationary?[k]);
        }
        return table;
    }
}

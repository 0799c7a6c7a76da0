namespace RateHpc.Cli;

/// <summary>A price under its label, with its figures in the notional.</summary>
/// <param name="Index">Of its row.</param>
/// <param name="Instrument">As it was written.</param>
/// <param name="Label">As tables and charts call it.</param>
/// <param name="Estimate">Per unit of notional.</param>
internal sealed record ShownPrice(int Index, string Instrument, string Label, PriceEstimate Estimate)
{
    /// <summary>Without the rows of a shard that gives no figures.</summary>
    public static ShownPrice[] Of(PriceRow[] rows)
    {
        string[] labels = InstrumentLabels.Of(rows.Select(row => (row.Instrument, row.Name)));
        ShownPrice Labelled(PriceRow row, int index) => new(index, row.Instrument, labels[index], row.Estimate!);
        return rows[0].Estimate is null ? [] : [.. rows.Select(Labelled)];
    }

    /// <summary>An error or a gap, which is positive for a short position too.</summary>
    public double? Size(double? perUnit) => Math.Abs(Estimate.Notional) * perUnit;

    /// <summary>A short position turns an interval round.</summary>
    public (double? Lower, double? Upper) Interval(double? lower, double? upper)
    {
        double notional = Estimate.Notional;
        return notional < 0 ? (notional * upper, notional * lower) : (notional * lower, notional * upper);
    }
}

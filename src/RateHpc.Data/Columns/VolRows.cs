using RecordBatch = Apache.Arrow.RecordBatch;

namespace RateHpc.Data;

/// <summary>The table that a calibration to vols writes. It serves as a model, and as a table of normal vols.</summary>
internal static class VolRows
{
    public static List<RecordBatch> Table(VolCalibration calibration) =>
        new TableBuilder<FittedVol>(calibration.Vols)
            .Text("instrument", row => Names.Of(row.Quote.Instrument))
            .Text("expiry", row => row.Quote.Expiry?.ToString())
            .Text("tenor", row => row.Quote.Tenor.ToString())
            .Real("strike", row => row.Strike)
            .Real("vol", row => row.Vol)
            .Real("model_vol", row => row.ModelVol)
            .Real("error_bp", row => 1e4 * row.Error)
            .Text("model", _ => calibration.Specification)
            .Text("index", row => row.Option.Index.Name)
            .Text("vol_type", _ => Names.Of(VolType.Normal))
            .Real("lognormal_vol", row => row.Quote.Type == VolType.Lognormal ? row.Quote.Vol : null)
            .Build();

    /// <summary>Null if no sheet is such a table.</summary>
    public static string? ModelIn(List<Sheet> sheets)
    {
        if (sheets.Find(sheet => sheet.Rows > 0 && sheet.Has(0, cell => cell.Text == "model_vol")) is not { } found)
            return null;
        var table = new HeadedTable(found, HeaderRow: 0);
        int column = Array.IndexOf(table.Headers, "model");
        string[] models = [.. table.Rows.Select(row => found[row, column].Text).Distinct(StringComparer.Ordinal)];
        return models is [var only] && only.Split(':')[0] is "hull-white" or "g2"
            ? only
            : throw new InvalidInputException($"The column model of {found.Source} must hold one calibrated model. Run calibrate again.");
    }
}

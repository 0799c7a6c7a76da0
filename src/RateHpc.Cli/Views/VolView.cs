namespace RateHpc.Cli;

/// <summary>A calibration to vols, as a result.</summary>
internal static class VolView
{
    public static string Describe(VolCalibration calibration)
    {
        string indices = string.Join(" and ", calibration.Vols.Select(vol => vol.Option.Index.Name).Distinct());
        return $"{calibration.Specification.Split(':')[0]} is calibrated to {Names.Counted(calibration.Vols.Count, "vol")} on {indices}. "
            + $"It misses them by {1e4 * calibration.RmsError:F2} bp (root mean square), "
            + $"and at most {1e4 * calibration.LargestError:F2} bp.";
    }

    public static Result Of(VolCalibration calibration, Market market)
    {
        SideTable Grid(string title, Func<FittedVol, double?> figure) => VolGrid.Of(title, calibration.Vols, vol => vol.Option, figure);
        return new(VolRows.Table(calibration))
        {
            Summary = new()
            {
                ["model"] = calibration.Specification,
                ["rms_bp"] = 1e4 * calibration.RmsError,
                ["max_bp"] = 1e4 * calibration.LargestError,
                ["quotes"] = calibration.Vols.Count,
                ["parameters"] = new JsonObject(
                    calibration.Parameters.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value))
                ),
                ["on_bound"] = JsonView.List(calibration.OnBound),
            },
            Verdicts = [new(Describe(calibration), [])],
            Digest = Parameters(calibration, market.Date),
            SideTables = () =>
                [
                    Grid("Market normal vols (bp), by tenor", vol => vol.Vol),
                    Grid("Model vols (bp)", vol => vol.ModelVol),
                    Grid("Model less market (bp)", vol => vol.Error),
                ],
            Charts = () => VolCharts.Of(calibration).Concat(CurveCharts.Of([.. market.Curves])),
        };
    }

    private static List<RecordBatch> Parameters(VolCalibration calibration, DateOnly today)
    {
        // The first parameter is kappa, and the last sigma has no end.
        DateOnly? Until(int index) =>
            index > 0 && index <= calibration.Until.Length ? Days.After(today, calibration.Until[index - 1]) : null;
        return new TableBuilder<(int Index, KeyValuePair<string, double> Item)>([.. calibration.Parameters.Index()])
            .Text("parameter", row => row.Item.Key)
            .Real("fitted", row => row.Item.Value)
            .Real("bp_a_year", row => row.Item.Key.StartsWith("sigma", StringComparison.Ordinal) ? Digits.BasisPoints * row.Item.Value : null)
            .Date("until", row => Until(row.Index))
            .Text("note", row => calibration.OnBound.Contains(row.Item.Key) ? "on its bound" : null)
            .Build();
    }
}

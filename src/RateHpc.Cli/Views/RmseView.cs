namespace RateHpc.Cli;

/// <summary>The table and the words of study rmse.</summary>
internal static class RmseView
{
    public static Result Of(RmseRow[] rows, int runs, ScreenUnits units)
    {
        var table = new TableBuilder<RmseRow>(rows)
            .Count("horizon", row => row.Horizon)
            .Text("sampler", row => row.Sampler)
            .Count("paths", row => row.Paths)
            .Real("rmse", row => row.Rmse)
            .Real("rmse_se", row => row.RmseError)
            .Real("slope", row => row.Slope)
            .Real("estimate", row => row.Estimate.Mean)
            .Real("estimate_se", row => row.Estimate.Error)
            .Real("exact", row => row.Exact)
            .Text("scheme", row => Names.Of(row.Recipe.Scheme.Name));
        string against = rows.Count(row => row.Exact is null) switch
        {
            0 => "the scheme's exact mean",
            var unknown when unknown == rows.Length => "the mean of all runs",
            _ => "the scheme's exact mean where that is known, or else the mean of all runs",
        };
        bool hasSchemes = rows[0].Recipe.Scheme.Name != rows[^1].Recipe.Scheme.Name;
        string[] errors = [units.ErrorColumn("rmse"), units.ErrorColumn("rmse_se")];
        string[] figures = ["horizon", "sampler", "paths", units.RateColumn("estimate"), .. errors, "slope"];
        return new(table.Build())
        {
            Legend =
            [
                $"estimate is the mean rate of one run, and rmse its error over {runs} runs, against {against}. "
                    + "slope is that of ln rmse on ln paths.",
            ],
            Shown = hasSchemes ? ["scheme", .. figures] : figures,
            RowsAreTheAnswer = true,
            Charts = () => RmseCharts.Of(rows, hasSchemes, units),
        };
    }
}

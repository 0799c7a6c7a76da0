namespace RateHpc.Cli;

internal sealed record PathErrorRow(Recipe Recipe, double Coarseness, PathError Error, double? Order = null)
{
    /// <summary>As simulate names its column.</summary>
    public string Quantity =>
        Error.Tenor switch
        {
            null => "discount",
            0 => "rate",
            { } tenor => PathTable.ZeroColumn(tenor),
        };
}

/// <summary>The table and the charts of study paths.</summary>
internal static class PathErrorView
{
    public static Result Of(PathErrorRow[] rows, double horizon, ScreenUnits units)
    {
        Recipe[] recipes = Array.ConvertAll(rows, row => row.Recipe);
        var table = new TableBuilder<PathErrorRow>(rows)
            .Stepping(row => row.Recipe)
            .Text("quantity", row => row.Quantity)
            .Real("rms_error", row => row.Error.Rms)
            .Real("rms_error_se", row => row.Error.StandardError)
            .Real("order", row => row.Order);
        Chart ChartOf(IGrouping<string, PathErrorRow> quantity)
        {
            string axis = units.ErrorAxis("Root mean square error");
            var chart = new Chart($"Mean-square convergence of {quantity.Key}", "Steps", axis, Scale.Log, Scale.Log);
            foreach (var (colour, line) in quantity.GroupBy(row => RecipeColumns.LineOf(row.Recipe, recipes)).Index())
            {
                string order = line.First().Order is { } fitted ? $", order {fitted:F2}" : "";
                var points = line.Select(row => ((double)row.Recipe.Steps, (double?)units.ErrorScale * row.Error.Rms));
                chart.LogLine(line.Key + order, points, colour);
            }
            return chart;
        }
        string[] errors = [units.ErrorColumn("rms_error"), units.ErrorColumn("rms_error_se")];
        return new(table.Build())
        {
            Legend =
            [
                $"rms_error is the distance at year {horizon:G6} from a path with {PathStudy.Refinement} times the steps on the same random "
                    + $"numbers, over {recipes[0].Paths:N0} paths. order is the power of the step by which it falls.",
            ],
            Shown = ["scheme", "steps", .. RecipeColumns.Varying(recipes), "quantity", .. errors, "order"],
            RowsAreTheAnswer = true,
            Charts = () => rows.GroupBy(row => row.Quantity).Select(ChartOf),
        };
    }
}

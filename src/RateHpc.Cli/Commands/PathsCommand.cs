namespace RateHpc.Cli;

internal static class PathsCommand
{
    /// <summary>A distance below this is rounding, and has no order.</summary>
    private const double Rounding = 1e-13;

    public static CommandInfo Info =>
        new(
            "study paths",
            "The error of the paths themselves and its order, by scheme and steps.",
            "ratehpc study paths --model cir:r0=0.06,kappa=0.4,theta=0.1,sigma=0.1 --horizon 2 --scheme euler,milstein",
            [
                .. SharedFlags.Model,
                new("horizon", "YEARS", "The date at which the paths are compared."),
                new("tenors", "LIST", "Also compare the zero rates of these years or tenors."),
                LadderFlags.Schemes with { Help = "Any of euler (default), milstein, taylor2, qe and split." },
                new("paths", "N", "Paths in each row (default 2048)."),
                .. LadderFlags.Stepping.Without("measure"),
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "model,curve,horizon,scheme,steps,report",
        };

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var ladder = LadderFlags.Read(flags);
        if (ladder.Schemes.Length == 0)
            ladder = ladder with { Schemes = [Scheme.Auto] };
        if (ladder.Schemes.Contains(Scheme.Richardson))
            throw new InvalidInputException("richardson combines two paths into a price, and has none of its own. Use taylor2 or euler.");
        double[] tenors = flags.EachGiven("tenors", one => one.Years("tenors"));
        var options = new ScenarioOptions { Horizon = SimulateCommand.HorizonOf(context), Tenors = tenors };
        var rungs = ladder.Lines(LadderFlags.Options(flags));
        var model = ModelCatalogue.Read(context);
        var lines = rungs.ConvertAll(line => Array.ConvertAll(line, rung => new PathPair(model, options with { Simulation = rung })));
        return new(() =>
        {
            Row[] rows = [.. lines.SelectMany(line => Measure(line, context.Execution))];
            RunRecord.AddRecipe(context.Record, rows[0].Recipe, LadderFlags.Varied(flags));
            context.Record["horizon"] = options.Horizon;
            context.Record["tenors"] = JsonView.List(options.Tenors);
            return Finish(rows, options.Horizon, new(model.IsAsset));
        });
    }

    private static IEnumerable<Row> Measure(PathPair[] line, Execution execution)
    {
        var rows = line.SelectMany(pair => pair.Errors(execution), (pair, error) => new Row(pair.Recipe, pair.Coarseness, error));
        foreach (var quantity in rows.GroupBy(row => row.Quantity))
        {
            var clear = quantity.Where(row => row.Error.Rms > Rounding);
            double? order = LogSlope.Of(clear.Select(row => (row.Coarseness, row.Error.Rms)));
            foreach (var row in quantity)
                yield return row with { Order = order };
        }
    }

    private static Result Finish(Row[] rows, double horizon, ScreenUnits units)
    {
        Recipe[] recipes = Array.ConvertAll(rows, row => row.Recipe);
        var table = new TableBuilder<Row>(rows)
            .Stepping(row => row.Recipe)
            .Text("quantity", row => row.Quantity)
            .Real("rms_error", row => row.Error.Rms)
            .Real("rms_error_se", row => row.Error.StandardError)
            .Real("order", row => row.Order);
        Chart ChartOf(IGrouping<string, Row> quantity)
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
        string[] errors = [units.Error("rms_error"), units.Error("rms_error_se")];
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

    private sealed record Row(Recipe Recipe, double Coarseness, PathError Error, double? Order = null)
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
}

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
            PathErrorRow[] rows = [.. lines.SelectMany(line => Measure(line, context.Execution))];
            RunRecord.AddRecipe(context.Record, rows[0].Recipe, LadderFlags.Varied(flags));
            context.Record["horizon"] = options.Horizon;
            context.Record["tenors"] = JsonView.List(options.Tenors);
            return PathErrorView.Of(rows, options.Horizon, new(model.IsAsset));
        });
    }

    private static IEnumerable<PathErrorRow> Measure(PathPair[] line, Execution execution)
    {
        var rows = from pair in line from error in pair.Errors(execution) select new PathErrorRow(pair.Recipe, pair.Coarseness, error);
        foreach (var quantity in rows.GroupBy(row => row.Quantity))
        {
            var clear = quantity.Where(row => row.Error.Rms > Rounding);
            double? order = LogSlope.Of(clear.Select(row => (row.Coarseness, row.Error.Rms)));
            foreach (var row in quantity)
                yield return row with { Order = order };
        }
    }
}

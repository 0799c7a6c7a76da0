namespace RateHpc.Cli;

internal static class BacktestCommand
{
    public static CommandInfo Info =>
        new(
            "backtest",
            "Refit at every origin, forecast, and score beside a random walk.",
            "ratehpc backtest sample --series 1Y --horizon 5,50",
            [
                .. SharedFlags.Fitting,
                .. SharedFlags.Rolling,
                new("horizon", "LIST", "Observations ahead, such as 5,50 (default 5)."),
                SharedFlags.Level,
                .. SharedFlags.Sampling,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            Files = (1, 1),
            Shards = true,
        };

    /// <summary>The scores come from the rows alone, so that merged shards get the same.</summary>
    public static Result Finish(JsonObject run, List<RecordBatch> table)
    {
        List<ResultRow> rows = [.. ResultRow.All(table)];
        var outcomes = rows.Where(row => row["forecast"] is not null)
            .ToLookup(
                row => (int)row.Real("horizon")!,
                row => new Outcome(
                    (double)row["last"]!,
                    (double)row["forecast"]!,
                    (double)row["lower"]!,
                    (double)row["upper"]!,
                    (double)row["crps"]!,
                    (double)row["actual"]!
                )
            );
        int[] horizons = [.. run["horizon"]!.AsArray().Select(horizon => (int)(double)horizon!)];
        Score[] scores = [.. horizons.Select(horizon => Score.Of(horizon, (int)run["every"]!, [.. outcomes[horizon]]))];
        List<RecordBatch> Scores(double scale, string unit) =>
            new TableBuilder<Score>(scores)
                .Count("horizon", score => score.Horizon)
                .Count("n", score => score.Count)
                .Real("rmse" + unit, score => scale * score.Rmse)
                .Real("mae" + unit, score => scale * score.Mae)
                .Real("crps" + unit, score => scale * score.Crps)
                .Real("coverage", score => score.Coverage)
                .Real("random_walk_rmse" + unit, score => scale * score.RandomWalkRmse)
                .Real("dm", score => score.DieboldMariano)
                .Real("dm_p", score => score.PValue)
                .Build();
        List<ResultRow> origins = rows.FindAll(row => row.Real("horizon") == horizons[0]);
        var statuses = CalibrateCommand.Statuses(origins);
        return new(table)
        {
            Summary = new()
            {
                ["origins"] = origins.Count,
                ["statuses"] = statuses,
                ["scores"] = JsonView.Rows(Scores(1, "")),
            },
            Headlines =
            [
                $"Backtest of {run["model"]} on '{run["series"]}': {origins.Count:N0} origins ({CalibrateCommand.Describe(statuses)}).",
                .. rows.Count(row => row["forecast"] is null) is > 0 and var missing
                    ? [$"{missing:N0} forecast(s) failed and are not scored; the status and reason columns say why."]
                    : Array.Empty<string>(),
                $"The horizon counts observations, and errors are in basis points. coverage is the share of outcomes inside the {100 * (double)run["level"]!:G4}% band. dm is the Diebold-Mariano statistic: below zero, the model beats the random walk.",
            ],
            Digest = Scores(1e4, "_bp"),
            Charts = () => SeriesCharts.Backtest(rows, (double)run["level"]!),
        };
    }

    private static Work Plan(Context context)
    {
        var options = SimulationFlags.Read(context.Flags);
        int[] horizons = [.. context.Flags.Each("horizon", $"{ForecastCommand.DefaultHorizon}", one => one.Int("horizon")).Order()];
        double level = ForecastCommand.ReadLevel(context);
        var (series, fitting, windows) = SeriesFlags.Read(context, _ => ForecastCommand.DefaultWindow);
        if (series.Values.Length < windows.Length + horizons[^1])
            throw new InvalidInputException(
                $"A window of {windows.Length} and a horizon of {horizons[^1]} need {windows.Length + horizons[^1]} observations, and '{series.Name}' has {series.Values.Length}. Give a smaller --window or --horizon."
            );
        var backtest = new Backtest(series.Values, windows, horizons, level, fitting, options);
        SimulationFlags.Record(context.Record, backtest.TypicalRecipe());
        context.Record["horizon"] = JsonView.List(horizons.Select(horizon => (double)horizon));
        return new(
            () =>
                Finish(
                    context.Record,
                    new TableBuilder<BacktestRow>(
                        backtest.Run(context.Shard, origin => (uint)(series.Dated ? series.Times[origin] : origin), context.Execution)
                    )
                        .Time("origin", series.Dated, row => series.Times[row.Origin])
                        .Time("target", series.Dated, row => series.Times[row.Origin + row.Horizon])
                        .Count("horizon", row => row.Horizon)
                        .Real("last", row => row.Last)
                        .Real("forecast", row => row.Forecast?.Mean)
                        .Real("std_error", row => row.Forecast?.StandardError)
                        .Real("lower", row => row.Forecast?.Lower)
                        .Real("upper", row => row.Forecast?.Upper)
                        .Real("actual", row => row.Actual)
                        .Text("status", row => row.Failure is null ? Names.Of(row.Fit.Status) : "not-simulated")
                        .Real("crps", row => row.Crps)
                        .Real("shift", row => row.Fit.Shift)
                        .Text("reason", row => row.Failure ?? row.Fit.Reason)
                        .Build()
                ),
            (double)context.Shard.Of(backtest.Origins).Count * horizons.Length,
            100
        );
    }
}

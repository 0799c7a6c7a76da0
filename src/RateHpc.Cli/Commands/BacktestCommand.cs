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

    /// <summary>Merged shards are scored from their rows, which hold all that a score needs.</summary>
    public static Result Merge(JsonObject run, List<RecordBatch> table)
    {
        static Outcome? OutcomeOf(ResultRow row)
        {
            double Rate(string column) => (double)row[column]!;
            return row["forecast"] is null ? null : new(Rate("last"), Rate("forecast"), Rate("lower"), Rate("upper"), Rate("crps"), Rate("actual"));
        }
        var horizons = run["horizon"]!.AsArray().Select(horizon => (int)(double)horizon!);
        var outcomes = ResultRow.All(table).Select(row => ((int)row.Real("horizon")!, OutcomeOf(row)));
        return Finish(run, table, BacktestScore.ByHorizon(horizons, (int)run["every"]!, outcomes));
    }

    private static Result Finish(JsonObject run, List<RecordBatch> table, IReadOnlyList<BacktestScore> scores)
    {
        List<ResultRow> rows = [.. ResultRow.All(table)];
        List<RecordBatch> Scores(double scale, string unit) =>
            new TableBuilder<BacktestScore>(scores)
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
        List<ResultRow> origins = rows.FindAll(row => row.Real("horizon") == scores[0].Horizon);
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
                .. BacktestResult.Unscored(rows.Count(row => row["forecast"] is null)).Select(notice => notice.Message),
                $"The horizon counts observations, and errors are in basis points. coverage is the share of outcomes inside the {100 * (double)run["level"]!:G4}% band. dm is the Diebold-Mariano statistic: below zero, the model beats the random walk.",
            ],
            Digest = Scores(1e4, "_bp"),
            Charts = () => SeriesCharts.Backtest(rows, (double)run["level"]!),
        };
    }

    private static Work Plan(Context context)
    {
        var simulation = SimulationFlags.Read(context);
        int[] horizons = context.Flags.Each("horizon", $"{ForecastCommand.Defaults.Horizons[0]}", one => one.Int("horizon"));
        double level = ForecastCommand.ReadLevel(context);
        var (series, fitting, windows) = SeriesFlags.Read(context, _ => ForecastCommand.Defaults.Window);
        var options = new BacktestOptions
        {
            Window = windows.Length,
            Every = windows.Every,
            Expanding = windows.Expanding,
            Horizons = horizons,
            Level = level,
            Fitting = fitting,
            Simulation = simulation,
            Dates = series.Dates,
            Shard = context.Shard,
        }.Checked(series.Values.Length);
        SimulationFlags.Record(context.Record, DiffusionForecast.TypicalRecipe(fitting, simulation, [.. options.Horizons]));
        context.Record["horizon"] = JsonView.List(options.Horizons.Select(horizon => (double)horizon));
        Result Run()
        {
            var result = Backtester.Run(series.Rates, options, context.Execution.Progress);
            return Finish(context.Record, Table(result, series), result.Scores);
        }
        return new(Run, (double)options.Origins(series.Values.Length).Count * horizons.Length, RowBytes: 100);
    }

    private static List<RecordBatch> Table(BacktestResult result, RateSeries series) =>
        new TableBuilder<BacktestRow>(result.Rows)
            .Time("origin", series.Dated, row => series.Times[row.Origin])
            .Time("target", series.Dated, row => series.Times[row.Origin + row.Horizon])
            .Count("horizon", row => row.Horizon)
            .Real("last", row => row.Last)
            .Real("forecast", row => row.Forecast?.Mean)
            .Real("std_error", row => row.Forecast?.StandardError)
            .Real("lower", row => row.Forecast?.Lower)
            .Real("upper", row => row.Forecast?.Upper)
            .Real("actual", row => row.Actual)
            .Text("status", row => row.FailedToSimulate ? "not-simulated" : Names.Of(row.Status))
            .Real("crps", row => row.Crps)
            .Real("shift", row => row.Shift)
            .Text("reason", row => row.Reason)
            .Build();
}

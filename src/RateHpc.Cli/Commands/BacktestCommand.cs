namespace RateHpc.Cli;

internal static class BacktestCommand
{
    public static CommandInfo Info =>
        new(
            "backtest",
            "Refit at every origin, forecast, and score beside a random walk.",
            "ratehpc backtest sample --series 1Y --model cir,trend --horizon 5,50",
            [
                new("model", "LIST", "Any of cir (default), vasicek, ckls and trend, such as cir,trend."),
                .. SharedFlags.Fitting.Without("model"),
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
            Splitting = new(Merge),
        };

    private static Work Merge(Context context, ResultFile[] shards)
    {
        var run = context.Record;
        Result Join()
        {
            var table = ResultFile.Held(shards);
            return Finish(run, table, BacktestTable.Scores(ResultRow.All(table), RunRecord.ScoringOf(run)));
        }
        return new(Join, shards.Sum(shard => shard.Rows), BacktestTable.RowBytes);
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
                .Real("dm", score => score.SquaredErrorTest.Statistic)
                .Real("dm_p", score => score.SquaredErrorTest.PValue)
                .Text("model", score => Names.Of(score.Model))
                .Count("failed", score => score.Failed)
                .Real("random_walk_crps" + unit, score => scale * score.RandomWalkCrps)
                .Real("random_walk_coverage", score => score.RandomWalkCoverage)
                .Build();
        List<ResultRow> origins = rows.FindAll(row => row.Real("horizon") == scores[0].Horizon);
        var statuses = CalibrateCommand.Statuses(origins);
        return new(table)
        {
            Summary = new()
            {
                ["origins"] = scores[0].Origins,
                ["statuses"] = statuses,
                ["scores"] = JsonView.Rows(Scores(1, "")),
            },
            Headlines =
            [
                $"Backtest of {run["model"]} on '{run["series"]}': {scores[0].Origins:N0} origins ({CalibrateCommand.Describe(statuses)}).",
                .. Scoring.Unscored(scores).Select(notice => notice.Message),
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
        var models = FittingFlags.Models(context.Flags);
        FittingFlags.RefuseWithoutDiffusion(context.Flags, models, nameof(FitOptions.Dt));
        var (series, fitting, windows) = SeriesFlags.Read(context, models, _ => ForecastCommand.Defaults.Window);
        var options = new BacktestOptions
        {
            Models = models,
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
        RunRecord.AddBacktest(context.Record, options);
        Result Run()
        {
            var result = Backtester.Run(series.Rates, options, context.Execution.Progress);
            return Finish(context.Record, BacktestTable.Of(result, RowTimes.Of(series)), result.Scores);
        }
        return new(Run, (double)options.Origins(series.Values.Length).Count * horizons.Length * models.Length, BacktestTable.RowBytes);
    }
}

namespace RateHpc.Cli;

internal static class BacktestCommand
{
    public static CommandInfo Info =>
        new(
            "backtest",
            "Compare models: forecast from every past date, and score beside a random walk.",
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
            MainFlags = "series,model,horizon,window,level,output,report",
            Files = (1, 1),
            Splitting = new(Merge),
        };

    private static Work Merge(Context context, ResultFile[] shards)
    {
        var run = context.Record;
        Result Join()
        {
            var table = ResultFile.Held(shards);
            return BacktestView.Of(run, table, BacktestTable.Scores(ResultRow.All(table), RunRecord.ScoringOf(run)));
        }
        return new(Join, shards.Sum(shard => shard.Rows), BacktestTable.RowBytes);
    }

    private static Work Plan(Context context)
    {
        var simulation = SimulationFlags.Read(context);
        int[] horizons = context.Flags.Each("horizon", $"{ForecastCommand.Defaults.Horizons[0]}", ForecastCommand.ReadHorizon);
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
            return BacktestView.Of(context.Record, BacktestTable.Of(result, series.When), result.Scores);
        }
        return new(Run, (double)options.Origins(series.Values.Length).Count * horizons.Length * models.Length, BacktestTable.RowBytes);
    }
}

using RateHpc;
using RateHpc.Data;

// The arguments are a rate file, the name of a series in it, and the file to write.
var series = RateFile.Read(args[0], new() { Series = args[1] });
var options = new BacktestOptions
{
    Models = [ForecastModel.Cir, ForecastModel.Trend],
    Horizons = [5, 20],
    Dates = series.Dates,
    Fitting = new() { Dt = series.Dt },
};
var result = Backtester.Run(series.Rates, options);

foreach (var notice in series.Notices.Concat(result.Notices))
    Console.Error.WriteLine(notice);
foreach (var score in result.Scores)
    Console.WriteLine($"{score.Model}, {score.Horizon} ahead: RMSE {1e4 * score.Rmse:F1} bp, random walk {1e4 * score.RandomWalkRmse:F1} bp");
foreach (var verdict in result.Verdicts)
    Console.WriteLine(verdict);
ResultTable.Backtest(result, series).Write(args[2]);

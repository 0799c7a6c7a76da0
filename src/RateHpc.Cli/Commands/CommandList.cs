namespace RateHpc.Cli;

internal static class CommandList
{
    private static readonly OrderedDictionary<string, Func<CommandInfo>> Commands = new()
    {
        ["backtest"] = () => BacktestCommand.Info,
        ["calibrate"] = () => CalibrateCommand.Info,
        ["curve"] = () => CurveCommand.Info,
        ["forecast"] = () => ForecastCommand.Info,
        ["import"] = () => ImportCommand.Info,
        ["value"] = () => ValueCommand.Info,
        ["price"] = () => PriceCommand.Info,
        ["risk"] = () => RiskCommand.Info,
        ["exposure"] = () => ExposureCommand.Info,
        ["simulate"] = () => SimulateCommand.Info,
        ["pca"] = () => PcaCommand.Info,
        ["study bias"] = () => BiasCommand.Info,
        ["study paths"] = () => PathsCommand.Info,
        ["study variance"] = () => VarianceCommand.Info,
        ["study rmse"] = () => RmseCommand.Info,
        ["study distribution"] = () => DistributionCommand.Info,
        ["study settling"] = () => SettlingCommand.Info,
        ["study martingale"] = () => MartingaleCommand.Info,
        ["run"] = () => RunCommand.Info,
        ["submit"] = () => SubmitCommand.Info,
        ["merge"] = () => MergeCommand.Info,
        ["info"] = () => InfoCommand.Info,
        ["bench"] = () => BenchCommand.Info,
    };

    public static IEnumerable<string> Names => Commands.Keys;

    public static CommandInfo? Find(string name) => Commands.GetValueOrDefault(name)?.Invoke();
}

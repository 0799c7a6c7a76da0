namespace RateHpc.Cli;

/// <summary>The commands that serve one task, under its title in help. Each is built only when it is asked for.</summary>
internal sealed record CommandGroup(string Title, OrderedDictionary<string, Func<CommandInfo>> Commands);

internal static class CommandList
{
    public static CommandGroup[] Groups { get; } =
    [
        new("Forecast from a history of rates", new()
        {
            ["forecast"] = () => ForecastCommand.Info,
            ["backtest"] = () => BacktestCommand.Info,
            ["import"] = () => ImportCommand.Info,
        }),
        new("Build curves and fit models", new()
        {
            ["curve"] = () => CurveCommand.Info,
            ["calibrate"] = () => CalibrateCommand.Info,
            ["pca"] = () => PcaCommand.Info,
        }),
        new("Make scenarios", new()
        {
            ["simulate"] = () => SimulateCommand.Info,
            ["study martingale"] = () => MartingaleCommand.Info,
        }),
        new("Price trades and their risk", new()
        {
            ["value"] = () => ValueCommand.Info,
            ["price"] = () => PriceCommand.Info,
            ["risk"] = () => RiskCommand.Info,
            ["exposure"] = () => ExposureCommand.Info,
        }),
        new("Run batches", new()
        {
            ["run"] = () => RunCommand.Info,
            ["submit"] = () => SubmitCommand.Info,
            ["merge"] = () => MergeCommand.Info,
        }),
        new("Study the methods", new()
        {
            ["study bias"] = () => BiasCommand.Info,
            ["study paths"] = () => PathsCommand.Info,
            ["study variance"] = () => VarianceCommand.Info,
            ["study rmse"] = () => RmseCommand.Info,
            ["study distribution"] = () => DistributionCommand.Info,
            ["study settling"] = () => SettlingCommand.Info,
        }),
        new("Look things up", new() { ["info"] = () => InfoCommand.Info, ["bench"] = () => BenchCommand.Info }),
    ];

    public static IEnumerable<string> Names => Groups.SelectMany(group => group.Commands.Keys);

    public static CommandInfo? Find(string name) => Array.Find(Groups, group => group.Commands.ContainsKey(name))?.Commands[name]();
}

namespace RateHpc.Tests;

public class SameBitsTests
{
    private static readonly Execution[] Executions =
    [
        .. VectorWidth.Available.Select(bits => Zoo.Alone with { VectorBits = bits }),
        Zoo.Alone with
        {
            Threads = 2,
        },
        Zoo.Alone with
        {
            Threads = 7,
        },
    ];

    public static TheoryData<string> Models => Zoo.Names;

    public static MatrixTheoryData<Scheme, long> Schemes =>
        new([Scheme.Euler, Scheme.Milstein, Scheme.Taylor2, Scheme.Richardson, Scheme.Exact, Scheme.Qe, Scheme.Split], [1, 7, 1001]);

    [Theory]
    [MemberData(nameof(Schemes))]
    public void SchemesAtAwkwardPathCounts(Scheme scheme, long paths) =>
        Same(execution =>
            Prices(
                Zoo.Models["cir"],
                new()
                {
                    Scheme = scheme,
                    Steps = 20,
                    Paths = paths,
                },
                execution
            )
        );

    [Theory]
    [MemberData(nameof(Models))]
    public void PricesOfEveryModel(string name) =>
        Same(execution =>
            Prices(
                Zoo.Models[name],
                new()
                {
                    Steps = 24,
                    Paths = 1100,
                    Sampler = Sampler.Sobol,
                    Replicates = 2,
                    Variance = VarianceReduction.Antithetic | VarianceReduction.Control,
                },
                execution
            )
        );

    [Theory]
    [MemberData(nameof(Models))]
    public void PathsOfEveryModel(string name)
    {
        double[] Paths(long paths, Execution execution) =>
            [.. Zoo.Paths(Scenarios.Of(Zoo.Models[name], new() { Steps = 9, Paths = paths }, 2, 2, [0.5, 4]), execution)[3]];
        double[] all = Paths(1001, Zoo.Alone);
        foreach (int paths in new[] { 1, 7, 1001 })
            Assert.All(Executions, execution => Assert.Equal(all[..(6 * paths)], Paths(paths, execution)));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void PricesOfEveryModelByItsBestMethod(string name) =>
        Same(execution => Prices(Zoo.Models[name], new() { Tolerance = 2e-3, MaxPaths = 2048 }, execution));

    [Theory]
    [MemberData(nameof(Models))]
    public void PricesOfEveryModelOnSingleNormals(string name) =>
        Same(execution => Prices(Zoo.Models[name], new() { Steps = 10, Paths = 301, Sampler = Sampler.Pseudo32 }, execution));

    [Fact]
    public void ARunToATolerance() => Same(execution => Prices(Zoo.Models["cir"], new() { Tolerance = 2e-5 }, execution));

    [Fact]
    public void CoinsAndBands()
    {
        Same(execution =>
            Prices(
                Zoo.Models["hjm-proportional"],
                new()
                {
                    Sampler = Sampler.Coin,
                    Steps = 70,
                    Paths = 300,
                },
                execution
            )
        );
        Same(execution =>
            [
                .. Bands
                    .Of(Scenarios.Of(Zoo.Models["cir"], new() { Paths = 3001, Steps = 3 }, 1, 1, []), execution)
                    .SelectMany(band => new[] { band.Mean.Mean, band.Deviation, band.Quantiles[0].Mean }),
            ]
        );
    }

    [Theory]
    [InlineData(ForecastModel.Cir, FitMethod.Gmm, Sampler.Sobol)]
    [InlineData(ForecastModel.Cir, FitMethod.Mle, Sampler.Pseudo32)]
    [InlineData(ForecastModel.Ckls, FitMethod.Gmm, Sampler.Sobol)]
    [InlineData(ForecastModel.Vasicek, FitMethod.Mle, Sampler.Sobol)]
    [InlineData(ForecastModel.Trend, FitMethod.Gmm, Sampler.Sobol)]
    [InlineData(ForecastModel.Trend, FitMethod.Gmm, Sampler.Pseudo)]
    public void Backtests(ForecastModel model, FitMethod method, Sampler sampler)
    {
        double[] history = Zoo.History(Zoo.Models["cir"], 140, 1);
        var options = new BacktestOptions { Window = 101, Horizons = [1, 5], Models = [model], Fitting = new() { Method = method } };
        Same(execution =>
        {
            var simulation = new SimulationOptions { Paths = 301, Sampler = sampler, VectorBits = execution.VectorBits, Threads = execution.Threads };
            var rows = Backtester.Run(history, options with { Simulation = simulation }).Rows;
            return [.. rows.SelectMany(row => new[] { row.Forecast?.Mean, row.Forecast?.Upper, row.Crps })];
        });
    }

    private static double?[] Prices(Model model, SimulationOptions options, Execution execution) =>
        [
            .. Pricer
                .PriceAll(model, Zoo.Instruments, options with { VectorBits = execution.VectorBits, Threads = execution.Threads })
                .SelectMany(price => new[] { price.Price, price.StandardError }),
        ];

    private static void Same(Func<Execution, double?[]> run)
    {
        double?[] first = run(Executions[0]);
        Assert.Contains(first, value => value > 0);
        Assert.All(Executions[1..], execution => Assert.Equal(first, run(execution)));
    }
}

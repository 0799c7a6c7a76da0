namespace RateHpc.Tests;

/// <summary>Over every model and scheme, and steps from a month to thirty years.</summary>
public class DiscountPropertyTests
{
    public static TheoryData<string> Names => [.. RandomModels.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheDefaultSchemeGivesPossiblePathsAtAnyStep(string name)
    {
        for (uint seed = 0; seed < 16; seed++)
            ArePossible(name, seed, Scheme.Auto);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ANamedSchemeGivesPossiblePathsOrStopsWithTheRemedy(string name)
    {
        int written = 0;
        for (uint seed = 100; seed < 108; seed++)
        {
            var schemes = new RandomModels(seed).Next(name).Schemes;
            foreach (var scheme in schemes.Where(scheme => scheme is { IsSound: true, Extrapolates: null, IsDirect: false }))
            {
                try
                {
                    ArePossible(name, seed, scheme.Name);
                    written++;
                }
                catch (InvalidInputException error)
                {
                    Assert.Contains("Use more steps", error.Message, StringComparison.Ordinal);
                }
            }
        }
        Assert.True(written > 0);
    }

    [Theory]
    [InlineData(2, Scheme.Exact)]
    [InlineData(24, Scheme.Exact)]
    [InlineData(26, Scheme.Richardson)]
    public void APriceOnStepsTooLongForTheBestSchemeTakesAStableOne(int steps, Scheme scheme)
    {
        var bond = Pricer.Price(Zoo.Models["cir"], Instrument.ZeroBond(25), new() { Steps = steps, Paths = 4096 });
        Assert.Equal(scheme, bond.Scheme);
        Check.Relative(bond.Exact.Value, bond.Price, 0.02);
    }

    [Theory]
    [InlineData(0.1, 0.05, 0.15, 0.06)]
    [InlineData(0.06, 0.4, 0.1, 0.1)]
    public void ADefaultPriceRunsOnAnyNumberOfSteps(double r0, double kappa, double theta, double sigma)
    {
        var model = new Cir(r0, kappa, theta, sigma);
        for (int steps = 1; steps <= 34; steps++)
            Assert.InRange(Pricer.Price(model, Instrument.ZeroBond(30), new() { Steps = steps, Paths = 8192 }).Price, 0.02, 0.1);
    }

    /// <summary>Seven deviations of 0.2·√h reach −1 at h = 0.51.</summary>
    [Fact]
    public void LongStepsOfAProportionalVolatilityAreSplit()
    {
        var model = Hjm.Proportional(Zoo.Smooth, Volatility.Exponential([0.2], [0.1]));
        var set = Simulator.Paths(
            model,
            new()
            {
                Horizon = 10,
                Simulation = new() { Steps = 2 },
            }
        );
        Assert.Equal([0, 5, 10], set.Times);
        Assert.Contains("split in 10,", set.Notices.Single(notice => notice.Kind == NoticeKind.Method).Message, StringComparison.Ordinal);
    }

    private static void ArePossible(string name, uint seed, Scheme scheme)
    {
        var random = new RandomModels(seed);
        var model = random.Next(name);
        double horizon = random.OneOf(1, 10, 30);
        var options = new SimulationOptions
        {
            Scheme = scheme,
            Steps = random.OneOf(1, 2, 6, 12),
            Paths = 256,
            Seed = seed,
        };
        var scenarios = Scenarios.Of(model, options, horizon, 1, [0.25]);
        var columns = Zoo.Paths(scenarios, Zoo.Alone);
        for (int row = 0; row < columns[1].Count; row++)
        {
            double time = scenarios.Observations[row % scenarios.Observations.Length].Time;
            double highest = random.Floor < 0 ? Math.Min(double.MaxValue, 1e-12 + Math.Exp(-random.Floor * Math.Max(1e-20, time))) : 1;
            Assert.InRange(columns[1][row], double.Epsilon, highest);
        }
    }
}

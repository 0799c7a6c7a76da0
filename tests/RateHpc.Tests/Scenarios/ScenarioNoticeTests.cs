namespace RateHpc.Tests;

public class ScenarioNoticeTests
{
    private static readonly Model AtFloor = new Cir(0.0001, 0.1, 0.01, 0.5);

    /// <summary>The mean at ten years is θ + (r₀ − θ)/e = 0.006358. Milstein gives five times that.</summary>
    [Theory]
    [InlineData(Scheme.Milstein, true)]
    [InlineData(Scheme.Euler, true)]
    [InlineData(Scheme.Qe, false)]
    [InlineData(Scheme.Auto, false)]
    public void ASchemeThatMissesTheMeanAtTheFloorIsWarnedOf(Scheme scheme, bool misses)
    {
        var options = new SimulationOptions
        {
            Scheme = scheme,
            Steps = 120,
            Paths = 40_000,
        };
        var set = Simulator.Paths(
            AtFloor,
            new()
            {
                Horizon = 10,
                Every = 120,
                Simulation = options,
            }
        );
        var mean = Bands.Of(set.Scenarios, Zoo.Alone)[1].Mean;
        Assert.Equal(misses, Math.Abs(mean.Mean - 0.006358) > Check.Sigmas * mean.Error);
        Assert.Equal(misses, set.Notices.Any(IsBiasWarning));
        Assert.Equal(misses, Pricer.Price(AtFloor, Instrument.ZeroBond(10), options with { Paths = 64 }).Notices.Any(IsBiasWarning));
    }

    [Theory]
    [InlineData("cir", 2, "Steps of 5 years bias the discount factors of the exact scheme.")]
    [InlineData("cir", 10, null)]
    [InlineData("hull-white", 1, null)]
    [InlineData("hjm-gaussian", 10, "Steps of 1 years bias the euler scheme.")]
    public void LongStepsAreNotedWhereTheyLeaveABias(string name, int steps, string note)
    {
        var set = Simulator.Paths(
            Zoo.Models[name],
            new()
            {
                Horizon = 10,
                Simulation = new() { Steps = steps },
            }
        );
        Assert.Equal(note, set.Notices.SingleOrDefault()?.Message.Split(" For")[0]);
    }

    /// <summary>√0.08 is four deviations of 0.05·√t from zero at t = 2.</summary>
    [Theory]
    [InlineData(1.9, false)]
    [InlineData(2.1, true)]
    public void AFloorThatIsOutOfReachIsNotWarnedOf(double horizon, bool isWarned)
    {
        var set = Simulator.Paths(new Cir(0.08, 0.1, 0.04, 0.1), new() { Horizon = horizon, Simulation = new() { Scheme = Scheme.Euler } });
        Assert.Equal(isWarned, set.Notices.Any(IsBiasWarning));
    }

    private static bool IsBiasWarning(Notice notice) => notice is { Kind: NoticeKind.UnmeasuredBias, IsWarning: true };
}

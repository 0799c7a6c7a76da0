namespace RateHpc.Tests;

public class OutlookTests
{
    private static readonly CostModel Cost = new([new(WorkPerPath: 50, new(0, false))], Paths: 10_000, HalfWidth: 5.4e-4, Rate: 0.5);

    /// <summary>A tenth of the error takes a hundred times the paths, and a ninth of the bias at order 2 three times the steps.</summary>
    [Fact]
    public void WorkGrowsWithThePathsAndTheSteps()
    {
        Check.Relative(2 * 1e6 * 50, Cost.Work(1e-4), 1e-12);
        Check.Relative(2 * 1e6 * 150, (Cost with { Steps = [new(50, new(3.6e-4, false, 2)), new(400, new(0, true))] }).Work(1e-4), 1e-12);
        Check.Relative(2 * 1e9 * 50, (Cost with { PathsForTail = 1e9 }).Work(1e-4), 1e-12);
    }

    [Fact]
    public void TheToleranceForSomeWorkIsRoundedUp()
    {
        Check.Relative(2e-4, Cost.ToleranceFor(0.9e8), 1e-12);
        Check.Relative(1e-4, Cost.ToleranceFor(1.1e8), 1e-12);
        Assert.Null((Cost with { PathsForTail = 1e9 }).ToleranceFor(1e8));
    }

    [Theory]
    [InlineData(70, "1 minute")]
    [InlineData(5400, "90 minutes")]
    [InlineData(36_000, "10 hours")]
    [InlineData(864_000, "10 days")]
    [InlineData(4e8, "13 years")]
    public void DurationsAreInWords(double seconds, string words) => Assert.Equal(words, Outlook.Duration(seconds));

    /// <summary>Plain paths would need 1e18 steps, which is long on any machine.</summary>
    [Fact]
    public void ALongRunIsAnnouncedAndGoesOnToTheSameResult()
    {
        var heard = new List<Notice>();
        var options = new SimulationOptions
        {
            Sampler = Sampler.Pseudo,
            Tolerance = 1e-11,
            MaxPaths = 4096,
        };
        PriceEstimate Price(SimulationOptions given) => Pricer.Price(Zoo.Models["hull-white"], Instrument.Caplet(1, 2, 0.03), given);
        var price = Price(options with { OnLongRun = heard.Add });
        Assert.Equal(NoticeKind.LongRun, Assert.Single(heard).Kind);
        Assert.Matches(@"^A tolerance of 1e-11 needs about .+ here\. A few seconds would give [125]e-[5-8]\.", heard[0].Message);
        Assert.Equal((Price(options).Price, true), (price.Price, price.MissedTolerance));
        Price(options with { Tolerance = 1e-5, MaxPaths = null, OnLongRun = heard.Add });
        Assert.Single(heard);
    }
}

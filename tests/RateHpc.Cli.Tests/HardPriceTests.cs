namespace RateHpc.Cli.Tests;

/// <summary>The cases of hard-prices.json, whose values come from formulas, the pricing equation and Fourier inversion.</summary>
[Trait("Category", "Statistics")]
public class HardPriceTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, HardCase> Cases = HardCase
        .Read(Repo.At("tests/reference/hard-prices.json"))
        .ToDictionary(one => one.Id);

    public static TheoryData<string> Ids => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Ids))]
    public void EveryCaseMeetsItsTolerance(string id)
    {
        var price = Cases[id].Price("--tolerance", Text(Cases[id].Tolerance));
        Assert.Equal(0, price.Status);
        Check.Near(0, price.Miss, Cases[id].Tolerance);
    }

    /// <summary>A case that takes steps is given a looser tolerance here. The benchmarks run all of them at their own.</summary>
    [Theory]
    [InlineData("ckls-published-bond", 1e-4)]
    [InlineData("ckls-shifted-cap", 1e-4)]
    [InlineData("rare-exercise", 1e-5)]
    [InlineData("hull-white-bond-100y", 1e-5)]
    [InlineData("hjm-gaussian-long-receiver", 1e-5)]
    [InlineData("cir-feller-bond", 1e-5)]
    [InlineData("longstaff-schwartz-swaption", 1e-5)]
    [InlineData("bond-stochastic-put", 1e-4)]
    public void OverTwoHundredSeedsTheToleranceAndTheIntervalHold(string id, double tolerance)
    {
        var prices = Cases[id].OverSeeds("--tolerance", Text(tolerance));
        Assert.InRange(Share(prices, price => price.Meets(tolerance)), 0.93, 1);
        Assert.InRange(Share(prices, price => price.CoversWithBias), 0.92, 1);
        Assert.InRange(Share(prices, price => price.IsWarned), 0, 0.1);
    }

    /// <summary>On risk-neutral paths these tails are too heavy or too rare, and the intervals alone cover too seldom.</summary>
    [Theory]
    [InlineData("vasicek-bond-60y", "--scheme exact")]
    [InlineData("hull-white-negative-kappa-receiver", "--scheme exact")]
    [InlineData("rare-exercise", "--scheme exact --paths 4096")]
    [InlineData("rare-exercise", "--sampler pseudo --paths 8192")]
    public void AnIntervalOnPathsCoversOrIsWarnedOf(string id, string flags) =>
        Assert.InRange(Share(Cases[id].OverSeeds(flags.Split(' ')), price => price.Covers || price.IsWarned), 0.92, 1);

    /// <summary>The bond form keeps the mean exact on any steps, and has no formula for its tail.</summary>
    [Theory]
    [InlineData("sobol", 20)]
    [InlineData("sobol", 30)]
    [InlineData("sobol", 40)]
    [InlineData("sobol", 50)]
    [InlineData("sobol", 80)]
    [InlineData("pseudo", 40)]
    [InlineData("pseudo", 50)]
    [InlineData("pseudo", 80)]
    public void ALongBondsIntervalCoversOrIsWarnedOf(string sampler, int maturity)
    {
        const string Model = "--model bond-stochastic:sigma=0.01,kappa=0.01,v0=1,gamma=1,vbar=1,xi=0.3,rho=0 --curve flat:rate=0.03";
        string[] args = $"{Model} --instrument zcb:maturity={maturity} --scheme euler --steps 10 --paths 32768".Split(' ');
        var prices = new HardCase("", args, 0, Math.Exp(-0.03 * maturity), 0).OverSeeds("--sampler", sampler, "--variance", "antithetic");
        Assert.InRange(Share(prices, price => price.Covers || price.IsWarned), 0.92, 1);
    }

    private static string Text(double number) => FormattableString.Invariant($"{number}");

    private double Share(HardPrice[] prices, Func<HardPrice, bool> holds)
    {
        double share = prices.Average(price => holds(price) ? 1.0 : 0);
        output.WriteLine($"share {share}");
        return share;
    }
}

using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

/// <summary>Tails that only the sample can show, since these models and payoffs have no formula for them.</summary>
public class TailCheckTests
{
    private static readonly Model HullWhite = new HullWhite(Curve.Flat(0.03), 0.03, 0.01);
    private static readonly Instrument Rare = Instrument.Swaption(SwaptionType.Payer, 1, 31, 1, 0.053);
    private const double RareValue = 5.31331901047e-05;

    [Theory]
    [InlineData(Sampler.Pseudo, 80, true)]
    [InlineData(Sampler.Sobol, 80, true)]
    [InlineData(Sampler.Pseudo, 10, false)]
    [InlineData(Sampler.Sobol, 10, false)]
    public void AHeavyTailOfDiscountFactorsIsWarnedOf(Sampler sampler, double maturity, bool isHeavy)
    {
        var model = BondVolatilityModel.Stochastic(Curve.Flat(0.03), Volatility.Exponential([0.01], [0.01]), 1, 0.5, 1, 0.5, [-0.3]);
        var options = new SimulationOptions
        {
            Scheme = Scheme.Euler,
            Steps = 80,
            Paths = 1 << 14,
            Sampler = sampler,
        };
        var notices = Pricer.Price(model, Instrument.ZeroBond(maturity), options).Notices;
        Assert.Equal(isHeavy, notices.Any(notice => notice is { Kind: NoticeKind.MissedTail, IsWarning: true }));
    }

    /// <summary>On these seeds the farthest samples look heavy by chance, though the log discount factor's variance is only 0.03.</summary>
    [Theory]
    [InlineData(40)]
    [InlineData(65)]
    [InlineData(69)]
    public void ASwapWhoseTailIsKnownToBeLightIsNotWarnedOf(ulong seed)
    {
        var swap = Instrument.Swap(SwaptionType.Payer, 0, 10, 1, 0.03);
        var job = new PricingJob(HullWhite, [swap], new() { Scheme = Scheme.Exact, Paths = 8192, Seed = seed });
        PriceTally Run(Shard shard) => PricingRun.Of(job, shard, Zoo.Alone).Tally;
        Assert.Empty(Run(Shard.Whole).Estimates()[0].Notices);
        Assert.Empty(PriceTally.Merge([Run(new(0, 2)), Run(new(1, 2))]).Estimates()[0].Notices);
    }

    /// <summary>About one path in 800 pays.</summary>
    [Theory]
    [InlineData(1 << 14, true)]
    [InlineData(1 << 19, false)]
    public void FewPayingPathsAreWarnedOf(long paths, bool areFew)
    {
        var notices = Pricer.Price(HullWhite, Rare, new() { Scheme = Scheme.Exact, Paths = paths }).Notices;
        Assert.Equal(areFew, notices.Any(notice => notice.Message.StartsWith("few paths carry", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(Scheme.Auto, Sampler.Auto)]
    [InlineData(Scheme.Exact, Sampler.Sobol)]
    [InlineData(Scheme.Exact, Sampler.Pseudo)]
    public void ARareOptionMeetsItsTolerance(Scheme scheme, Sampler sampler)
    {
        var price = Pricer.Price(
            HullWhite,
            Rare,
            new()
            {
                Scheme = scheme,
                Sampler = sampler,
                Tolerance = 1e-5,
                Seed = 33,
            }
        );
        Assert.False(price.MissedTolerance);
        Check.Near(RareValue, price.Price, 1e-5);
    }

    /// <summary>A payoff of about 1 that N draws have not seen is worth up to 3/N, and a draw is two paths.</summary>
    [Fact]
    public void APriceOfZeroMeetsAToleranceOnlyOnceTheUnseenPartFits()
    {
        var never = Instrument.Caplet(1, 2, 0.25);
        var options = new SimulationOptions { Scheme = Scheme.Exact, Tolerance = 1e-4 };
        Assert.True(Pricer.Price(HullWhite, never, options with { MaxPaths = 1 << 16 }) is { Price: 0, MissedTolerance: true });
        Assert.True(Pricer.Price(HullWhite, never, options) is { Price: 0, MissedTolerance: false, Paths: >= 75_000 });
    }

    /// <summary>The quantiles of a Pareto law of shape ½ as a sample: beyond the largest of N lies twice its size over N.</summary>
    [Fact]
    public void TheUnseenPartIsThatOfAParetoTail()
    {
        const int Draws = 4096;
        double[] sizes = [.. Enumerable.Range(1, Draws).Select(rank => Math.Sqrt((Draws + 1.0) / rank))];
        double mean = sizes.Average();
        double[] state = [Draws, mean, sizes.Sum(size => (size - mean) * (size - mean))];
        var check = TailCheck.Of(new(new([1]), [state]), 0, Extremes.Join([sizes], 129), payoffSize: 0, independent: true);
        Assert.Equal(TailFault.Heavy, check.Fault);
        Check.Relative(2 * sizes[0] / Draws, check.Unseen, 0.2);
    }

    [Fact]
    public void ShardsAndThreadsKeepTheSameEnds()
    {
        var job = new PricingJob(HullWhite, [Instrument.ZeroBond(30)], new() { Scheme = Scheme.Exact, Paths = 20_000 });
        PriceTally Run(Shard shard, int threads) => PricingRun.Of(job, shard, Zoo.Alone with { Threads = threads }).Tally;
        double[] whole = Run(Shard.Whole, threads: 1).Ends[0];
        Assert.Equal(2 * 129, whole.Length);
        Assert.Equal(whole, PriceTally.Merge([Run(new(0, 3), 2), Run(new(1, 3), 5), Run(new(2, 3), 1)]).Ends[0]);
    }

    /// <summary>A large book keeps fewer of each instrument's samples than an option must pay on.</summary>
    [Fact]
    public void ALargeBookIsWarnedOfItsRareOptionsAlone()
    {
        Instrument[] book = [Rare, .. Enumerable.Repeat(Instrument.Caplet(1, 2, 0.035), 1100)];
        var prices = Pricer.PriceAll(HullWhite, book, new() { Scheme = Scheme.Exact, Paths = 1 << 14 });
        Assert.Equal([0], prices.Index().Where(pair => pair.Item.Notices.Count > 0).Select(pair => pair.Index));
    }

    [Fact]
    public void TheEndsAreThoseOfTheSortedSample() =>
        Check.ForAll(Gen.Double[-10, 10].Array[0, 200], 100, numbers =>
        {
            double[] values = [.. numbers.Select(number => Math.Round(4 * number))];
            var ends = values.Order().Where((_, rank) => rank < 5 || rank >= values.Length - 5);
            Assert.Equal(ends, Extremes.Join(values.Chunk(7).Select(part => Extremes.Join([part], 5)), 5));
        });
}

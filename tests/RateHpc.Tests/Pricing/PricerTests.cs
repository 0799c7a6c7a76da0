namespace RateHpc.Tests;

public class PricerTests
{
    private static readonly Model Cir = Zoo.Models["cir"];

    public static TheoryData<string> Models => Zoo.Names;

    /// <summary>Where a model has no curve formula, its own simulated bonds stand in, each with its error.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    [Trait("Category", "Statistics")]
    public void EveryInstrumentPricesAndParityHolds(string name)
    {
        var model = Zoo.Models[name];
        var prices = Pricer.PriceAll(model, Zoo.Instruments, new() { Paths = 1 << 14, Threads = 1 });
        Assert.All(prices, price => Assert.InRange(price.StandardError.Value, 0, 2e-4));
        foreach (var price in prices.Where(price => price.Exact is not null))
            Check.Priced(price.Exact.Value, price);
        static double Slack(PriceEstimate price) => Check.Sigmas * price.StandardError.Value + price.BiasBound.Value + 1e-13;
        for (int i = 2; i < prices.Count; i += 2)
        {
            CashFlow[] flows = [.. Zoo.Instruments[i].Claims.SelectMany(claim => claim.Bonds.Append(new(claim.Time, claim.Constant)))];
            var forward = Pricer.Price(
                model,
                new Instrument([.. flows.Select(flow => new Claim(flow.Maturity, flow.Amount, []))]),
                new()
                {
                    Paths = 1 << 12,
                    Seed = 2,
                    Threads = 1,
                }
            );
            Check.Near(
                forward.Exact ?? forward.Price,
                prices[i].Price - prices[i + 1].Price,
                Slack(prices[i]) + Slack(prices[i + 1]) + (forward.Exact is null ? Slack(forward) : 0),
                $"pair {i}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    [Trait("Category", "Statistics")]
    public void ScenariosAreMartingales(string name)
    {
        var scenarios = Scenarios.Of(Zoo.Models[name], new() { Paths = 8000 }, 5, 12, [1, 7]);
        if (scenarios.Model.InitialCurve is null)
        {
            // The discounted 7-year bond at 5 years is the 12-year bond.
            var columns = Zoo.Paths(scenarios, Zoo.Alone);
            double[] sample =
            [
                .. Enumerable.Range(0, 8000).Select(path => columns[1][6 * path + 5] * Math.Exp(-7 * columns[3][6 * path + 5])),
            ];
            Check.Priced(
                sample.Average(),
                Pricer.Price(scenarios.Model, Instrument.ZeroBond(12)),
                Check.Sigmas * MathNet.Numerics.Statistics.Statistics.StandardDeviation(sample) / Math.Sqrt(8000)
            );
        }
        else
        {
            Assert.InRange(MartingaleStudy.Of(scenarios, Zoo.Alone).WorstZ, 0, Check.Sigmas);
        }
    }

    [Fact]
    public void TheMartingaleTestFailsABiasedScheme() =>
        Assert.False(
            MartingaleStudy
                .Of(
                    Scenarios.Of(
                        new Cir(0.06, 0.4, 0.1, 0.1),
                        new()
                        {
                            Scheme = Scheme.Euler,
                            Steps = 5,
                            Paths = 20_000,
                        },
                        5,
                        1,
                        []
                    ),
                    Zoo.Alone
                )
                .Passed
        );

    [Fact]
    public void AFailedFellerConditionIsNotedAndHandled()
    {
        var model = new Cir(0.05, 0.1, 0.1, 0.5);
        Assert.Contains("Feller", model.Note, StringComparison.Ordinal);
        var estimate = Pricer.Price(model, Instrument.ZeroBond(10), new() { Steps = 120 });
        Assert.Equal(Scheme.Qe, estimate.Scheme);
        Check.Priced(estimate.Exact.Value, estimate);
        foreach (var scheme in new[] { Scheme.Auto, Scheme.Euler, Scheme.Milstein, Scheme.Qe })
            Assert.True(Zoo.Paths(Scenarios.Of(model, new() { Scheme = scheme, Paths = 500 }, 10, 1, [5]), Zoo.Alone)[0].Min() >= 0);
        Check.Refused(() => Pricer.Price(model, Instrument.ZeroBond(1), new() { Scheme = Scheme.Taylor2 }), "Feller");
    }

    /// <summary>Steps that straddle the nodes must leave the smooth error of those that do not.</summary>
    [Fact]
    [Trait("Category", "Statistics")]
    public void AnHjmBondMeetsItsToleranceWhereverTheNodesFall() =>
        Assert.All(new[] { 7.3, 10 }, maturity =>
            Check.Near(
                Math.Exp(-0.03 * maturity),
                Pricer
                    .Price(
                        Hjm.Gaussian(Curve.Flat(0.03), Volatility.Exponential([0.01], [0.1])),
                        Instrument.ZeroBond(maturity),
                        new() { Tolerance = 2e-5 }
                    )
                    .Price,
                2e-5
            )
        );

    [Fact]
    [Trait("Category", "Statistics")]
    public void CklsAboveGammaOneGetsStepsThatAreStable()
    {
        var model = new Ckls(0.0675, 0.5921, 0.0689, 1.29, 1.5);
        var solved = new GivenPaths(model, new(Scheme.Euler), 1, 1, 11).Run(1, (_, _, _) => 0, taken: 0)[0];
        Check.Priced(solved.Bonds[0], Pricer.Price(model, Instrument.ZeroBond(10), new() { Paths = 4096 }), 1e-6);
    }

    [Fact]
    public void AToleranceIsNotClaimedWhereNoPathReachesTheTail() =>
        Assert.True(
            Pricer
                .Price(
                    new HullWhite(Curve.Flat(0.03), 0.01, 0.015),
                    Instrument.ZeroBond(100),
                    new() { Tolerance = 1e-3, MaxPaths = 1 << 16 }
                )
                .MissedTolerance
        );

    [Fact]
    public void APayoffOfTheUsersOwnGivesTheBuiltInPrice()
    {
        var options = new SimulationOptions { Steps = 16, Paths = 5000 };
        Check.Relative(
            Pricer.Price(Cir, Instrument.BondOption(OptionType.Call, 1, 3, 0.92), options).Price,
            Pricer.Price(Cir, Instrument.Custom(1, [3], new Call()), options).Price,
            1e-12
        );
    }

    [Fact]
    public void UnsoundCombinationsAreRefusedWithTheReason()
    {
        void Refused(SimulationOptions options, string word) =>
            Check.Refused(() => Pricer.Price(Cir, Instrument.ZeroBond(1), options), word);
        Refused(new() { Scheme = Scheme.Exact, Sampler = Sampler.Sobol }, "rejection");
        Refused(new() { Scheme = Scheme.Taylor2, Sampler = Sampler.Coin }, "Gaussian");
        Refused(new() { Scheme = Scheme.Richardson, Steps = 3 }, "even");
        Refused(new() { Variance = VarianceReduction.Antithetic, Paths = 7 }, "even");
        Refused(new() { Tolerance = 1e-4, Paths = 100 }, "tolerance");
        Refused(new() { Quadrature = Quadrature.Simpson }, "hjm");
        Refused(new() { Sampler = Sampler.Sobol, Steps = 30_000 }, "dimensions");
        Refused(new() { Steps = int.MaxValue }, "steps");
    }

    [Fact]
    public void AnOverflowIsReported() =>
        Check.Refused(
            () =>
                Pricer.Price(
                    new Vasicek(0.03, -30, 0.03, 0.1),
                    Instrument.ZeroBond(50),
                    new()
                    {
                        Scheme = Scheme.Euler,
                        Steps = 500,
                        Paths = 10,
                    }
                ),
            "overflow"
        );

    [Fact]
    public void AToleranceBeyondTheLimitIsMissedAndSaysSo() =>
        Assert.True(
            Pricer.Price(Cir, Instrument.Caplet(1, 2, 0.035), new() { Tolerance = 1e-10, MaxPaths = 4096 })
                is { MissedTolerance: true, Paths: <= 4096, Price: > 0 }
        );

    [Fact]
    public void ProgressReachesOneAndCancellationStopsTheWork()
    {
        var seen = new List<double>();
        Pricer.Price(Cir, Instrument.ZeroBond(1), new() { Threads = 1 }, new Listener(seen.Add));
        Assert.Equal(1, seen[^1]);
        using var source = new CancellationTokenSource(20);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Pricer.Price(Cir, Instrument.ZeroBond(1), new() { Paths = 1L << 36, Steps = 100 }, null, source.Token)
        );
    }

    [Fact]
    public void AStepAllocatesNothing()
    {
        long Allocated(int paths, int steps)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Pricer.Price(
                Cir,
                Instrument.ZeroBond(1),
                new()
                {
                    Scheme = Scheme.Euler,
                    Steps = steps,
                    Paths = paths,
                    Threads = 1,
                }
            );
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Allocated(256, 10);
        long perRun = Allocated(256, 1000) - Allocated(256, 10);

        // One object a step would be 24 bytes for each of 99 more blocks and 990 more steps.
        Assert.InRange(Allocated(25_600, 1000) - Allocated(25_600, 10) - perRun, -10_000, 10_000);
    }

    private sealed class Listener(Action<double> listen) : IProgress<double>
    {
        public void Report(double value) => listen(value);
    }

    private readonly struct Call : IPayoff
    {
        public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V> => V.Max(0, bonds[0] - 0.92);
    }
}

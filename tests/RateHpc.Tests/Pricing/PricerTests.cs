namespace RateHpc.Tests;

public class PricerTests
{
    private static readonly Model Cir = Zoo.Models["cir"];

    public static TheoryData<string> Models => Zoo.Names;

    /// <summary>The reference prices come from tools/references/zoo.py, by finite differences or a plain simulation.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void EveryInstrumentMatchesAnIndependentPrice(string name)
    {
        var reference = Reference.Case("zoo", name);
        var options = new SimulationOptions { Steps = 96, Paths = 1 << 14, Sampler = Sampler.Sobol, Threads = 1 };
        var prices = Pricer.PriceAll(Zoo.Models[name], Zoo.Instruments, options);
        Assert.Equal(reference["value"].Numbers().Length, prices.Count);
        foreach (var (price, value, tolerance) in prices.Zip(reference["value"].Numbers(), reference["tolerance"].Numbers()))
        {
            Assert.InRange(price.StandardError.Value, 0, 2e-4);
            Check.Priced(value, price, tolerance, "simulation");
            if (price.Exact is { } exact)
                Check.Near(value, exact, tolerance, "formula");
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
        Check.Refused(() => Pricer.Price(model, Instrument.ZeroBond(1), new() { Scheme = Scheme.Taylor2 }), "Feller");
    }

    /// <summary>Much of the law sits at the floor, so a scheme that merely clamps there shows in the mean, θ + (r₀ − θ)e^(−κt).</summary>
    [Theory]
    [InlineData(Scheme.Exact, 3)]
    [InlineData(Scheme.Qe, 3)]
    [InlineData(Scheme.Euler, 1000)]
    public void PathsKeepTheMeanWhereTheFellerConditionFails(Scheme scheme, int steps)
    {
        var options = new SimulationOptions { Scheme = scheme, Steps = steps, Paths = 20_000 };
        var mean = Bands.Of(Scenarios.Of(new Cir(0.05, 0.1, 0.1, 0.5), options, 3, steps, []), Zoo.Alone)[1].Mean;
        Check.Near(0.1 - 0.05 * Math.Exp(-0.3), mean.Mean, Check.Sigmas * mean.Error.Value);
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
        var solved = new GivenPaths(model, Scheme.Euler, 1, 1, 11).Run(1, (_, _, _) => 0, taken: 0)[0];
        Check.Priced(solved.Bonds[0], Pricer.Price(model, Instrument.ZeroBond(10), new() { Paths = 4096 }), 1e-6);
    }

    [Fact]
    public void AToleranceIsNotClaimedWhereNoPathReachesTheTail() =>
        Assert.True(
            Pricer
                .Price(
                    new HullWhite(Curve.Flat(0.03), 0.01, 0.015),
                    Instrument.ZeroBond(100),
                    new() { Scheme = Scheme.Exact, Tolerance = 1e-3, MaxPaths = 1 << 16 }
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

    private readonly struct Call : IPayoff
    {
        public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V> => V.Max(0, bonds[0] - 0.92);
    }
}

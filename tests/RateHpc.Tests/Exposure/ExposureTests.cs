using System.Text.Json;
using Gen = CsCheck.Gen;

namespace RateHpc.Tests;

public class ExposureTests
{
    private static readonly HullWhite Model = new(Zoo.Kinked, 0.1, 0.01);
    private static readonly Instrument Swap = Instrument.Swap(SwaptionType.Payer, 0, 3, 1, 0.025);

    private static readonly Instrument[] Mixed =
    [
        Swap,
        Instrument.Floor(0, 2, 2, 0.03).WithNotional(-2),
        Instrument.Bermudan(SwaptionType.Receiver, 1, 3, 1, 0.03),
    ];

    public static TheoryData<string> Names => Zoo.Names;

    /// <summary>A running coupon keeps its fixing, and a payment on the date itself is gone.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void UnderEveryModelEpeLessEneIsTodaysValueOfTheFlowsThatAreLeft(string name)
    {
        var model = Zoo.Models[name];
        Instrument[] book =
        [
            Swap.WithNotional(2),
            Instrument.Swap(SwaptionType.Receiver, 0.3, 2.3, 2, 0.05),
            Instrument.Bond(1.2, 0.04, 1).WithNotional(-0.1),
        ];
        double Discount(double time) => new TodaysValues(model, new(), Zoo.Alone).Discounts([time])[0];
        double Left(double after, double start, int periods, double length, double strike) =>
            Enumerable
                .Range(1, periods)
                .Select(k => start + k * length)
                .Where(end => end > after + 1e-9)
                .Sum(end => Discount(end - length) - (1 + strike * length) * Discount(end));
        double Expected(double t) =>
            2 * Left(t, 0, 3, 1, 0.025)
            - Left(t, 0.3, 4, 0.5, 0.05)
            - (t < 0.2 ? 0.004 * Discount(0.2) : 0)
            - (t < 1.2 ? 0.104 * Discount(1.2) : 0);
        var found = ExposureSimulator.Run(
            model,
            book,
            new()
            {
                Step = 0.4,
                Simulation = new() { Paths = 16384 },
            }
        );
        Check.Near(Expected(0), found.Value.Value, 1e-8);
        Assert.Equal([0.4, 0.8, 1.2, 1.6, 2, 2.4, 2.8], found.Profile.Select(date => date.Time));
        Assert.All(found.Profile, date => NetHolds(Expected(date.Time), date));
    }

    /// <summary>Without volatility no error hides a coupon that reads another's fixing.</summary>
    [Fact]
    public void CouponsThatOverlapEachKeepTheirOwnFixing() =>
        Check.ForAll(Gen.Select(Gen.Int[1, 12], Gen.Int[1, 12], Gen.Int[0, 9]), 30, one =>
        {
            (double Start, int Frequency)[] swaps = [(0, one.Item1), (one.Item3 / 10.0, one.Item2), (0.05, 1)];
            var book = Array.ConvertAll(swaps, swap => Instrument.Swap(SwaptionType.Payer, swap.Start, swap.Start + 2, swap.Frequency, 0));
            double Left(double t, double start, int frequency)
            {
                double paid = Math.Clamp(Math.Floor((t - start) * frequency + 1e-9), 0, 2 * frequency);
                return Zoo.Kinked.Discount(start + paid / frequency) - Zoo.Kinked.Discount(start + 2);
            }
            var options = new ExposureOptions
            {
                Step = 0.15,
                Simulation = new() { Paths = 16 },
            };
            foreach (var date in ExposureSimulator.Run(new HullWhite(Zoo.Kinked, 0.1, 0), book, options).Profile)
                Check.Near(swaps.Sum(swap => Left(date.Time, swap.Start, swap.Frequency)), date.Epe.Value, 1e-9);
        });

    /// <summary>The fits may be off by 0.5% of the value.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Category", "Statistics")]
    public void UnderEveryModelAnOptionKeepsItsValueUntilItPays(string name)
    {
        var model = Zoo.Models[name];
        Instrument[] caplets = [Instrument.Caplet(0.5, 1.5, 0.03), Instrument.Caplet(1.5, 2.5, 0.03)];
        var swaption = Instrument.Swaption(SwaptionType.Receiver, 1.3, 3.3, 0.5, 0.035);
        var prices = Pricer.PriceAll(model, [.. caplets, swaption], new() { Tolerance = 1e-5 });
        var found = ExposureSimulator.Run(model, [Instrument.Cap(0.5, 2.5, 1, 0.03), swaption], new() { Step = 0.4 });
        foreach (var date in found.Profile.Where(date => date.Time < 2.5))
        {
            double expected = prices.Skip(date.Time < 1.5 ? 0 : 1).Sum(price => price.Price);
            NetHolds(expected, date, allowed: 3e-5 + 0.005 * expected);
        }
    }

    /// <summary>Just after a payment, the rest of the swap is what a swaption that expires then would give.</summary>
    [Fact]
    public void OnAResetDateASwapsExposuresAreSwaptions()
    {
        var found = ExposureSimulator.Run(Model, [Swap], new() { Step = 1 });
        foreach (var date in found.Profile.Take(2))
        {
            double Swaption(SwaptionType type) => Valuer.ValueUnder(Instrument.Swaption(type, date.Time, 3, 1, 0.025), Model).Value;
            Check.Near(Swaption(SwaptionType.Payer), date.Epe.Value, Check.Sigmas * date.Epe.StandardError.Value);
            Check.Near(Swaption(SwaptionType.Receiver), date.Ene.Value, Check.Sigmas * date.Ene.StandardError.Value);
        }
        Assert.Equal([0, 0, 0], new[] { found.Profile[2].Epe, found.Profile[2].Ene, found.Profile[2].Pfe[0] }.Select(one => one.Value));
    }

    /// <summary>Its quantile before the expiry is its formula at the quantile of the rate, and only exercise can make it a debt.</summary>
    [Fact]
    public void ASwaptionIsItsFormulaAndThenItsSwap()
    {
        var model = new Vasicek(0.03, 0.1, 0.03, 0.01);
        var swaption = Instrument.Swaption(SwaptionType.Payer, 2, 6, 1, 0.03);
        var found = ExposureSimulator.Run(model, [swaption], new() { Step = 0.5, Pfe = [0.4, 0.95] });
        foreach (var date in found.Profile.Take(3))
        {
            double deviation = 0.01 * Math.Sqrt((1 - Math.Exp(-0.2 * date.Time)) / 0.2);
            var later = Instrument.Swaption(SwaptionType.Payer, 2 - date.Time, 6 - date.Time, 1, 0.03);
            foreach (var (score, pfe) in new[] { -0.2533471031357997, 1.6448536269514722 }.Zip(date.Pfe))
            {
                double expected = Valuer.ValueUnder(later, new Vasicek(0.03 + score * deviation, 0.1, 0.03, 0.01)).Value;
                Check.Near(expected, pfe.Value, Check.Sigmas * pfe.StandardError.Value + 0.005 * found.Value.Value);
            }
        }
        Assert.Equal([false, false, false, false, true, true], found.Profile.Take(6).Select(date => date.Ene.Value > 0));
    }

    /// <summary>There the value is all but a kink. Knots that ignore it put every earlier date 0.7% to 1% too high.</summary>
    [Theory]
    [InlineData(1.003)]
    [InlineData(1.01)]
    public void AnOptionKeepsItsValueUpToTheEveOfItsExpiry(double expiry)
    {
        var swaption = Instrument.Swaption(SwaptionType.Receiver, expiry, expiry + 5, 1, 0.035);
        var options = new ExposureOptions
        {
            Step = 0.5,
            Simulation = new() { Sampler = Sampler.Sobol, Paths = 16384 },
        };
        var found = ExposureSimulator.Run(Model, [swaption], options);
        Check.Relative(Valuer.ValueUnder(swaption, Model).Value, found.Profile[0].Epe.Value, 0.002);
    }

    [Fact]
    public void APayerLessAReceiverSwaptionIsTheSwapOnEveryPathAfterItsExpiry()
    {
        var options = new ExposureOptions
        {
            Step = 0.3,
            Simulation = new() { Paths = 2048 },
        };
        Instrument Swaption(SwaptionType type) => Instrument.Swaption(type, 1, 4, 2, 0.03);
        Instrument[] book =
        [
            Swaption(SwaptionType.Payer),
            Swaption(SwaptionType.Receiver).WithNotional(-1),
            Instrument.Swap(SwaptionType.Receiver, 1, 4, 2, 0.03),
        ];
        var found = ExposureSimulator.Run(Model, book, options);
        Assert.All(found.Profile, date => Assert.InRange(date.Epe.Value + date.Ene.Value, 0, date.Time > 1 ? 1e-14 : 1e-4));
    }

    /// <summary>
    /// Without volatility the value is known on every date. A lag of 0.6 spans several dates, and the first ones reach back to today.
    /// </summary>
    [Theory]
    [InlineData(0, 0.6)]
    [InlineData(0.3, 0.25)]
    [InlineData(0.7, 0)]
    public void CollateralAndTheSumsFollowTheirDefinitions(double threshold, double lag)
    {
        static double Value(double t) => (t < 0.5 ? -0.4 * Math.Exp(-0.05 * (0.5 - t)) : 0) + (t < 2 ? Math.Exp(-0.05 * (2 - t)) : 0);
        double Net(double t) => Value(t) - Math.Max(0, Value(Math.Max(0, t - lag)) - threshold);
        var options = new ExposureOptions
        {
            Hazard = 0.1,
            OwnHazard = 0.3,
            Recovery = 0.25,
            Collateral = new() { Threshold = threshold, MarginPeriod = lag },
            Simulation = new() { Paths = 64 },
        };
        Instrument[] book = [Instrument.ZeroBond(2), Instrument.ZeroBond(0.5).WithNotional(-0.4)];
        var found = ExposureSimulator.Run(new HullWhite(Curve.Flat(0.05), 0.1, 0), book, options);
        double[] times = [.. Enumerable.Range(1, 8).Select(k => k / 4.0)];
        double Part(double t, int sign) => Math.Exp(-0.05 * t) * Math.Max(0, sign * Net(t));
        double Loss(double hazard, int sign) =>
            times.Sum(t => 0.75 * Part(t, sign) * (Math.Exp(-hazard * (t - 0.25)) - Math.Exp(-hazard * t)));
        Check.AllNear(times.Select(t => Part(t, 1)), found.Profile.Select(date => date.Epe.Value), 1e-13);
        Check.AllNear(times.Select(t => Part(t, -1)), found.Profile.Select(date => date.Ene.Value), 1e-13);
        Check.AllNear(times.Select(t => Math.Max(0, Net(t))), found.Profile.Select(date => date.Pfe[0].Value), 1e-13);
        Check.AllNear([Loss(0.1, 1), Loss(0.3, -1)], [found.Cva.Value, found.Dva.Value], 1e-13);
        Check.Near(times[..4].Average(Net), found.BaselEpe.Value, 1e-13);
        double Highest(double t) => times.Where(s => s <= t).Select(Net).Append(Math.Min(threshold, Value(0))).Max();
        Check.Near(times[..4].Average(Highest), found.BaselEepe.Value, 1e-13);
    }

    /// <summary>A bond that is paid before the first date is all of today's exposure.</summary>
    [Theory]
    [InlineData(null, 1.0)]
    [InlineData(0.3, 0.3)]
    public void TheEffectiveEpeStartsAtTodaysExposure(double? threshold, double expected)
    {
        var options = new ExposureOptions
        {
            Collateral = threshold is { } given ? new() { Threshold = given } : null,
            Simulation = new() { Paths = 64 },
        };
        Instrument[] book = [Instrument.ZeroBond(0.1).WithNotional(0.9), Instrument.ZeroBond(3).WithNotional(0.1)];
        Check.Near(expected, ExposureSimulator.Run(new HullWhite(Curve.Flat(0), 0.1, 0), book, options).BaselEepe.Value, 1e-14);
    }

    [Fact]
    public void APolynomialGivesTheSumOfItsBonds() =>
        Check.ForAll(Gen.Select(Gen.Int[-2, 50], Gen.Double[0.1, 10], Gen.Double[-8, 8]), 100, one =>
        {
            var (percent, time, score) = one;
            double kappa = (percent + 0.5) / 100;
            var model = new HullWhite(Zoo.Kinked, kappa, 0.007);
            CashFlow[] flows = [new(time + 0.5, 1), new(time + 7, -3), new(time + 20, 2.5)];
            double variance = 0.007 * 0.007 * (1 - Math.Exp(-2 * kappa * time)) / (2 * kappa);
            double aboveForward = score * Math.Sqrt(variance) + Scalar.Square(0.007 * (1 - Math.Exp(-kappa * time)) / kappa) / 2;
            double Bond(double maturity)
            {
                double loading = (1 - Math.Exp(-kappa * (maturity - time))) / kappa;
                return Zoo.Kinked.Discount(maturity)
                    / Zoo.Kinked.Discount(time)
                    * Math.Exp(-loading * (aboveForward + loading * variance / 2));
            }
            using var arena = new Arena();
            var rows = arena.Rows(2);
            rows[0].Fill<Lanes64>(Zoo.Kinked.Forward(time) + aboveForward, 16);
            BondPolynomial.Of(model, time, flows).Fill<Lanes64>(rows[1], rows[0], 16);
            Check.Near(flows.Sum(flow => flow.Amount * Bond(flow.Maturity)), rows[1].First(1)[0], 1e-10);
        });

    /// <summary>The swap is over four deviations in the money on its first date.</summary>
    [Fact]
    public void ASideThatNoPathReachesStillHasAnError()
    {
        var first = ExposureSimulator
            .Run(Model, [Instrument.Swap(SwaptionType.Payer, 1, 6, 1, 0.017)], new() { Simulation = new() { Paths = 1024 } })
            .Profile[0];
        Assert.Equal(0, first.Ene.Value);
        Check.Relative(first.Epe.StandardError.Value / 32, first.Ene.StandardError, 0.01);
    }

    [Theory]
    [InlineData("g2", Sampler.Pseudo, VarianceReduction.None)]
    [InlineData("hull-white", Sampler.Sobol, VarianceReduction.Antithetic)]
    public void WidthThreadsAndShardsChangeNoBit(string name, Sampler sampler, VarianceReduction variance)
    {
        var options = new ExposureOptions
        {
            Step = 0.5,
            Hazard = 0.02,
            Collateral = new() { Threshold = 0.01 },
            Simulation = new()
            {
                Paths = 6002,
                Sampler = sampler,
                Variance = variance,
                Training = 1,
            },
        };
        var job = new ExposureJob(Zoo.Models[name], Mixed, _ => "", options, Shard.Whole);
        ExposureTally Part(int bits, int index)
        {
            var tally = job.Run(new(index, VectorWidth.Available.Length), new(bits, Threads: 3, null, default)).Tally;
            return JsonSerializer.Deserialize<ExposureTally>(JsonSerializer.Serialize(tally));
        }
        var merged = ExposureTally.Merge([.. VectorWidth.Available.Select(Part)]);
        Assert.Equal(JsonSerializer.Serialize(job.Run(Shard.Whole, Zoo.Alone).Tally.Result()), JsonSerializer.Serialize(merged.Result()));
    }

    [Fact]
    public void AToleranceBoundsEveryExpectedExposurePerUnitOfNotional()
    {
        ExposureResult Run(long? most) =>
            ExposureSimulator.Run(
                Model,
                [Swap.WithNotional(-100)],
                new()
                {
                    Simulation = new() { Tolerance = 1e-4, MaxPaths = most },
                }
            );
        var met = Run(most: null);
        Assert.InRange(met.Profile.Max(date => 1.96 * Math.Max(date.Epe.StandardError.Value, date.Ene.StandardError.Value)), 0.005, 0.01);
        Assert.Equal((false, true), (met.MissedTolerance, Run(most: 1000).MissedTolerance));
    }

    [Fact]
    public void ProgressRisesToOneAndARunCanBeCancelled()
    {
        var shares = new List<double>();
        var options = new ExposureOptions
        {
            Step = 1,
            Simulation = new() { Paths = 2048, Threads = 1 },
        };
        ExposureSimulator.Run(Model, Mixed, options, new Listener(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            ExposureSimulator.Run(Model, [Swap], options, new Listener(_ => source.Cancel()), source.Token)
        );
    }

    [Fact]
    public void OtherInstrumentsAndWrongTermsAreRefused()
    {
        Instrument[] others =
        [
            Instrument.CallableBond(5, 0.03, 1, 1),
            Instrument.BondOption(OptionType.Call, 1, 2, 0.9),
            Instrument.Tarn(5, 1, 0.08, 2, 0.1),
        ];
        foreach (var other in others)
            Check.Refused(() => ExposureSimulator.Run(Model, [Swap, other]), "Instrument 2", "swaps, bonds");
        static void Refused(ExposureOptions options, string words) =>
            Check.Refused(() => ExposureSimulator.Run(Model, [Swap], options), words);
        Check.Refused(() => ExposureSimulator.Run(Model, [Instrument.ZeroBond(0)]), "no exposure");
        Refused(new() { Step = 4 }, "before the first step");
        Refused(new() { Step = 0 }, "step must be above zero");
        Refused(new() { Pfe = [95] }, "such as 0.95");
        Refused(new() { Hazard = 2 }, "hazard, as a decimal");
        Refused(new() { OwnHazard = -0.01 }, "own-hazard");
        Refused(new() { Recovery = 40 }, "recovery");
        Refused(new() { Collateral = new() { MarginPeriod = 10 } }, "in years");
        Refused(new() { Collateral = new() { Threshold = double.NaN } }, "threshold");
        Refused(new() { Simulation = new() { Variance = VarianceReduction.Control } }, "equally weighted");
    }

    [Fact]
    public void TooFewPathsForATailAreWarnedOf()
    {
        var few = ExposureSimulator.Run(
            Model,
            [Swap],
            new()
            {
                Pfe = [0.999],
                Simulation = new() { Paths = 100 },
            }
        );
        Assert.Equal(NoticeKind.MissedTail, Assert.Single(few.Notices).Kind);
        Assert.Null(few.Profile[0].Pfe[0].StandardError);
        var far = ExposureSimulator.Run(new HullWhite(Curve.Flat(0.03), 0, 0.01), [Instrument.ZeroBond(80)], new() { Step = 10 });
        Assert.Contains("miss the tail", Assert.Single(far.Notices).Message, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "Statistics")]
    public void IntervalsCoverACvaAndAPfe()
    {
        var reference = Reference.Case("exposure", "exposure-swap-hull-white-1");
        var model = new HullWhite(Curve.Flat(0.03), 0.1, 0.01);
        Instrument[] swap = [Instrument.Swap(SwaptionType.Payer, 0, 10, 1, 0.03)];
        ExposureResult Run(int seed) =>
            ExposureSimulator.Run(
                model,
                swap,
                new()
                {
                    Hazard = 0.02,
                    Simulation = new() { Paths = 8192, Seed = (ulong)seed },
                }
            );
        var runs = Enumerable.Range(1, 300).Select(Run).ToList();
        int Covered(double expected, Func<ExposureResult, ExposureEstimate> figure) =>
            runs.Select(figure).Count(one => Math.Abs(one.Value - expected) <= 1.96 * one.StandardError);
        int[] counts =
        [
            Covered(reference.Number("cva"), run => run.Cva),
            Covered((double)reference["pfe"]["0.95"][9], run => run.Profile[9].Pfe[0]),
        ];
        TestContext.Current.TestOutputHelper.WriteLine($"Covered: {string.Join(", ", counts)}");
        Assert.All(counts, count => Assert.InRange(count, 276, 294));
    }

    /// <summary>No correlation makes the error of a difference more than the sum of the two.</summary>
    private static void NetHolds(double expected, ExposureDate date, double allowed = 0) =>
        Check.Near(
            expected,
            date.Epe.Value - date.Ene.Value,
            Check.Sigmas * (date.Epe.StandardError + date.Ene.StandardError).Value + allowed,
            $"At {date.Time}"
        );
}

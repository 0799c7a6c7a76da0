namespace RateHpc.Tests;

public class PathProductTests
{
    /// <summary>Without volatility every path is today's forward curve, so each price can be added up by hand.</summary>
    private static readonly Model Certain = new HullWhite(Zoo.Kinked, 0.1, 0);

    private static readonly SimulationOptions Small = new() { Steps = 24, Paths = 512, Scheme = Scheme.Auto, Sampler = Sampler.Sobol };

    public static TheoryData<string> Models => Zoo.Names;

    [Fact]
    public void CmsCouponsPayTheParRateOfASwapWithItsShortPeriodFirst()
    {
        static double Par(double t) => (P(t) - P(t + 1.25)) / (0.25 * P(t + 0.25) + 0.5 * P(t + 0.75) + 0.5 * P(t + 1.25));
        Is(0.5 * (Par(1) - 0.01) * P(1.5), Instrument.CmsCaplet(1, 1.5, tenor: 1.25, strike: 0.01, indexFrequency: 2));
        Is(0.5 * (0.06 - Par(1)) * P(1.5), Instrument.CmsFloorlet(1, 1.5, tenor: 1.25, strike: 0.06, indexFrequency: 2));
        Is(0, Instrument.CmsCaplet(1, 1.5, tenor: 1.25, strike: 0.06, indexFrequency: 2));
        Is(
            0.4 * (0.02 - Par(0.6)) * P(1) + (0.02 - Par(1)) * P(2),
            Instrument.CmsSwap(SwaptionType.Receiver, 0.6, 2, frequency: 1, tenor: 1.25, strike: 0.02, indexFrequency: 2)
        );
        Is(
            0.5 * (0.03 - (Par(1) - L(1, 1.5))) * P(1.5),
            Instrument.CmsSpread(OptionType.Put, 1, 1.5, firstTenor: 1.25, secondTenor: 0.5, strike: 0.03, indexFrequency: 2)
        );
    }

    [Fact]
    public void ARangeAccrualCountsTheFixingsInsideItsRange()
    {
        (double Time, double Share, double Pay)[] fixings = [(0.25, 0.25, 0.5), (0.5, 0.25, 0.5), (1, 0.5, 1.5), (1.5, 0.5, 1.5)];
        var inside = fixings.Where(fixing => L(fixing.Time, fixing.Time + 0.25) is > 0.023 and <= 0.05).ToArray();
        Assert.InRange(inside.Length, 1, 3);
        Is(
            inside.Sum(fixing => 0.07 * fixing.Share * P(fixing.Pay)),
            Instrument.RangeAccrual(0, 1.5, frequency: 1, coupon: 0.07, lower: 0.023, upper: 0.05, tenor: 0.25, fixings: 2)
        );
    }

    [Fact]
    public void ARatchetStrikesEachCapletAtTheFixingBefore()
    {
        double[] gains = [L(0, 1) - 0.01, L(1, 2) - L(0, 1) - 0.002, L(2, 3) - L(1, 2) - 0.002];
        Assert.Equal([1, -1, 1], gains.Select(Math.Sign));
        Is(gains[0] * P(1) + gains[2] * P(3), Instrument.RatchetCap(0, 3, 1, strike: 0.01, spread: 0.002));
    }

    [Fact]
    public void ATarnEndsWithTheCouponThatReachesItsTargetOrElseWithoutATopUp()
    {
        double[] coupons = [.. Enumerable.Range(0, 3).Select(year => 0.1 - 2 * L(year, year + 1))];
        double target = coupons[0] + coupons[1] / 3;
        Is(coupons[0] * P(1) + (1 + coupons[1] / 3) * P(2), Instrument.Tarn(3, 1, strike: 0.1, leverage: 2, target));
        Is(coupons[0] * P(1) + coupons[1] * P(2) + (1 + coupons[2]) * P(3), Instrument.Tarn(3, 1, strike: 0.1, leverage: 2, target: 0.4));
        Is(P(3), Instrument.Tarn(3, 1, strike: 0.01, leverage: 2, target: 0.4));
    }

    [Fact]
    public void RoundingDecidesNeitherATargetNorATie()
    {
        Is(Enumerable.Range(1, 10).Sum(year => 0.01 * P(year)) + P(10), Instrument.Tarn(12, 1, strike: 0.01, leverage: 0, target: 0.1));
        foreach (double end in (double[])[0.25, 1, 2])
        {
            Is(0, Instrument.DigitalCaplet(0, end, L(0, end)));
            Is(0, Instrument.DigitalFloorlet(0, end, L(0, end)));
        }
        Check.Near(0, Pricer.Price(Zoo.Models["g2"], Instrument.DigitalCaplet(0, 1, 0), new() { Paths = 64 }).StandardError, 1e-14);
    }

    [Fact]
    public void AnOvernightCapletCompoundsFromItsStart() =>
        Is(P(0.7) - (1 + 1.5 * 0.01) * P(2.2), Instrument.OvernightCaplet(0.7, 2.2, strike: 0.01));

    /// <summary>Each pair pays the same on every path, or but for the time at which a fixed payment is discounted.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void TheyAgreeWithPlainInstrumentsUnderEveryModel(string name)
    {
        Instrument[] book =
        [
            Instrument.Caplet(1.2, 1.7, 0.03),
            Instrument.CmsCaplet(1.2, 1.7, tenor: 0.5, strike: 0.03),
            Instrument.RatchetCap(1.2, 1.7, frequency: 1, strike: 0.03, spread: 0.5),
            Instrument.BondOption(OptionType.Call, 1.2, 1.7, strike: 0),
            Instrument.DigitalCaplet(1.2, 1.7, 0.033),
            Instrument.DigitalFloorlet(1.2, 1.7, 0.033),
            Instrument.ZeroBond(1.2),
            Instrument.ZeroBond(1.7),
            Instrument.OvernightCaplet(1.2, 1.7, strike: -1),
            Instrument.RangeAccrual(1.2, 1.7, frequency: 1, coupon: 0.06, lower: -1, upper: 9, tenor: 0.25, fixings: 1),
        ];
        double[] prices = [.. Pricer.PriceAll(Zoo.Models[name], book, Small).Select(estimate => estimate.Price)];
        Assert.InRange(prices[4], 0.01, 0.45);
        Check.AllNear(
            [prices[0], prices[0], 0.5 * prices[3], prices[6] - 0.5 * prices[7], 0.03 * prices[7]],
            [prices[1], prices[2], prices[4] + prices[5], prices[8], prices[9]],
            1e-13
        );
    }

    /// <summary>Rolling 1 over at simple rates is worth the bond to its start. Four tracks take turns, each with its own state.</summary>
    [Fact]
    public void APayoffOfOnesOwnRemembersItsPath()
    {
        var model = new Vasicek(0.03, 0.5, 0.05, 0.02);
        var options = new SimulationOptions { Scheme = Scheme.Richardson, Tolerance = 1e-4 };
        var estimate = Pricer.Price(model, Instrument.PathDependent([1, 1.5, 2, 2.5], [7, 0.5], new RollOver(last: 3)), options);
        Check.Near(model.InitialCurve.Discount(1), estimate.Price, 1e-4);
    }

    /// <summary>
    /// Without the allowance a replicate's count beyond the barrier is nearly always the same at these strikes, and so is its price.
    /// The exact price is δ·P(0, 2.5)·Φ(d) for the lognormal bond.
    /// </summary>
    [Fact]
    public void ADigitalsIntervalCoversAtEveryStrike()
    {
        double deviation = 0.01 * (1 - Math.Exp(-0.05)) / 0.1 * Math.Sqrt((1 - Math.Exp(-0.4)) / 0.2);
        double[] strikes = [.. Enumerable.Range(0, 50).Select(k => 0.03 + k * 1e-5)];
        double Exact(double strike) =>
            0.5 * Math.Exp(-0.075) * MathNet.Numerics.Distributions.Normal.CDF(0, 1, (0.015 - Math.Log(1 + strike / 2)) / deviation - deviation / 2);
        var model = new HullWhite(Curve.Flat(0.03), 0.1, 0.01);
        Instrument[] book = [.. strikes.Select(strike => Instrument.DigitalCaplet(2, 2.5, strike))];
        var runs = Enumerable.Range(1, 100).Select(seed => Pricer.PriceAll(model, book, new() { Paths = 4096, Seed = (ulong)seed })).ToList();

        // 95 less four deviations of the count.
        Assert.All(strikes.Index(), one =>
            Assert.InRange(runs.Count(run => run[one.Index].Lower <= Exact(one.Item) && Exact(one.Item) <= run[one.Index].Upper), 87, 100)
        );
    }

    /// <summary>Every path pays, so the replicates show no spread at all.</summary>
    [Fact]
    public void TheErrorOfATotalAllowsForAJumpToo()
    {
        var book = Pricer.PriceBook(Certain, [Instrument.DigitalCaplet(2, 2.5, 0).WithNotional(-8)], new() { Paths = 64 });
        Check.Relative(8 * Math.Sqrt(2) * 0.5 / 32, book.StandardError, 1e-12);
    }

    [Fact]
    public void BadTermsAreRefusedByName()
    {
        Check.Refused(() => Instrument.CmsCaplet(1, 2, tenor: 0, 0.03), "tenor must be above zero");
        Check.Refused(() => Instrument.CmsCaplet(1, 2, tenor: 1000, 0.03), "tenor must be between 0 and 999");
        Check.Refused(() => Instrument.CmsSwap(SwaptionType.Payer, 0, 400, 12, 400, 0.03, 12), "dates times the bonds");
        Check.Refused(() => Instrument.RangeAccrual(0, 1, 1, 0.05, lower: 0.04, upper: 0.02, 1, 1), "upper must be above lower");
        Check.Refused(() => Instrument.RangeAccrual(0, 1, 1, 0.05, 0.02, 0.04, 1, fixings: 0), "fixings must be between 1");
        Check.Refused(() => Instrument.Tarn(5, 1, 0.09, 2, target: 0), "target must be above zero");
        Check.Refused(() => Instrument.DigitalCaplet(2, 2, 0.03), "maturity must be after expiry");
        Check.Refused(() => Instrument.PathDependent([1, 1], [], new RollOver(1)), "must rise, but 1 follows 1");
        Check.Refused(() => Instrument.PathDependent([], [], new RollOver(1)), "number of times");
        var reweighted = new SimulationOptions { Variance = VarianceReduction.MeasureChange };
        Check.Refused(() => Pricer.Price(Zoo.Models["cir"], Instrument.OvernightCaplet(1, 2, 0.03), reweighted), "risk-neutral paths");
        Check.Refused(() => Pricer.Price(Certain, Instrument.Tarn(5, 1, 0.09, 2, 0.1), new() { Scheme = Scheme.Direct }), "no path");
    }

    private static double P(double time) => Zoo.Kinked.Discount(time);

    private static double L(double start, double end) => (P(start) / P(end) - 1) / (end - start);

    private static void Is(double expected, Instrument instrument) =>
        Check.Near(expected, Pricer.Price(Certain, instrument, new() { Paths = 64 }).Price, 1e-14);

    private readonly struct RollOver(int last) : IPathPayoff
    {
        public int StateSize => 1;

        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V>
        {
            V held = state[0] + 1;
            state[0] = held / bonds[1] - 1;
            return dateIndex == last ? held : 0;
        }
    }
}

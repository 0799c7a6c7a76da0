using System.Text.Json;

namespace RateHpc.Tests;

public class SimulatedRiskTests
{
    private static readonly HullWhite Model = new(Curve.Flat(0.03), 0.1, 0.01);
    private static readonly Instrument Bermudan = Instrument.Bermudan(SwaptionType.Payer, 1, 4, 1, 0.03);

    private static readonly Instrument[] Mixed =
    [
        Bermudan.WithNotional(2),
        Instrument.ZeroBond(3),
        Instrument.DigitalCaplet(1.5, 2, 0.03).WithNotional(-1),
        Instrument.PuttableBond(3, 0.03, 1, 1),
    ];

    public static TheoryData<string> Names => Zoo.Names;

    /// <summary>Each fixing is a digital on a lognormal bond, under the measure of its payment.</summary>
    [Fact]
    public void ARangeAccrualHasTheSlopesOfItsFormula()
    {
        static double Value(double rate, double sigma)
        {
            static double B(double life) => (1 - Math.Exp(-0.1 * life)) / 0.1;
            double Within(double t)
            {
                double variance = sigma * sigma * (1 - Math.Exp(-0.2 * t)) / 0.2;
                double mean = -0.25 * rate - B(0.25) * variance * (B(0.25) / 2 - B(2 - t));
                double Below(double barrier) => Scalar.NormalCdf((mean + Math.Log(1 + 0.25 * barrier)) / (B(0.25) * Math.Sqrt(variance)));
                return Below(0.04) - Below(0.028);
            }
            return 0.05 * Math.Exp(-2 * rate) * (Within(1.5) + Within(2)) / 2;
        }
        var risk = RiskAnalyser.OfInstruments(Model, [Instrument.RangeAccrual(1, 2, 1, 0.05, 0.028, 0.04, 0.25, 2)]).Total;
        risk.Of(RiskMeasure.Price).Holds(Value(0.03, 0.01));
        risk.Of(RiskMeasure.Delta).Holds((Value(0.030001, 0.01) - Value(0.029999, 0.01)) / 2e-6);
        risk.Of(RiskMeasure.Gamma).Holds((Value(0.03001, 0.01) - 2 * Value(0.03, 0.01) + Value(0.02999, 0.01)) / 1e-10);
        risk.Of(RiskMeasure.Parameter, "sigma").Holds((Value(0.03, 0.010001) - Value(0.03, 0.009999)) / 2e-6);
        Assert.InRange(risk.Of(RiskMeasure.Delta).StandardError.Value, 1e-8, 1e-3);
    }

    /// <summary>The prices are not smoothed.</summary>
    [Fact]
    public void ATarnsDeltaIsTheSlopeOfItsPrices()
    {
        var tarn = Instrument.Tarn(5, 1, 0.085, 2, 0.09);
        PriceEstimate At(double rate) => Pricer.Price(new HullWhite(Curve.Flat(rate), 0.1, 0.01), tarn);
        var (up, down) = (At(0.031), At(0.029));
        var delta = RiskAnalyser.OfInstruments(Model, [tarn], new() { Keys = [1] }).Total.Of(RiskMeasure.Delta);
        double error = Math.Sqrt(
            Scalar.Square((up.StandardError + down.StandardError).Value / 0.002) + Scalar.Square(delta.StandardError.Value)
        );
        Check.Near((up.Price - down.Price) / 0.002, delta.Value, Check.Sigmas * error);
        Assert.InRange(error, 0, 0.01 * Math.Abs(delta.Value));
    }

    /// <summary>With one date the right is a put on the bond's last payment, which has a formula.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ARedeemableBondWithOneDateHasTheRiskOfItsParts(int sign)
    {
        var bond = sign > 0 ? Instrument.PuttableBond(2, 0.03, 1, 1) : Instrument.CallableBond(2, 0.03, 1, 1);
        var option = Instrument.BondOption(sign > 0 ? OptionType.Put : OptionType.Call, 1, 2, 1, 0.03).WithNotional(sign);
        var expected = RiskAnalyser.OfInstruments(Model, [Instrument.Bond(2, 0.03, 1), option]).Total;
        foreach (var (exact, found) in expected.Zip(RiskAnalyser.OfInstruments(Model, [bond]).Total))
            found.Holds(exact.Value, 2e-3);
    }

    /// <summary>
    /// The two take different routes: a formula, the direct scheme or central differences, against fans, kept dates and trained rules.
    /// Their time steps differ, and the grid of solved bond prices moves with a parameter, which the two allowances are for.
    /// </summary>
    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Category", "Statistics")]
    public void UnderEveryModelABermudanWithOneDateHasTheRiskOfItsSwaption(string name)
    {
        var model = Zoo.Models[name];
        var options = new RiskOptions
        {
            Keys = model.StartDirection is null ? [1, 2] : null,
            Simulation = new() { Paths = 8192 },
        };
        IReadOnlyList<RiskFigure> Of(Instrument instrument) => RiskAnalyser.OfInstruments(model, [instrument], options).Total;
        var european = Of(Instrument.Swaption(SwaptionType.Payer, 1, 2, 1, 0.033));
        var bermudan = Of(Instrument.Bermudan(SwaptionType.Payer, 1, 2, 1, 0.033));
        foreach (var figure in european)
        {
            var other = bermudan.Of(figure.Measure, figure.Bucket);
            double error = Math.Sqrt(Scalar.Square(figure.StandardError.Value) + Scalar.Square(other.StandardError.Value));
            Check.Near(
                figure.Value,
                other.Value,
                Check.Sigmas * error + 0.02 * Math.Abs(figure.Value) + 1e-4,
                $"{figure.Measure} {figure.Bucket}"
            );
        }
        Assert.InRange(bermudan[1].StandardError.Value, 0, 0.01 * Math.Abs(european[1].Value));
    }

    /// <summary>Delta lets each path decide again. Key rates keep its date, on the mirrored and the coarse track each for itself.</summary>
    [Theory]
    [InlineData(Scheme.Exact)]
    [InlineData(Scheme.Richardson)]
    public void KeyRatesOnKeptDatesAddUpToDelta(Scheme scheme)
    {
        var model = new Vasicek(0.03, 0.1, 0.03, sigma: 0.04).FittedTo(Zoo.Kinked);
        var simulation = new SimulationOptions { Scheme = scheme, Steps = 12, Paths = 4096, Variance = VarianceReduction.Antithetic };
        var risk = RiskAnalyser.OfInstruments(model, [Bermudan], new() { Keys = [2], Simulation = simulation }).Total;
        var (delta, only) = (risk.Of(RiskMeasure.Delta), risk.Of(RiskMeasure.KeyRate, "2"));
        Check.Near(delta.Value, only.Value, Check.Sigmas * (delta.StandardError + only.StandardError).Value);
        Assert.InRange(only.StandardError.Value, 0, 0.02 * delta.Value);
    }

    [Fact]
    public void ErrorsCancelInTheTotalOfOppositePositions()
    {
        var risk = RiskAnalyser.OfInstruments(Model, [Bermudan, Instrument.ZeroBond(2), Bermudan.WithNotional(-1)], Small());
        foreach (var (bond, total) in risk.ByInstrument[1].Zip(risk.Total))
        {
            Check.Near(bond.Value, total.Value, 1e-12);
            Check.Near(0, total.StandardError, 1e-12);
        }
        Assert.True(risk.ByInstrument[2].Of(RiskMeasure.KeyRate, "3").StandardError > 1e-4);
        Assert.Equal([true, false, true], risk.Prices.Select(price => price is not null));
    }

    [Fact]
    public void ThePriceIsThatOfThePricer() =>
        Assert.Equal(
            Pricer.Price(Model, Bermudan, Small().Simulation).Price,
            RiskAnalyser.OfInstruments(Model, [Bermudan], Small()).Total[0].Value
        );

    [Theory]
    [InlineData("g2")]
    [InlineData("cir-on-curve")]
    public void WidthThreadsAndShardsChangeNoBit(string name)
    {
        var options = new RiskOptions
        {
            Keys = [1, 3],
            Simulation = new() { Paths = 600, Steps = 8 },
        };
        var job = new RiskJob(new(Zoo.Models[name], null), null, [.. Mixed.Select(one => new Holding(one))], _ => "", options);
        static double[] Bits(RiskTally tally) =>
            [
                .. tally
                    .Result()
                    .ByInstrument.Append(tally.Result().Total)
                    .SelectMany(own => own)
                    .SelectMany(one => new[] { one.Value, one.StandardError.Value }),
            ];
        double[] whole = Bits(job.Run(Shard.Whole, Zoo.Alone).Tally);
        RiskTally Part(int bits, int index)
        {
            var tally = job.Run(new(index, VectorWidth.Available.Length), new(bits, Threads: 3, null, default)).Tally;
            return JsonSerializer.Deserialize<RiskTally>(JsonSerializer.Serialize(tally));
        }
        Assert.Equal(whole, Bits(RiskTally.Merge([.. VectorWidth.Available.Select(Part)])));
    }

    [Fact]
    public void ProgressRisesToOneAndARunCanBeCancelled()
    {
        var shares = new List<double>();
        var options = Small() with { Simulation = Small().Simulation with { Threads = 1 } };
        RiskAnalyser.OfInstruments(Model, Mixed, options, new Listener(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
        using var source = new CancellationTokenSource();
        var cancelling = new Listener(share =>
        {
            if (share > 0.3)
                source.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() => RiskAnalyser.OfInstruments(Model, Mixed, options, cancelling, source.Token));
    }

    [Fact]
    public void WhatCannotShareItsNumbersIsRefusedOrNamed()
    {
        Instrument[] digital = [Instrument.DigitalCaplet(1, 2, 0.03)];
        Check.Refused(
            () => RiskAnalyser.OfInstruments(Zoo.Models["cir"], digital, new() { Simulation = new() { Scheme = Scheme.Exact } }),
            "qe"
        );
        var controlled = new RiskOptions { Simulation = new() { Variance = VarianceReduction.Control } };
        Check.Refused(() => RiskAnalyser.OfInstruments(Model, digital, controlled), "Leave out control");
        var gaussian = RiskAnalyser.OfInstruments(new Ckls(0.03, 0.5, 0.04, 0.01, gamma: 0), digital, Small());
        Assert.DoesNotContain(gaussian.Total, figure => figure.Bucket == "gamma");
        Assert.Contains(gaussian.Notices, notice => notice.Kind == NoticeKind.LeftOut && notice.Message.Contains("gamma"));
    }

    /// <summary>The references are those of tests/reference/greeks.json.</summary>
    [Theory]
    [InlineData("bermudan-hull-white-2", 1024)]
    [InlineData("digital-caplet-hull-white-1", 4096)]
    [InlineData("digital-caplet-hull-white-1", 65536)]
    [Trait("Category", "Statistics")]
    public void IntervalsCoverADeltaAVegaAndAKeyRate(string id, long paths)
    {
        var reference = Reference.Case("greeks", "greeks-" + id);
        bool isDigital = id.StartsWith("digital", StringComparison.Ordinal);
        var model = isDigital ? new HullWhite(Curve.Svensson(0.04, -0.02, 0.01, 0.015, 2, 8), 0.1, 0.01) : Model;
        var instrument = isDigital ? Instrument.DigitalCaplet(2, 2.5, 0.035) : Instrument.Bermudan(SwaptionType.Payer, 1, 10, 1, 0.03);
        IReadOnlyList<RiskFigure> Run(int seed) =>
            RiskAnalyser
                .OfInstruments(
                    model,
                    [instrument],
                    new()
                    {
                        Simulation = new() { Paths = paths, Seed = (ulong)seed },
                    }
                )
                .Total;
        var runs = Enumerable.Range(1, 300).Select(Run).ToList();
        int Covered(double expected, RiskMeasure measure, string bucket = null) =>
            runs.Select(run => run.Of(measure, bucket))
                .Count(one => Math.Abs(one.Value - expected) <= Student.Multiplier95(31) * one.StandardError);
        int[] counts =
        [
            Covered((double)reference["delta"], RiskMeasure.Delta),
            Covered((double)reference["parameters"]["sigma"], RiskMeasure.Parameter, "sigma"),
            Covered((double)reference["key_rate"]["3"], RiskMeasure.KeyRate, "3"),
        ];
        TestContext.Current.TestOutputHelper.WriteLine($"Covered: {string.Join(", ", counts)}");
        Assert.All(counts, count => Assert.InRange(count, 276, 294));
    }

    private static RiskOptions Small() => new() { Simulation = new() { Paths = 512 } };
}

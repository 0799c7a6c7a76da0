using Gen = CsCheck.Gen;

namespace RateHpc.Tests;

public class FormulaRiskTests
{
    private static readonly HullWhite Model = new(Curve.Flat(0.03), 0.1, 0.01);

    [Fact]
    public void AZeroBondMovesWithItsOwnZeroRate()
    {
        var risk = RiskAnalyser.OfInstruments(Model, [Instrument.ZeroBond(6).WithNotional(-200)]).Total;
        double value = -200 * Math.Exp(-0.18);
        risk.Of(RiskMeasure.Price).Holds(value, 1e-14);
        risk.Of(RiskMeasure.Delta).Holds(-6 * value, 1e-9);
        risk.Of(RiskMeasure.Gamma).Holds(36 * value, 1e-7);
        risk.Of(RiskMeasure.KeyRate, "5").Holds(-3 * value, 1e-8);
        risk.Of(RiskMeasure.KeyRate, "7").Holds(-3 * value, 1e-8);
        risk.Of(RiskMeasure.KeyRate, "10").Holds(0);
        risk.Of(RiskMeasure.Parameter, "sigma").Holds(0);
        Check.Relative(36e-8 * value, risk.Of(RiskMeasure.Gamma).PerBasisPoint, 1e-7);
        Assert.All(risk, figure => Assert.Equal(0, figure.StandardError));
    }

    [Fact]
    public void BlackScholesGreeksHold()
    {
        var risk = RiskAnalyser.OfInstruments(new Gbm(100, 0.05, 0.2), [Instrument.European(OptionType.Call, 1, 100)]).Total;
        risk.Of(RiskMeasure.Delta).Holds(0.6368306511756191, 1e-8);
        risk.Of(RiskMeasure.Gamma).Holds(0.018762017345846895, 1e-7);
        risk.Of(RiskMeasure.Parameter, "s0").Holds(0.6368306511756191, 1e-8);
        risk.Of(RiskMeasure.Parameter, "sigma").Holds(37.52403469169379, 1e-7);
        risk.Of(RiskMeasure.Parameter, "rate").Holds(53.232481545376345, 1e-7);
        Assert.DoesNotContain(risk, figure => figure.Measure == RiskMeasure.KeyRate);
    }

    /// <summary>A CIR bond is A·exp(−B·r0), and r0 cannot fall below zero.</summary>
    [Fact]
    public void AtTheEdgeOfItsRangeAFactorMovesOneWay()
    {
        double root = Math.Sqrt(0.25 + 2 * 0.01);
        double loading = 2 * (Math.Exp(3 * root) - 1) / ((root + 0.5) * (Math.Exp(3 * root) - 1) + 2 * root);
        var risk = RiskAnalyser.OfInstruments(new Cir(0, 0.5, 0.04, 0.1), [Instrument.ZeroBond(3)]).Total;
        double price = risk.Of(RiskMeasure.Price).Value;
        risk.Of(RiskMeasure.Delta).Holds(-loading * price, 1e-8);
        risk.Of(RiskMeasure.Gamma).Holds(loading * loading * price, 1e-3);
    }

    /// <summary>A bond an instant long falls by that instant for each unit of the short rate.</summary>
    [Fact]
    public void WithTwoStatesDeltaStillMovesTheShortRateByOne() =>
        RiskAnalyser
            .OfInstruments(Zoo.Models["longstaff-schwartz"], [Instrument.ZeroBond(1e-3)])
            .Total.Of(RiskMeasure.Delta)
            .Holds(-1e-3, 1e-3);

    [Fact]
    public void AnyKeyRatesAddUpToDeltaAndInstrumentsToTheTotal() => Check.ForAll(Gen.Int[1, 1023], 10, chosen =>
        {
            double[] keys = [.. Enumerable.Range(0, 10).Where(bit => (chosen >> bit & 1) == 1).Select(bit => 0.25 + 0.4 * bit)];
            var risk = RiskAnalyser.OfInstruments(Zoo.Models["hull-white"], Zoo.Instruments, new() { Keys = keys });
            foreach (var figures in risk.ByInstrument)
                Check.Near(figures[1].Value, figures.Where(one => one.Measure == RiskMeasure.KeyRate).Sum(one => one.Value), 1e-5);
            Check.AllNear(
                risk.Total.Select((_, k) => risk.ByInstrument.Sum(own => own[k].Value)),
                risk.Total.Select(one => one.Value),
                1e-10
            );
        });

    [Fact]
    public void KeysThatCannotBeUsedAreRefused()
    {
        static Action With(Model model, params double[] keys) =>
            () => RiskAnalyser.OfInstruments(model, [Instrument.ZeroBond(1)], new() { Keys = keys });
        Check.Refused(With(Model, 2, 1), "must rise", "1 follows 2");
        Check.Refused(With(Model, -1), "Each key");
        Check.Refused(With(Model), "number of keys");
        Check.Refused(With(Zoo.Models["cir"], 1), "no key rates");
        Check.Refused(() => RiskAnalyser.OfInstruments(Model, [Instrument.European(OptionType.Put, 1, 1)]), "Instrument 1", "gbm");
    }
}

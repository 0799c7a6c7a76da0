namespace RateHpc.Tests;

/// <summary>What is decided today has no noise to smooth it, so a step must not reach across.</summary>
public class KinkTests
{
    private static readonly HullWhite Model = new(Curve.Flat(0.03), 0.03, 0.01);

    /// <summary>The first is exercised at once, the next is not but nearly, and the last will be decided tomorrow.</summary>
    [Theory]
    [InlineData(0, 0.02)]
    [InlineData(0, 0.024)]
    [InlineData(0.003, 0.024)]
    public void ABermudanNearItsBoundaryHasTheSlopeOfItsPrices(double expiry, double strike)
    {
        var bermudan = Instrument.Bermudan(SwaptionType.Payer, expiry, expiry + 6, 1, strike);
        double At(double rate) => Pricer.Price(new HullWhite(Curve.Flat(rate), 0.03, 0.01), bermudan, new() { Paths = 4096 }).Price;
        var risk = RiskAnalyser.OfInstruments(Model, [bermudan], new() { Keys = [3], Simulation = new() { Paths = 4096 } });
        risk.Total.Of(RiskMeasure.Delta).Holds((At(0.0302) - At(0.0298)) / 4e-4, share: 3e-3);
        Assert.DoesNotContain(risk.Notices, notice => notice.IsWarning);
    }

    /// <summary>Today's rate lies 2 to 12 bp on the paying side, so each is one known payment.</summary>
    [Fact]
    public void APaymentThatIsSettledTodayMovesAsABond()
    {
        (Instrument Instrument, double Delta)[] cases =
        [
            (Instrument.DigitalCaplet(0, 0.5, 0.029), -0.25 * Math.Exp(-0.015)),
            (Instrument.DigitalCaplet(0, 0.5, 0.03), -0.25 * Math.Exp(-0.015)),
            (Instrument.Tarn(5, 1, 0.08, 2, 0.018), -1.018 * Math.Exp(-0.03)),
            (Instrument.Caplet(0, 1, 0.0304), 1.0304 * Math.Exp(-0.03)),
        ];
        foreach (var (instrument, delta) in cases)
        {
            var risk = RiskAnalyser.OfInstruments(Model, [instrument], new() { Keys = [3], Simulation = new() { Paths = 256 } });
            risk.Total.Of(RiskMeasure.Delta).Holds(delta);
            risk.Total.Of(RiskMeasure.KeyRate, "3").Holds(delta);
            Assert.DoesNotContain(risk.Notices, notice => notice.Message.Contains("kink"));
        }
    }

    [Fact]
    public void AnInstrumentRightOnItsKinkIsNamed()
    {
        double rate = Math.Exp(0.03) - 1;
        Instrument[] book = [Instrument.Caplet(1, 2, rate), Instrument.Caplet(0, 1, rate), Instrument.DigitalCaplet(0, 1, rate - 1e-6)];
        var risk = RiskAnalyser.OfInstruments(Model, book, new() { Simulation = new() { Paths = 256 } });
        var warnings = risk.Notices.Where(notice => notice.IsWarning && notice.Message.Contains("kink"));
        Assert.Equal(["Instrument 2", "Instrument 3"], warnings.Select(notice => notice.Message.Split(':')[0]));
    }
}

using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

/// <summary>Instruments in years on a flat curve, where everything can be written down.</summary>
public class ValuerTests
{
    private static readonly Curve Flat = Curve.Flat(0.04);

    private static readonly double Annuity = P(3) + P(4) + P(5);

    [Fact]
    public void ASwapIsItsTwoLegs()
    {
        var swap = Instrument.Swap(SwaptionType.Receiver, 2, 5, 1, 0.03).WithNotional(-200);
        var found = Valuer.ValueOnCurve(swap, Flat);
        double payer = P(2) - P(5) - 0.03 * Annuity;
        Check.Near(200 * payer, found.Value, 1e-12);
        Check.Near(Math.Exp(0.04) - 1, found.ParRate, 1e-15);
        Check.Near(-200 * Annuity, found.Annuity, 1e-12);
        Check.Near(-6, found.Payments[0].Amount, 1e-13);
        Check.Priced(-payer, Pricer.Price(new HullWhite(Flat, 0.1, 0.01), swap));
    }

    [Fact]
    public void AnOptionFromAVolIsBacheliers()
    {
        static double Call(double forward, double strike, double s) =>
            (forward - strike) * Normal.CDF(0, s, forward - strike) + s * s * Normal.PDF(0, s, forward - strike);
        double forward = Math.Exp(0.04) - 1;
        double payer = Annuity * Call(forward, 0.035, 0.01 * Math.Sqrt(2));
        Check.Near(payer, Valuer.ValueOnCurve(Instrument.Swaption(SwaptionType.Payer, 2, 5, 1, 0.035), Flat, 0.01).Value, 1e-15);
        double floor = P(3) * Call(0.035, forward, 0.01 * Math.Sqrt(2)) + P(4) * Call(0.035, forward, 0.01 * Math.Sqrt(3));
        Check.Near(floor, Valuer.ValueOnCurve(Instrument.Floor(2, 4, 1, 0.035), Flat, 0.01).Value, 1e-15);
    }

    [Fact]
    public void ABondAccruesAndYieldsTheFlatRate()
    {
        var found = Valuer.ValueOnCurve(Instrument.Bond(1.2, 0.06, 2).WithNotional(100), Flat);
        Check.Near(3 * (P(0.2) + P(0.7)) + 103 * P(1.2), found.Value, 1e-12);
        Check.Near(1.8, found.Accrued, 1e-12);
        Check.Near(found.Value - 1.8, found.Clean, 1e-12);
        Check.Near(2 * (Math.Exp(0.02) - 1), found.Yield, 1e-14);
    }

    [Theory]
    [InlineData("cir")]
    [InlineData("g2")]
    [InlineData("hull-white-piecewise")]
    public void UnderAModelEveryInstrumentHasItsIndependentPrice(string name)
    {
        var reference = Reference.Case("zoo", name);
        foreach (var (instrument, value, tolerance) in Zoo.Instruments.Zip(reference["value"].Numbers(), reference["tolerance"].Numbers()))
            Check.Near(3 * value, Valuer.ValueUnder(instrument.WithNotional(3), Zoo.Models[name]).Value, 3 * tolerance);
    }

    [Fact]
    public void WhatHasNoFormulaIsRefused()
    {
        var cap = Instrument.Cap(1, 3, 2, 0.03);
        Check.Refused(() => Valuer.ValueOnCurve(cap, Flat), "a vol", "or a model");
        Check.Refused(() => Valuer.ValueOnCurve(cap, Flat, 90), "90 bp is 0.009");
        Check.Refused(() => Valuer.ValueOnCurve(Instrument.ZeroBond(1), Flat, 0.01), "Leave it out");
        Check.Refused(() => Valuer.ValueOnCurve(Instrument.BondOption(OptionType.Call, 1, 2, 1), Flat), "needs a model");
        Check.Refused(() => Valuer.ValueUnder(cap, Zoo.Models["hjm-proportional"]), "by simulation");
        Check.Refused(() => Valuer.ValueUnder(cap, Zoo.Models["black-karasinski"]), "by simulation");
        Check.Refused(() => cap.WithNotional(double.PositiveInfinity), "notional must be a finite");
    }

    private static double P(double years) => Math.Exp(-0.04 * years);
}

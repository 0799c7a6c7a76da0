using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

/// <summary>Without volatility an instrument is worth what its contract pays on today's curve, here written out by hand.</summary>
public class InstrumentTests
{
    private static readonly Model Still = new HullWhite(new FormulaCurve(t => Math.Log(P(t)), t => 0.02 + 0.008 * t), 0.1, 0);

    [Fact]
    public void ABondPaysWholeCouponsCountedBackFromMaturity()
    {
        Worth(P(2.7), Instrument.ZeroBond(2.7));
        Worth(0.025 * (P(0.2) + P(0.7) + P(1.2) + P(1.7)) + P(1.7), Instrument.Bond(1.7, 0.05, 2));
        Worth(0.05 * (P(1) + P(2)) + P(2), Instrument.Bond(2, 0.05, 1));
        Worth(P(2), Instrument.Bond(2, 0, 4));
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(1.1)]
    public void ABondOptionBuysThePaymentsAfterExpiry(double strike)
    {
        double gain = 0.02 * (P(1.3) + P(1.8) + P(2.3)) + P(2.3) - strike * P(1.1);
        Worth(Math.Max(0, gain), Instrument.BondOption(OptionType.Call, 1.1, 2.3, strike, 0.04, 2));
        Worth(Math.Max(0, -gain), Instrument.BondOption(OptionType.Put, 1.1, 2.3, strike, 0.04, 2));
        Worth(Math.Max(0, P(2.3) - strike * P(1.1)), Instrument.BondOption(OptionType.Call, 1.1, 2.3, strike));
        Worth(Math.Max(0, 0.1 * P(1.3) + 1.1 * P(2.3) - strike * P(1.1)), Instrument.BondOption(OptionType.Call, 1.1, 2.3, strike, 0.1));
    }

    /// <summary>The three forward rates are 2.5%, 2.8% and 3.2%, so the middle strike splits the strip.</summary>
    [Theory]
    [InlineData(-0.01)]
    [InlineData(0.027)]
    [InlineData(0.05)]
    public void ACapPaysTheRateAboveTheStrikeAndAFloorBelowIt(double strike)
    {
        (double Start, double End)[] periods = [(0.5, 0.7), (0.7, 1.2), (1.2, 1.7)];
        double Paid(double sign, (double Start, double End) period)
        {
            double length = period.End - period.Start;
            double rate = (P(period.Start) / P(period.End) - 1) / length;
            return length * Math.Max(0, sign * (rate - strike)) * P(period.End);
        }
        Worth(Paid(1, periods[2]), Instrument.Caplet(1.2, 1.7, strike));
        Worth(Paid(-1, periods[1]), Instrument.Floorlet(0.7, 1.2, strike));
        Worth(periods.Sum(period => Paid(1, period)), Instrument.Cap(0.5, 1.7, 2, strike));
        Worth(periods.Sum(period => Paid(-1, period)), Instrument.Floor(0.5, 1.7, 2, strike));
    }

    [Fact]
    public void APayerSwaptionPaysTheSwapRateAboveTheStrikeOnTheAnnuity() =>
        Check.ForAll(Gen.Double[-0.01, 0.07], 10, strike =>
        {
            double annuity = 0.2 * P(1.2) + 0.5 * P(1.7) + 0.5 * P(2.2);
            double swapRate = (P(1) - P(2.2)) / annuity;
            Worth(annuity * Math.Max(0, swapRate - strike), Instrument.Swaption(SwaptionType.Payer, 1, 2.2, 2, strike));
            Worth(annuity * Math.Max(0, strike - swapRate), Instrument.Swaption(SwaptionType.Receiver, 1, 2.2, 2, strike));
        });

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(130)]
    public void AEuropeanPaysOnTheAssetsForward(double strike)
    {
        double gain = 100 - strike * Math.Exp(-0.1);
        Worth(Math.Max(0, gain), Instrument.European(OptionType.Call, 2, strike), new Gbm(100, 0.05, 0));
        Worth(Math.Max(0, -gain), Instrument.European(OptionType.Put, 2, strike), new Gbm(100, 0.05, 0));
    }

    [Fact]
    public void ACustomPayoffSeesTheRateAndItsBondsInTheOrderAskedFor()
    {
        var prices = Pricer.PriceAll(Still, [Instrument.Caplet(1, 2, 0), Instrument.Custom(1, [3, 2], new Mix())], new() { Paths = 2 });
        Check.Near(0.028 * P(1) + 10 * P(3) + 100 * P(2), prices[1].Price, 1e-12);
        Assert.Null(prices[1].Exact);
    }

    [Fact]
    public void ImpossibleTermsAreRefused()
    {
        Check.Refused(() => Instrument.Caplet(2, 2, 0.03), "after expiry (2)");
        Check.Refused(() => Instrument.Cap(3, 2, 1, 0.03), "after start (3)");
        Check.Refused(() => Instrument.ZeroBond(-1), "maturity");
        Check.Refused(() => Instrument.ZeroBond(1001), "1,000");
        Check.Refused(() => Instrument.Bond(5, 0.03, 0), "frequency");
        Check.Refused(() => Instrument.Bond(100, 0.03, 52), "payments", "5,000");
        Check.Refused(() => Instrument.BondOption(OptionType.Put, 1, 2, -0.1), "strike");
        Check.Refused(() => Pricer.Price(Still, Instrument.European(OptionType.Call, 1, 1)), "gbm");
    }

    private static double P(double t) => Math.Exp(-(0.02 + 0.004 * t) * t);

    private static void Worth(double expected, Instrument instrument, Model model = null)
    {
        var estimate = Pricer.Price(model ?? Still, instrument, new() { Paths = 2 });
        Check.Near(expected, estimate.Price, 1e-13, "simulation");
        Check.Near(expected, estimate.Exact, 1e-13, "formula");
    }

    private readonly struct Mix : IPayoff
    {
        public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V> => rate + bonds[0] * 10 + bonds[1] * 100;
    }
}

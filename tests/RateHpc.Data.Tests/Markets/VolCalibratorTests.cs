using MathNet.Numerics;

namespace RateHpc.Data.Tests;

public sealed class VolCalibratorTests : IDisposable
{
    private const string Header = "instrument,expiry,tenor,strike,vol,vol_type\n";

    private static readonly Market Market = MadeUpMarket.At(level: 0.02);

    private static readonly VolQuote[] Swaptions =
    [
        .. from expiry in new[] { "6M", "2Y", "7Y" }
        from tenor in new[] { "1Y", "4Y", "12Y" }
        select Swaption(expiry, tenor, 0.01) with
        {
            Strike = tenor == "4Y" ? 0.02 : null,
        },
    ];

    private static readonly VolQuote[] Caps =
    [
        .. new[] { "2Y", "5Y", "10Y" }.Select(tenor =>
            Swaption("1Y", tenor, 0.01) with
            {
                Instrument = VolInstrument.Cap,
                Expiry = null,
                Strike = 0.04,
            }
        ),
    ];

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(0.08, 0.012)]
    [InlineData(-0.03, 0.004)]
    public void HullWhiteIsFoundAgainFromSwaptionsOrCaps(double kappa, double sigma)
    {
        var model = new HullWhite(Market.DiscountCurve, kappa, sigma);
        foreach (var quotes in new[] { Swaptions, Caps })
            Check.AllNear([kappa, sigma], VolCalibrator.Run(Market, QuotedBy(model, quotes)).Parameters.Values, 1e-9);
        Check.Near(sigma, VolCalibrator.Run(Market, QuotedBy(model, Caps[..1]), new() { Kappa = kappa }).Parameters["sigma"], 1e-12);
    }

    [Fact]
    public void SoAreItsStepsInAnyOrderOfTheQuotes()
    {
        foreach (var quotes in new[] { Swaptions, Caps })
        {
            double[] until = [.. QuotedOption.All(quotes, Market, null).Select(option => option.Expiry).Distinct()];
            var vols = QuotedBy(HullWhite.Piecewise(Market.DiscountCurve, 0.1, [0.014, 0.006, 0.009], until), quotes);
            var fit = VolCalibrator.Run(Market, [.. Enumerable.Reverse(vols)], new() { Piecewise = true, Kappa = 0.1 });
            Check.AllNear([0.1, 0.014, 0.006, 0.009], fit.Parameters.Values, 1e-10);
        }
    }

    [Fact]
    public void TheOrderOfTheQuotesChangesNoBit()
    {
        VolQuote[] quotes = [.. Swaptions, .. Caps];
        var forward = VolCalibrator.Run(Market, quotes);
        var backward = VolCalibrator.Run(Market, [.. Enumerable.Reverse(quotes)]);
        Assert.Equal((forward.Specification, forward.RmsError), (backward.Specification, backward.RmsError));
    }

    [Fact]
    public void AndSoIsG2()
    {
        var vols = QuotedBy(new G2(Market.DiscountCurve, 0.7, 0.012, 0.05, 0.011, -0.6), [.. Swaptions, .. Caps]);
        var fit = VolCalibrator.Run(Market, vols, new() { Model = VolModel.G2 });
        Check.AllNear([0.7, 0.012, 0.05, 0.011, -0.6], fit.Parameters.Values, 1e-5);
        Assert.Empty(fit.Notices);
    }

    [Fact]
    public void ALognormalVolAtTheMoneyHasTheNormalVolOfItsPrice()
    {
        var fit = VolCalibrator.Run(Market, [Swaption("4Y", "5Y", 0.4) with { Type = VolType.Lognormal }], new() { Kappa = 0 });
        double time = fit.Vols[0].Option.Expiry;
        double price = fit.Vols[0].Strike * SpecialFunctions.Erf(0.4 * Math.Sqrt(time / 8));
        Check.Relative(price * Math.Sqrt(2 * Math.PI / time), fit.Vols[0].ModelVol, 1e-12);
    }

    [Fact]
    public void AQuoteThatNoSigmaMatchesIsNamedAndTheRestStillHold()
    {
        var fit = VolCalibrator.Run(
            Market,
            [Swaption("1Y", "4Y", 0.012), Swaption("2Y", "3Y", 0.004), Swaption("3Y", "2Y", 0.01)],
            new() { Piecewise = true }
        );
        Assert.Equal(("sigma2", 0), (Assert.Single(fit.OnBound), fit.Parameters["sigma2"]));
        Assert.StartsWith(
            "Warning: The swaption 2Y into 3Y: no sigma matches its 40.00 bp",
            Assert.Single(fit.Notices).ToString(),
            StringComparison.Ordinal
        );
        Check.AllNear([0, 0], [fit.Vols[0].Error, fit.Vols[2].Error], 1e-13);
    }

    [Fact]
    public void OfSeveralQuotesTheOneThatIsTooLowIsBlamed()
    {
        VolQuote[] second = [Swaption("2Y", "2Y", 0.0045), Swaption("2Y", "3Y", 0.004), Swaption("2Y", "4Y", 0.014)];
        var fit = VolCalibrator.Run(Market, [Swaption("1Y", "4Y", 0.012), .. second], new() { Piecewise = true });
        Assert.StartsWith("The swaption 2Y into 3Y", Assert.Single(fit.Notices).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AFitOnABoundSaysSo()
    {
        var fit = VolCalibrator.Run(Market, [Swaption("1Y", "1Y", 0.002), Swaption("5Y", "10Y", 0.02)]);
        Assert.Contains("kappa ended on its bound of -0.1", Assert.Single(fit.Notices).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Header + "swaption,5Y,10Y,atm,0.0091,normal\ncap,,3Y,-0.005,0.006,normal\n")]
    [InlineData("Vol (bp);Strike (%);Tenor;Expiry;Instrument;Vol Type\n91;ATM;10y;60M;Swaption;Normal\n60;-0,5;3Y;;CAP;Bachelier\n")]
    [InlineData("Normal vols in bp\nindex,instrument,expiry,tenor,strike,vol\n0,swaption,5Y,10Y,atm,91\n1,cap,NA,3Y,-0.005,60\n")]
    [InlineData(Header + "swaption,5Y,10Y,atm,0.91%,normal\ncap,,3Y,-0.5%,0.6%,normal\n")]
    public void VolsReadAlikeHoweverTheyAreWritten(string text) =>
        Assert.Equal(
            [("swaption 5Y into 10Y", 0.0091, null), ("cap 3Y at -0.005", 0.006, null)],
            MarketFile.ReadVols(_files.Write("vols.csv", text)).Select(quote => (quote.Label, quote.Vol, quote.Index))
        );

    [Theory]
    [InlineData("swaption,2Y,5Y,atm,91,normal", "vol (bp)")]
    [InlineData("swaption,2Y,5Y,atm,0.3,normal", "set vol_type to lognormal")]
    [InlineData("swaption,2Y,5Y,atm,-0.01,normal", "above 0")]
    [InlineData("swaption,2Y,5Y,atm,30,lognormal", "30% is 0.3")]
    [InlineData("swaption,2Y,5Y,atm,0.009,lognormal", "set vol_type to normal")]
    [InlineData("swaption,2Y,5Y,-0.01,0.3,lognormal", "strike above zero")]
    [InlineData("swaption,2Y,5Y,3,0.01,normal", "strike (%)")]
    [InlineData("swaption,2Y,5Y,,0.01,normal", "has no strike")]
    [InlineData("swaption,1M,5Y,0.2,0.001,normal", "no time value")]
    [InlineData("swaption,,5Y,atm,0.01,normal", "needs an expiry")]
    [InlineData("swaption,0D,5Y,atm,0.01,normal", "expires today")]
    [InlineData("swaption,12M,5Y,atm,0.02,normal", "also quoted by")]
    [InlineData("swaption,2Y,5Y,atm,0.01,shifted", "Choose from normal, lognormal")]
    [InlineData("cap,1Y,5Y,atm,0.01,normal", "has no expiry")]
    [InlineData("cap,,6M,atm,0.01,normal", "first period")]
    public void AWrongVolIsRefusedByItsLine(string row, string words)
    {
        string path = _files.Write("vols.csv", $"{Header}swaption,1Y,5Y,atm,0.01,normal\n{row}\n");
        Check.Refused(() => VolCalibrator.Run(Market, MarketFile.ReadVols(path)), "line 3", words);
    }

    [Fact]
    public void AShiftedLognormalVolIsRefused()
    {
        string path = _files.Write("vols.csv", "expiry,tenor,vol,vol_type,shift\n1Y,5Y,0.2,black,0\n2Y,5Y,0.1,black,3%\n");
        Check.Refused(() => MarketFile.ReadVols(path), "line 3", "Quote normal vols");
    }

    [Fact]
    public void OptionsThatDoNotFitAreRefused()
    {
        Check.Refused(() => VolCalibrator.Run(Market, Caps[..1]), "1 vol cannot settle 2");
        Check.Refused(() => VolCalibrator.Run(Market, Swaptions, new() { Model = VolModel.G2, Piecewise = true }), "Only hull-white");
        Check.Refused(() => VolCalibrator.Run(Market, Swaptions, new() { Model = VolModel.G2, Kappa = 0.1 }), "Only hull-white");
        Check.Refused(() => VolCalibrator.Run(Market, Swaptions, new() { Index = "sofr" }), "no curve for sofr");
        Assert.Throws<OperationCanceledException>(() => VolCalibrator.Run(Market, Swaptions, null, new(canceled: true)));
    }

    private static VolQuote Swaption(string expiry, string tenor, double vol) =>
        new()
        {
            Expiry = MarketTenor.Parse(expiry),
            Tenor = MarketTenor.Parse(tenor),
            Vol = vol,
        };

    /// <summary>By the model's general formula and a bisection on Bachelier's, neither of which a calibration uses.</summary>
    private static VolQuote[] QuotedBy(Model model, VolQuote[] quotes) =>
        Array.ConvertAll(
            QuotedOption.All(quotes, Market, null),
            quoted =>
            {
                double price = quoted.Options.Sum(option => model.Formulas.OptionValue(option.ToClaim(model.InitialCurve)).Value);
                double Excess(double vol) => quoted.Options.Sum(option => option.Intrinsic + option.TimeValue(vol)) - price;
                return quoted.Quote with { Vol = Root.Between(Excess, 1e-4, 0.1) };
            }
        );
}

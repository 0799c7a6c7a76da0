using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public class PriceNoticeTests
{
    private static readonly SimulationOptions Few = new() { Scheme = Scheme.Exact, Paths = 1024 };

    /// <summary>The bond is worth 0.0498 and is priced far lower. The paths needed put 200 of them √V deviations out.</summary>
    [Fact]
    public void AMissedTailIsWarnedOfWithThePathsThatItTakes()
    {
        var estimate = Pricer.Price(new HullWhite(Curve.Flat(0.03), 0.01, 0.015), Instrument.ZeroBond(100), Few);
        double variance = Integrate.GaussLegendre(t => Math.Pow(1.5 * (1 - Math.Exp(-0.01 * t)), 2), 0, 100, 16);
        var notice = Assert.Single(estimate.Notices);
        Assert.Equal((NoticeKind.MissedTail, true), (notice.Kind, notice.IsWarning));
        Assert.Contains(
            FormattableString.Invariant($" {200 / Normal.CDF(0, 1, -Math.Sqrt(variance)):0.0e0} paths"),
            notice.Message,
            StringComparison.Ordinal
        );
    }

    /// <summary>
    /// Under Ho and Lee the bond of maturity 30 has V = σ²(30³ − 20³)/3 at 10 years. At V = 1.2, 200 paths in 1,463 lie that far out.
    /// </summary>
    [Theory]
    [InlineData(0.99, 1000, false)]
    [InlineData(1.2, 1460, true)]
    [InlineData(1.2, 1466, false)]
    public void TheTailThatCountsIsThatOfTheLongestBondSeen(double variance, int paths, bool warned)
    {
        var model = new HullWhite(Curve.Flat(0.03), 0, Math.Sqrt(3 * variance / 19_000));
        Instrument[] book = [Instrument.ZeroBond(12), Instrument.BondOption(OptionType.Call, 10, 30, 1, coupon: 0.03)];
        Assert.Equal(warned, Pricer.PriceAll(model, book, Few with { Paths = paths })[0].Notices.Any());
    }

    [Fact]
    public void EachInstrumentHasItsOwnWarnings()
    {
        Instrument[] book = [Instrument.Caplet(1, 2, 0.12), Instrument.Caplet(1, 2, 0.03), Instrument.BondOption(OptionType.Put, 1, 2, 0)];
        Assert.Equal(["NoPathPays", "", ""], Pricer.PriceAll(Zoo.Models["hull-white"], book, Few).Select(Kinds));
    }

    [Fact]
    public void ABiasIsNamedWhereItIsLargeOrUnmeasured()
    {
        var still = new Vasicek(0.08, 1, 0.08, 0);
        var euler = new SimulationOptions { Scheme = Scheme.Euler };
        Assert.Equal("BiasAboveError", Kinds(Pricer.Price(still, Instrument.ZeroBond(5), euler with { Paths = 64 })));
        Assert.Equal("", Kinds(Pricer.Price(still, Instrument.ZeroBond(5), euler with { Tolerance = 1e-3 })));
        Assert.Equal("", Kinds(Pricer.Price(Zoo.Models["cir"], Instrument.ZeroBond(5), euler with { Paths = 1024 })));
        Assert.Equal(
            "ModelParameters UnmeasuredBias",
            Kinds(Pricer.Price(Zoo.Models["cir-feller"], Instrument.ZeroBond(5), Few with { Steps = 2 }))
        );
    }

    private static string Kinds(PriceEstimate estimate) => string.Join(' ', estimate.Notices.Select(notice => notice.Kind));
}

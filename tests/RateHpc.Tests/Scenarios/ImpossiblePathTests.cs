namespace RateHpc.Tests;

public class ImpossiblePathTests
{
    private const string Remedy = "Use more steps, or leave the scheme to auto";
    private static readonly Model Wild = new Cir(0.05, 0.1, 0.1, 0.5);
    private static readonly SimulationOptions Euler = new()
    {
        Scheme = Scheme.Euler,
        Steps = 30,
        Paths = 1000,
    };

    [Fact]
    public void ANegativeDiscountFactorStopsPathsAndPrices()
    {
        Check.Refused(() => Discounts(Wild, Euler, 30), "not above zero", Remedy);
        Check.Refused(() => Pricer.Price(Wild, Instrument.ZeroBond(30), Euler), "not above zero", Remedy);
    }

    /// <summary>At a constant 30%, each step of five years discounts by 1 − 1.5, and two of them by 0.25.</summary>
    [Fact]
    public void TwoNegativeFactorsDoNotMakeAPositiveOne() =>
        Check.Refused(() => Discounts(new Vasicek(0.3, 0, 0.3, 0), Euler with { Steps = 2 }, 10, every: 2), Remedy);

    /// <summary>From zero the second-order step discounts by 1 − ½κθh² − ½σ√r·wh, and the last term has either sign.</summary>
    [Fact]
    public void ADiscountFactorAboveOneStopsPathsWhoseRatesCannotBeNegative()
    {
        var options = new SimulationOptions
        {
            Scheme = Scheme.Taylor2,
            Steps = 1,
            Paths = 10_000,
        };
        Check.Refused(() => Discounts(new BlackKarasinski(0.01, 0.1, 0.01, 1.5), options, 1), "floor of 0.", Remedy);
    }

    [Fact]
    public void AShiftLetsTheDiscountFactorRiseAsFarAsItsFloor()
    {
        var discounts = Discounts(new Cir(-0.01, 0.1, -0.01, 0.1, shift: 0.01), new() { Paths = 4, Steps = 2 }, 10);
        Check.Relative(Math.Exp(0.1), discounts[^1], 1e-15);
    }

    /// <summary>With κ below zero, the integral over a step that starts and ends near zero has a negative constant.</summary>
    [Theory]
    [InlineData(Scheme.Exact)]
    [InlineData(Scheme.Qe)]
    public void ARateAtItsFloorEarnsNothingLessUnderNegativeKappa(Scheme scheme) =>
        Assert.Equal(
            1,
            Discounts(
                    new Cir(0, -0.1, -0.002, 0.2),
                    new()
                    {
                        Scheme = scheme,
                        Steps = 4,
                        Paths = 500,
                    },
                    20
                )
                .Max()
        );

    [Fact]
    public void ADiscountFactorThatUnderflowsStaysPositive() =>
        Assert.InRange(Discounts(new Vasicek(2, 0.1, 2, 0.01), new() { Steps = 1, Paths = 1 }, 500)[^1], double.Epsilon, 1e-307);

    private static List<double> Discounts(Model model, SimulationOptions options, double horizon, int every = 1) =>
        Zoo.Paths(Scenarios.Of(model, options, horizon, every, []), Zoo.Alone)[1];
}

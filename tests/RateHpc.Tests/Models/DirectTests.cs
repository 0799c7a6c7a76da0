namespace RateHpc.Tests;

public class DirectTests
{
    public static TheoryData<string> Models =>
        [.. Zoo.Models.Where(pair => pair.Value.Find(Scheme.Direct) is not null).Select(pair => pair.Key)];

    /// <summary>The reference prices come from tools/references/zoo.py.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void EveryInstrumentMatchesAnIndependentPrice(string name)
    {
        var reference = Reference.Case("zoo", name);
        foreach (var sampler in new[] { Sampler.Sobol, Sampler.Pseudo })
        {
            var options = new SimulationOptions
            {
                Scheme = Scheme.Direct,
                Steps = 96,
                Paths = 1 << 14,
                Sampler = sampler,
            };
            var prices = Pricer.PriceAll(Zoo.Models[name], Zoo.Instruments, options);
            foreach (var (price, value, tolerance) in prices.Zip(reference["value"].Numbers(), reference["tolerance"].Numbers()))
            {
                Assert.InRange(price.StandardError.Value, 1e-14, sampler == Sampler.Sobol ? 3e-5 : 1e-3);
                Check.Priced(value, price, tolerance);
            }
        }
    }

    /// <summary>The log of this discount factor has a variance of 38. The estimate is still a sample, with an error.</summary>
    [Fact]
    public void AHundredYearBondIsSimulatedUpToItsTail()
    {
        var bond = Pricer.Price(new HullWhite(Curve.Flat(0.03), 0.01, 0.015), Instrument.ZeroBond(100));
        Assert.Equal(Scheme.Direct, bond.Scheme);
        Assert.InRange(bond.StandardError.Value, 1e-12, 1e-5);
        Assert.Empty(bond.Notices);
        Check.Priced(Math.Exp(-3), bond);
    }

    /// <summary>One plain path in twenty million would reach this strike.</summary>
    [Fact]
    public void AnOptionFiveDeviationsOutIsPricedToAFewPercent()
    {
        var caplet = Pricer.Price(new HullWhite(Curve.Flat(0.03), 0, 0.01), Instrument.Caplet(1, 2, 0.087));
        double moneyness = Math.Log(1.087) - 0.03;
        double Tail(double shift) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, shift - moneyness / 0.01);
        double black = Math.Exp(-0.03) * Tail(0.005) - 1.087 * Math.Exp(-0.06) * Tail(-0.005);
        Check.Priced(black, caplet, tolerance: 0);
        Assert.InRange(caplet.StandardError.Value, 0, 0.1 * black);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void AnOptionThatExpiresTodayHasNoError(string name)
    {
        var model = Zoo.Models[name];
        var call = Pricer.PriceAll(
            model,
            [Instrument.BondOption(OptionType.Call, 0, 3, 0.5), Instrument.Caplet(1, 2, 0.03)],
            new() { Paths = 64 }
        )[0];
        Check.Near(model.InitialCurve.Discount(3) - 0.5, call.Price, 1e-14);
    }

    /// <summary>
    /// The formulas are those of closed-form.json. The simulation shares neither the bond's with them, nor the search for the boundary.
    /// </summary>
    [Theory]
    [InlineData(0.01, 0.08, 0.035, 0.12)]
    [InlineData(0.02, 0, 0.03, 0.1)]
    [InlineData(0.02, 1e-5, 0.03, 0.1)]
    [InlineData(0.02, 1e-3, 0.03, 0.2)]
    [InlineData(0, 0.1, 0.03, 0.3)]
    [InlineData(0, 0, 0, 0.1)]
    [InlineData(0.002, -0.1, -0.002, 0.06)]
    [InlineData(0.03, 0.3, 0, 0.1)]
    [InlineData(0.03, 3, 0.03, 0.01)]
    public void CirIsRightAtAnyDegreesOfFreedom(double r0, double kappa, double theta, double sigma)
    {
        Instrument[] book =
        [
            Instrument.ZeroBond(0),
            Instrument.ZeroBond(1e-9),
            Instrument.ZeroBond(0.01),
            Instrument.ZeroBond(10),
            Instrument.ZeroBond(100),
            Instrument.Swaption(SwaptionType.Payer, 10, 30, 1, 0.02),
            Instrument.Floorlet(0.02, 1, 0.03),
        ];
        var options = new SimulationOptions { Scheme = Scheme.Direct, Paths = 1 << 19 };
        foreach (var price in Pricer.PriceAll(new Cir(r0, kappa, theta, sigma), book, options))
        {
            Assert.InRange(price.StandardError.Value, 0, 1e-5);
            Assert.InRange(price.BiasBound.Value, 0, 1e-7);
            Check.Priced(price.Exact.Value, price, 1e-9);
        }
    }

    /// <summary>All but one path in some thousands ends at zero, and those few are worth up to 27 tolerances.</summary>
    [Theory]
    [InlineData(0.03, 0.3, 0.1, 30)]
    [InlineData(0.001, 0.1, 0.15, 35)]
    [InlineData(0.0001, 0.05, 0.2, 30)]
    public void ACirBondReachesThePathsThatAreNotAbsorbed(double r0, double kappa, double sigma, double maturity)
    {
        for (ulong seed = 1; seed <= 12; seed++)
        {
            var bond = Pricer.Price(new Cir(r0, kappa, 0, sigma), Instrument.ZeroBond(maturity), new() { Tolerance = 1e-5, Seed = seed });
            Check.Near(bond.Exact.Value, bond.Price, 1e-5);
        }
    }

    [Fact]
    public void AnExplosiveCirIsRefused() =>
        Check.Refused(() => Pricer.Price(new Cir(0.03, -1, -0.04, 0.1), Instrument.ZeroBond(1000)), "explodes");

    /// <summary>With ρ = 0 the path of the variance says nothing of the discount factor. At 80 years its tail is too heavy.</summary>
    [Theory]
    [InlineData(-0.3, 5, false)]
    [InlineData(-0.3, 80, true)]
    [InlineData(0, 5, true)]
    public void ABondWithNothingRandomLeftSaysSo(double rho, double maturity, bool isFromCurve)
    {
        var model = BondVolatilityModel.Stochastic(Curve.Flat(0.03), Volatility.Exponential([0.01], [0.01]), 1, 0.5, 1, 1.3, [rho]);
        var bond = Pricer.Price(model, Instrument.ZeroBond(maturity), new() { Tolerance = 1e-4 });
        Check.Near(Math.Exp(-0.03 * maturity), bond.Price, isFromCurve ? 1e-15 : 1e-4);
        Assert.Equal(isFromCurve, bond.StandardError < 1e-15);
        Assert.Equal(isFromCurve, bond.Notices.Any(notice => notice.Message.Contains("nothing random", StringComparison.Ordinal)));
    }

    /// <summary>A variance that stays at 1 leaves the Gaussian model, whatever its noise is said to be correlated with.</summary>
    [Theory]
    [InlineData(0.6, -0.8)]
    [InlineData(0.5, 0.4)]
    [InlineData(0.7071067811865476, -0.7071067811865476)]
    public void WithoutNoiseInTheVarianceTheFactorsAddUpToTheGaussianOnes(double first, double second)
    {
        var swaption = Instrument.Swaption(SwaptionType.Receiver, 3, 8, 1, 0.035);
        var model = BondVolatilityModel.Stochastic(Zoo.Smooth, Zoo.TwoFactors, 1, 0.7, 1, 0, [first, second]);
        var gaussian = Hjm.Gaussian(Zoo.Smooth, Zoo.TwoFactors).Formulas.Value(swaption.Product);
        Check.Near(gaussian.Value, Pricer.Price(model, swaption, new() { Tolerance = 1e-5 }).Price, 1e-5);
    }

    [Fact]
    public void WhatItCannotDoIsRefused()
    {
        var model = Zoo.Models["hull-white"];
        var direct = new SimulationOptions { Scheme = Scheme.Direct };
        Check.Refused(() => Simulator.Paths(model, new() { Horizon = 1, Simulation = direct }), "They are for prices");
        Check.Refused(() => Pricer.Price(model, Instrument.Custom(1, [], new TheRate()), direct), "no short rate");
        Check.Refused(
            () => Pricer.Price(model, Instrument.ZeroBond(1), direct with { Variance = VarianceReduction.Control }),
            "no controls"
        );
        Check.Refused(() => Pricer.Price(model, Instrument.ZeroBond(1), direct with { ForwardMeasure = false }), "its own measure");
        Assert.Equal(Scheme.Exact, Pricer.Price(model, Instrument.Custom(1, [], new TheRate()), new() { Paths = 64 }).Scheme);
    }

    private readonly struct TheRate : IPayoff
    {
        public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V> => rate;
    }
}

namespace RateHpc.Tests;

public class BiasBoundTests
{
    /// <summary>
    /// Without volatility Euler's bond is (1 − rh)ⁿ at a constant rate. The bound is twice its change when the steps are halved,
    /// which at order 1 is the bias itself.
    /// </summary>
    [Fact]
    public void TheBoundOnEulersBiasIsTwiceTheChangeUnderHalving()
    {
        var options = new SimulationOptions { Scheme = Scheme.Euler, Tolerance = 1e-3 };
        var estimate = Pricer.Price(new Vasicek(0.08, 0.5, 0.08, 0), Instrument.ZeroBond(5), options);
        static double Euler(int steps) => Math.Pow(1 - 0.4 / steps, steps);
        Check.Near(Euler(estimate.Steps), estimate.Price, 1e-14);
        Check.Relative(2 * (Euler(2 * estimate.Steps) - Euler(estimate.Steps)), estimate.BiasBound, 1e-9);
        Check.Relative(Math.Exp(-0.4) - estimate.Price, estimate.BiasBound, 0.01);
        Assert.InRange(estimate.BiasBound.Value, 0.3e-3, 0.4e-3);
    }

    /// <summary>
    /// The bias is measured with far more paths on the steps that were chosen. The bound may be generous, but stays within its share.
    /// </summary>
    [Theory]
    [InlineData("cir", Scheme.Euler, 1e-4)]
    [InlineData("cir", Scheme.Taylor2, 1e-5)]
    [InlineData("hjm-gaussian", Scheme.Euler, 1e-4)]
    [InlineData("cir-feller", Scheme.Qe, 3e-4)]
    public void TheBoundHoldsTheTrueBiasAndFitsTheTolerance(string name, Scheme scheme, double tolerance)
    {
        var bond = Instrument.ZeroBond(5);
        var estimate = Pricer.Price(Zoo.Models[name], bond, new() { Scheme = scheme, Tolerance = tolerance });
        var options = new SimulationOptions { Scheme = scheme, Steps = estimate.Steps, Sampler = Sampler.Sobol, Paths = 1 << 17 };
        var closer = Pricer.Price(Zoo.Models[name], bond, options with { Variance = VarianceReduction.Antithetic });
        Check.Priced(estimate.Exact.Value, closer, estimate.BiasBound.Value);
        Assert.InRange(estimate.BiasBound.Value, 0.04 * tolerance, 0.4 * tolerance);
        Assert.InRange(estimate.Upper.Value - estimate.Price, 0, 0.9 * (tolerance - estimate.BiasBound.Value));
    }

    [Fact]
    public void AnExactSchemeHasNoBiasAndGivenStepsHaveNoBound()
    {
        Assert.Equal(0, Pricer.Price(Zoo.Models["hull-white"], Instrument.ZeroBond(2), new() { Paths = 64 }).BiasBound);
        Assert.Null(Pricer.Price(Zoo.Models["cir"], Instrument.ZeroBond(2), new() { Paths = 64, Steps = 2 }).BiasBound);
        Assert.Null(Pricer.Price(Zoo.Models["cir"], Instrument.ZeroBond(2), new() { Paths = 64, Sampler = Sampler.Coin }).BiasBound);
    }

    /// <summary>
    /// Euler is stable once κh is below 2. At κ = 25 that takes two retries from 20 steps, and at 1,000 more than the three allowed.
    /// </summary>
    [Fact]
    public void APilotThatOverflowsIsTriedOnShorterSteps()
    {
        static PriceEstimate Price(double kappa) =>
            Pricer.Price(
                new SecretlyStiff(new(0.05, kappa, 0.03, 0)),
                Instrument.ZeroBond(20),
                new() { Scheme = Scheme.Euler, Tolerance = 0.01 }
            );
        Assert.Equal(320, Price(25).Steps);
        Check.Near(Math.Exp(-0.6 - 0.02 / 25), Price(25).Price, 0.01);
        Check.Refused(() => Price(1000), "overflowed");
    }

    /// <summary>It does not tell its speed, so the first steps are a year long.</summary>
    private sealed class SecretlyStiff(Vasicek model) : Model
    {
        internal override IReadOnlyList<Parameter> Parameters => [];

        internal override double Speed => 0;

        private protected override SchemeSpec[] ListSchemes() => [.. model.Schemes];

        private protected override Model Rebuild(double[] values, Curve curve) => this;
    }
}

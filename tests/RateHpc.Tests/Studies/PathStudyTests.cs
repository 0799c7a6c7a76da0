namespace RateHpc.Tests;

public class PathStudyTests
{
    /// <summary>Euler multiplies an asset by 1 + rh + σw, so the second moments of a coarse and a fine path are powers of a step's.</summary>
    [Fact]
    public void TheDistanceOfAnAssetsEulerPathsIsExact()
    {
        const double Rate = 0.05, Variance = 0.09, Long = 0.5, Short = Long / 64;
        static double Square(double h) => Math.Pow(Math.Pow(1 + Rate * h, 2) + Variance * h, 2 / h);
        double product = (1 + Rate * Long) * Math.Pow(1 + Rate * Short, 64) + Variance * Long * Math.Pow(1 + Rate * Short, 63);
        var errors = Errors(new Gbm(1, Rate, 0.3), new() { Steps = 4, Paths = 20_000 }, horizon: 2);
        Check.Near(Math.Sqrt(Square(Long) + Square(Short) - 2 * Math.Pow(product, 4)), errors[0].Rms, Check.Sigmas * errors[0].StandardError);
        Assert.InRange(errors[0].StandardError / errors[0].Rms, 0.003, 0.03);
        Check.Near(Math.Pow(1 - Rate * Short, 256) - Math.Pow(1 - Rate * Long, 4), errors[1].Rms, 1e-13);
        Assert.Equal([0, null, 5], errors.Select(error => error.Tenor));
    }

    /// <summary>A Vasicek zero rate moves by B(κ, τ)/τ times the short rate.</summary>
    [Fact]
    public void AZeroRatesDistanceFollowsTheShortRates()
    {
        var errors = Errors(Zoo.Models["vasicek"], new() { Steps = 3, Paths = 100 });
        Check.Relative(errors[0].Rms * (1 - Math.Exp(-2.5)) / 2.5, errors[2].Rms, 1e-10);
    }

    /// <summary>Krivko and Tretyakov's Example 6.1. Noise that is only added leaves Euler, like Milstein, with order 1.</summary>
    [Theory]
    [InlineData("hjm-proportional", Scheme.Euler, 0.5)]
    [InlineData("hjm-gaussian", Scheme.Euler, 1)]
    [InlineData("cir", Scheme.Milstein, 1)]
    [InlineData("one-factor", Scheme.Split, 1)]
    [Trait("Category", "Statistics")]
    public void MeanSquareOrders(string name, Scheme scheme, double order)
    {
        double Rms(int steps) => Errors(Zoo.Models[name], new() { Scheme = scheme, Steps = steps, Paths = 1024 })[0].Rms;
        Check.Near(order, Math.Log(Rms(10) / Rms(40), 4), 0.125);
    }

    [Fact]
    public void ErrorsHaveTheSameBitsAtAnyWidthAndThreads()
    {
        var options = new SimulationOptions { Steps = 2, Paths = 700 };
        var model = Zoo.Models["hjm-proportional"];
        Assert.Equal(
            Errors(model, options with { VectorBits = 64, Threads = 1 }).Select(error => error.Rms),
            Errors(model, options with { Threads = 3 }).Select(error => error.Rms)
        );
    }

    [Fact]
    public void PathsThatCannotBeCoupledAreRefused()
    {
        Check.Refused(() => Errors(Zoo.Models["hull-white"], new()), "exact on any steps");
        Check.Refused(() => Errors(Zoo.Models["cir"], new() { Scheme = Scheme.Exact }), "cannot follow");
        Check.Refused(() => Errors(Zoo.Models["cir"], new() { Sampler = Sampler.Coin }), "pseudo-random");
        Check.Refused(() => Errors(Zoo.Models["cir"], new() { Steps = 20_000 }), "16,384");
    }

    private static IReadOnlyList<PathError> Errors(Model model, SimulationOptions options, double horizon = 1) =>
        PathStudy.Run(model, new() { Horizon = horizon, Tenors = [5], Simulation = options });
}

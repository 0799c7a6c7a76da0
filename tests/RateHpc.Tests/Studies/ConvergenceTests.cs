namespace RateHpc.Tests;

/// <summary>Orders are whole numbers, so a quarter either way tells them apart.</summary>
[Trait("Category", "Statistics")]
public class ConvergenceTests
{
    [Theory]
    [InlineData(Scheme.Euler, 1)]
    [InlineData(Scheme.Milstein, 1)]
    [InlineData(Scheme.Taylor2, 2)]
    [InlineData(Scheme.Richardson, 3)]
    public void WeakOrders(Scheme scheme, int order) =>
        Check.Near(
            order,
            Bias.Rows(new Cir(0.06, 0.4, 0.1, 0.1), Instrument.ZeroBond(2), new(), [scheme], [8, 16, 32])[0].Order,
            0.25
        );

    /// <summary>Euler's error under this Black-Karasinski model changes sign near 6 steps, so first-order rows start at 32.</summary>
    [Theory]
    [InlineData("ckls", Scheme.Euler, 1)]
    [InlineData("ckls", Scheme.Taylor2, 2)]
    [InlineData("black-karasinski", Scheme.Euler, 1)]
    [InlineData("black-karasinski", Scheme.Taylor2, 2)]
    public void WeakOrdersWithoutAClosedForm(string name, Scheme scheme, int order) =>
        Check.Near(
            order,
            Bias.Rows(
                    Zoo.Models[name],
                    Instrument.ZeroBond(3),
                    new() { Paths = 1 << 17 },
                    [scheme],
                    order == 1 ? [32, 64, 128] : [8, 16, 32]
                )[0]
                .Order,
            0.25
        );

    [Theory]
    [InlineData(Quadrature.Rectangle, 1)]
    [InlineData(Quadrature.LeftRectangle, 1)]
    [InlineData(Quadrature.Trapezoid, 2)]
    [InlineData(Quadrature.Simpson, 4)]
    public void MaturityOrders(Quadrature rule, int order)
    {
        var model = Hjm.Gaussian(new Vasicek(0.05, 0.178, 0.086, 0.02).InitialCurve, Volatility.Exponential([0.02], [0.178]));
        Check.Near(
            order,
            BiasStudy
                .ByMaturityStep(
                    model,
                    Instrument.Caplet(1, 6, 0.077),
                    new() { Steps = 64, Paths = 4096 },
                    [rule],
                    [0.5, 0.25, 0.125],
                    Zoo.Alone
                )
                .Rows[0]
                .Order,
            0.25
        );
    }

    /// <summary>Krivko and Tretyakov's Remark 5.3, with each rule on nodes that make its own error one of order h².</summary>
    [Theory]
    [InlineData(Quadrature.Trapezoid, 1)]
    [InlineData(Quadrature.Simpson, 0.5)]
    public void RichardsonGivesTheMethodOfLinesOrderTwoInTime(Quadrature rule, double power)
    {
        var model = Hjm.Gaussian(new Vasicek(0.05, 1, 1, 0.02).InitialCurve, Volatility.Exponential([0.02], [1]));
        int[] steps = [16, 64];
        var ladder = new StepLadder([Scheme.Euler, Scheme.Richardson], steps)
        {
            MaturitySteps = [.. steps.Select(count => Math.Pow(count, -power))],
        };
        var lines = ladder.Lines(new() { Quadrature = rule, Anchor = true, Paths = 1 << 17 });
        var rows = Bias.Rows(model, Instrument.Caplet(1, 6, 0.03), lines);
        Check.AllNear([1, 2], [rows[0].Order.Value, rows[^1].Order.Value], 0.25);
    }

    [Fact]
    public void SobolNeedsAHundredTimesFewerPathsForAFiveDayForecast()
    {
        var model = new Cir(0.03634, -0.1109, 0, 0.01929);
        var rows = RmseStudy.Of(model, new(), 1.0 / 250, [5], [1024, 102_400], 100, Zoo.Alone);
        double Rmse(string sampler, long paths) => rows.Single(row => row.Sampler == sampler && row.Paths == paths).Rmse;
        Assert.True(Math.Max(Rmse("sobol", 1024), Rmse("sobol-bridge", 1024)) < Rmse("pseudo", 102_400));

        // An RMSE over 100 runs has a relative error of 1/√200.
        Check.Near(-0.5, rows[0].Slope, Check.Sigmas * 0.1 / Math.Log(100));
    }

    [Fact]
    public void EveryVarianceReductionKeepsThePriceAndCutsTheError()
    {
        var model = new Cir(0.06, 0.4, 0.1, 0.1);
        var options = new SimulationOptions { Scheme = Scheme.Richardson, Steps = 128, Paths = 1 << 14 };
        var rows = VarianceStudy.Of(VarianceStudy.Jobs(model, Instrument.ZeroBond(2), options), Zoo.Alone);
        Assert.All(rows, row => Check.Near(model.InitialCurve.Discount(2), row.Price.Mean, Check.Sigmas * row.Price.Error.Value));
        Assert.All(rows.Skip(1), row => Assert.True(row.VarianceRatio > 10));
    }
}

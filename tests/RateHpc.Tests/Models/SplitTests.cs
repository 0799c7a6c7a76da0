namespace RateHpc.Tests;

public class SplitTests
{
    private static readonly Model Published = new Ckls(0.06, 0.59, 0.069, 1.29, 1.5);

    /// <summary>One step of half a year from x = 0.05, which reverts to 0.07 at κ = 0.4.</summary>
    [Theory]
    [InlineData(0.3, 0.03)]
    [InlineData(0.75, 0.2)]
    [InlineData(1, 0.4)]
    [InlineData(1.5, 1.3)]
    public void AStepIsHalfTheDriftTheNoiseAndTheOtherHalf(double gamma, double sigma)
    {
        const double Z = -0.8;
        static double Drifted(double x) => 0.07 + (x - 0.07) * Math.Exp(-0.1);
        static double Integral(double x) => 0.07 * 0.25 + (x - Drifted(x)) / 0.4;
        double u = Drifted(0.05);
        double shock = sigma * Math.Sqrt(0.5);
        double c = shock * shock * gamma * (1 - gamma) / 2;
        double y = Math.Sqrt(Math.Pow(u, 2 - 2 * gamma) - c) + (1 - gamma) * shock * Z;
        double inverse = 2 / (shock * shock * Math.Pow(u, 2 * gamma - 2));
        double squareOfB = inverse - 1 + Math.Sqrt(inverse * (inverse - 1));
        double v = gamma switch
        {
            0.3 => u / (1 + squareOfB) * Math.Pow(Math.Sqrt(squareOfB) + Z, 2),
            1 => u * Math.Exp(shock * Z - shock * shock / 2),
            _ => Math.Pow(y * y - c, 1 / (2 - 2 * gamma)),
        };
        var end = new GivenPaths(new Ckls(0.04, 0.4, 0.06, sigma, gamma, shift: 0.01), Scheme.Split, 0.5, 1).Run(1, (_, _, _) => Z)[0];
        Check.Near(Drifted(v) - 0.01, end.Rate, 1e-15);
        Check.Near(Math.Exp(0.005 - Integral(0.05) - Integral(v)), end.Discount, 1e-15);
    }

    /// <summary>The bond's price is that of the pricing equation, from hard-prices.json.</summary>
    [Fact]
    public void TheBiasFallsAsTheSquareOfTheStep()
    {
        double Bias(int steps)
        {
            var options = new SimulationOptions
            {
                Steps = steps,
                Paths = 1 << 19,
                Sampler = Sampler.Sobol,
            };
            return Pricer.Price(Published, Instrument.ZeroBond(10), options).Price - 0.512903139112;
        }
        Assert.InRange(Bias(8) / Bias(16), 3, 5);
    }

    [Fact]
    public void ThePublishedParametersGivePossibleDiscountFactors()
    {
        var discounts = Zoo.Paths(Scenarios.Of(Published, new() { Paths = 50_000, Seed = 2 }, 30, 60, []), Zoo.Alone)[1];
        Assert.InRange(discounts.Min(), 1e-12, 0.1);
        Assert.Equal(1, discounts.Max());
    }

    /// <summary>On long steps the scheme is biased, and the hedge must leave that mean as it is. Each noise has its own.</summary>
    [Theory]
    [InlineData(0.5, 0.1)]
    [InlineData(0.75, 0.2)]
    [InlineData(1, 0.4)]
    [InlineData(1.5, 1.3)]
    public void AHedgeTakesOffVarianceAndNothingOfTheMean(double gamma, double sigma)
    {
        Instrument[] book =
        [
            Instrument.Bond(5, 0.04, 2),
            Instrument.Cap(0.5, 3, 2, 0.04),
            Instrument.Swaption(SwaptionType.Receiver, 2, 6, 1, 0.045),
        ];
        var model = new Ckls(0.03, 0.3, 0.05, sigma, gamma, shift: 0.01);
        var plain = new SimulationOptions
        {
            Scheme = Scheme.Split,
            Steps = 20,
            Paths = 1 << 16,
            Sampler = Sampler.Pseudo,
        };
        var hedged = Pricer.PriceAll(model, book, plain with { Variance = VarianceReduction.Hedge });
        var crude = Pricer.PriceAll(model, book, plain);
        var close = Pricer.PriceAll(model, book, plain with { Sampler = Sampler.Sobol, Paths = 1 << 19 });
        for (int i = 0; i < book.Length; i++)
        {
            Check.Priced(close[i].Price, hedged[i], Check.Sigmas * close[i].StandardError.Value);
            Assert.InRange(hedged[i].StandardError.Value / crude[i].StandardError.Value, 1e-4, i == 0 ? 0.05 : 0.15);
        }
    }

    /// <summary>
    /// The prices are from tools/references/elastic.py, whose grid reaches a rate of a million. One that ends at 10 is up to 1e-3 low.
    /// </summary>
    [Theory]
    [InlineData(0.019, 0.076, 0.0477, 4.07, 1.65, 6, 0.86716535)]
    [InlineData(0.03, 0.1, 0.05, 15, 2, 10, 0.75421744)]
    [InlineData(0.03, 0.1, 0.05, 0.7, 1.05, 10, 0.71968545)]
    public void SolvedBondsAllowForBriefVisitsToHighRates(
        double r0,
        double kappa,
        double theta,
        double sigma,
        double gamma,
        double tenor,
        double price
    )
    {
        var model = new Ckls(r0, kappa, theta, sigma, gamma);
        Check.Near(price, new GivenPaths(model, Scheme.Split, 1, 1, 1 + tenor).Run(1, (_, _, _) => 0, taken: 0)[0].Bonds[0], 1e-7);
        Assert.InRange(model.BondsAt([new(1, [1 + tenor])]).Error, 1e-10, 5e-7);
    }

    /// <summary>No path pays, so the sample is the hedge's noise alone, which has either sign.</summary>
    [Fact]
    public void AWorthlessOptionIsNotPricedBelowZero()
    {
        var floorlet = Instrument.Floorlet(1, 2, 0.035);
        var options = new SimulationOptions { Steps = 8, Paths = 256, Variance = VarianceReduction.Hedge };
        var prices = Enumerable.Range(1, 8).Select(seed => Pricer.Price(Published, floorlet, options with { Seed = (ulong)seed }).Price);
        Assert.Equal(0, prices.Min());
    }
}

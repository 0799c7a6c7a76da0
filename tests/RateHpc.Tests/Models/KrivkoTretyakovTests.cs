using System.Text.Json.Nodes;

namespace RateHpc.Tests;

public class KrivkoTretyakovTests
{
    private const string File = "krivko-tretyakov";

    public static Model Proportional =>
        Hjm.Proportional(
            new FormulaCurve(
                t => -((150 + 48 * t) * (Math.Log(150 + 48 * t) - 1) - 150 * (Math.Log(150) - 1)) / 4800,
                t => Math.Log(150 + 48 * t) / 100
            ),
            Volatility.Exponential([0.1043, 0.1719], [0.052, 0.035])
        );

    public static TheoryData<string> Cases(string kind) => Reference.Ids(File, kind);

    [Theory]
    [MemberData(nameof(Cases), "price")]
    [Trait("Category", "Statistics")]
    public void CapletsToATolerance(string id)
    {
        var one = Reference.Case(File, id);
        var estimate = Pricer.Price(ModelOf(one), Instrument.Caplet(1, 6, one.Number("strike")), new() { Tolerance = 1e-5 });
        if ((string)one["model"] != "proportional")
            Check.Near(one.Number("value"), estimate.Exact, one.Number("tolerance"));
        Assert.False(estimate.MissedTolerance);
        Check.Near(one.Number("value"), estimate.Price, 1e-5 + one.Number("tolerance"));
    }

    [Theory]
    [MemberData(nameof(Cases), "path")]
    public void SinglePaths(string id)
    {
        var one = Reference.Case(File, id);
        var end = PathsOf(one).Run(1, (_, step, factor) => (double)one["increments"][step][factor])[0];
        Check.Near(one["value"].Number("Y"), -Math.Log(end.Discount), one.Number("tolerance"), "Y");
        Check.Near(one["value"].Number("Z"), -Math.Log(end.Bonds[0]), one.Number("tolerance"), "Z");
    }

    [Theory]
    [MemberData(nameof(Cases), "schemeMean")]
    [Trait("Category", "Statistics")]
    public void SchemeMeans(string id)
    {
        var one = Reference.Case(File, id);
        var (steps, factors, face) = ((int)one["timeSteps"], (string)one["model"] == "proportional" ? 2 : 1, 1 + 5 * one.Number("strike"));
        if (one["standardError"] is { } error)
        {
            var method = MethodOf(one);
            var options = new SimulationOptions
            {
                Sampler = Sampler.Coin,
                Steps = steps,
                Paths = 1 << 19,
                Quadrature = method.Quadrature,
                MaturityStep = method.MaturityStep,
                Variance = VarianceReduction.Antithetic,
            };
            Check.Priced(
                one.Number("value"),
                Pricer.Price(ModelOf(one), Instrument.Caplet(1, 6, one.Number("strike")), options),
                Check.Sigmas * (double)error
            );
        }
        else if (steps <= 10)
        {
            var ends = PathsOf(one).Run(1 << (steps * factors), (path, step, factor) => 1 - 2 * (path >> (step * factors + factor) & 1));
            Check.Near(
                one.Number("value"),
                ends.Average(end => end.Discount * Math.Max(0, 1 - face * end.Bonds[0])),
                one.Number("tolerance")
            );
        }
        else
        {
            // The caplet is always exercised and both logarithms are linear in the signs, so each mean is a product of hyperbolic cosines.
            var ends = PathsOf(one).Run(steps + 1, (path, step, _) => path == step + 1 ? 1 : 0);
            double Mean(Func<PathEnd, double> value) =>
                ends.Skip(1).Aggregate(value(ends[0]), (product, end) => product * Math.Cosh(Math.Log(value(end) / value(ends[0]))));
            Check.Near(
                one.Number("value"),
                Mean(end => end.Discount) - face * Mean(end => end.Discount * end.Bonds[0]),
                one.Number("tolerance")
            );
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait("Category", "Statistics")]
    public void BothMeasuresPriceTheAtTheMoneyCaplet(bool forward) =>
        Check.Priced(
            0.021832518,
            Pricer.Price(
                Proportional,
                Instrument.Caplet(1, 6, 0.065),
                new() { ForwardMeasure = forward, Variance = VarianceReduction.Antithetic | VarianceReduction.Control }
            ),
            5e-6
        );

    [Fact]
    public void AVolatilityOfTheUsersOwnGivesTheBuiltInPrice()
    {
        var options = new SimulationOptions { Steps = 8, Paths = 1000 };
        var caplet = Instrument.Caplet(1, 6, 0.04);
        Check.Relative(
            Pricer.Price(Hjm.Proportional(Zoo.Smooth, Volatility.Exponential([0.2], [0.1])), caplet, options).Price,
            Pricer.Price(Hjm.Custom(Zoo.Smooth, new Lognormal()), caplet, options).Price,
            1e-12
        );
    }

    private static Model ModelOf(JsonNode one)
    {
        var (kappa, theta) = (string)one["model"] == "stress" ? (1, 1) : (0.178, 0.086);
        return (string)one["model"] == "proportional"
            ? Proportional
            : Hjm.Gaussian(new Vasicek(0.05, kappa, theta, 0.02).InitialCurve, Volatility.Exponential([0.02], [kappa]));
    }

    /// <summary>The nodes divide the caplet's six years, unless the case is off that grid.</summary>
    private static Discretisation MethodOf(JsonNode one)
    {
        string algorithm = (string)one["algorithm"];
        double step = one.Number("maturityStep");
        return new()
        {
            Quadrature = algorithm == "5.1-leftBond" ? Quadrature.LeftRectangle : (Quadrature)(algorithm[2] - '0'),
            MaturityStep = algorithm == "5.2-offGrid" ? step : 6 / Math.Round(6 / step),
            Anchor = false,
        };
    }

    private static GivenPaths PathsOf(JsonNode one) =>
        new(ModelOf(one), Scheme.Euler, 1, (int)one["timeSteps"], 6) { Method = MethodOf(one) };

    private readonly struct Lognormal : IForwardVolatility
    {
        public int Factors => 1;

        public double Shape(int factor, double time, double maturity) => 0.2 * Math.Exp(-0.1 * (maturity - time));

        public V Level<V>(V forward)
            where V : struct, ILanes<V> => forward;
    }
}

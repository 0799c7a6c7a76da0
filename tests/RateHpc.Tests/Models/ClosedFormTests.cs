using System.Text.Json.Nodes;

namespace RateHpc.Tests;

public class ClosedFormTests
{
    public static TheoryData<string> Prices => Reference.Ids("closed-form", "zeroBond", "zeroBondOption", "caplet", "swaption");

    public static TheoryData<string> FutureBonds => Reference.Ids("closed-form", "futureZeroBond");

    public static TheoryData<string> Quantiles => Reference.Ids("cir-quantiles");

    [Theory]
    [MemberData(nameof(Prices))]
    [Trait("Category", "Statistics")]
    public void FormulaAndSimulationMatchTheReference(string id)
    {
        var one = Reference.Case("closed-form", id);
        var inputs = one["inputs"];
        var instrument = (string)one["product"] switch
        {
            "zeroBond" => Instrument.ZeroBond(inputs.Number("maturity")),
            "zeroBondOption" => Instrument.BondOption(
                Enum.Parse<OptionType>((string)inputs["type"], true),
                inputs.Number("expiry"),
                inputs.Number("maturity"),
                inputs.Number("strike")
            ),
            "caplet" => Instrument.Caplet(inputs.Number("reset"), inputs.Number("payment"), inputs.Number("strike")),
            _ => Instrument.Swaption(
                Enum.Parse<SwaptionType>((string)inputs["type"], true),
                inputs.Number("expiry"),
                inputs.Number("end"),
                1 / inputs.Number("period"),
                inputs.Number("strike")
            ),
        };
        var estimate = Pricer.Price(ModelOf(one), instrument, new() { Paths = 1 << 14, Threads = 1 });
        Check.Near(one.Number("value"), estimate.Exact, one.Number("tolerance"), "formula");
        double bias = Math.Min(estimate.BiasBound.Value, 1e-7);
        Check.Priced(one.Number("value"), estimate, one.Number("tolerance") + bias, "simulation");
    }

    /// <summary>One exact step, on the normals that land the factors where the case has them.</summary>
    [Theory]
    [MemberData(nameof(FutureBonds))]
    public void BondsOnAPathMatchTheReference(string id)
    {
        var one = Reference.Case("closed-form", id);
        var (p, inputs, t) = (one["parameters"], one["inputs"], one["inputs"].Number("time"));
        var paths = new GivenPaths(ModelOf(one), Scheme.Exact, t, 1, inputs.Number("maturity"));
        double Spread(double speed) => speed == 0 ? t : (1 - Math.Exp(-speed * t)) / speed;
        double[] normals;
        if (inputs["shortRate"] is { } rate)
        {
            var ends = paths.Run(2, (path, _, factor) => factor == 0 ? path : 0);
            normals = [((double)rate - ends[0].Rate) / (ends[1].Rate - ends[0].Rate), 0, 0];
        }
        else
        {
            double x = p.Number("sigma") * Math.Sqrt(Spread(2 * p.Number("a"))),
                shared = p.Number("rho") * p.Number("sigma") * p.Number("eta") * Spread(p.Number("a") + p.Number("b")) / x;
            normals =
            [
                inputs.Number("x") / x,
                (inputs.Number("y") - shared * inputs.Number("x") / x)
                    / Math.Sqrt(Math.Pow(p.Number("eta"), 2) * Spread(2 * p.Number("b")) - shared * shared),
                0,
            ];
        }
        Check.Near(one.Number("value"), paths.Run(1, (_, _, factor) => normals[factor])[0].Bonds[0], one.Number("tolerance"));
    }

    [Theory]
    [MemberData(nameof(Quantiles))]
    public void CirQuantilesMatchTheReference(string id)
    {
        var one = Reference.Case("cir-quantiles", id);
        var law = Reference.ShortRate("cir", one["parameters"]).Formulas.LawAt((double?)one["horizon"] ?? double.PositiveInfinity);
        Check.Relative(one.Number("mean"), law.Mean, 1e-12);
        Check.Relative(one.Number("sd"), law.Deviation, 1e-12);
        foreach (var (p, value) in one["probabilities"].Numbers().Zip(one["value"].Numbers()))
            Check.Relative(value, law.Quantile(p), one.Number("relativeTolerance"));
    }

    [Fact]
    public void NothingCancelsAsReversionOrVolatilityVanishes()
    {
        Check.Relative(0.6167242683325149, new Vasicek(0.05, 1e-7, 0.03, 0.01).InitialCurve.Discount(10), 1e-14);
        Check.Relative(Math.Exp(-0.5 + 1e-4 * 1000 / 6), new Vasicek(0.05, 0, 0.03, 0.01).InitialCurve.Discount(10), 1e-14);
        Assert.All(new[] { 1e-10, 0 }, sigma =>
            Check.Relative(0.6882687528140472, new Cir(0.03, 0.1, 0.05, sigma).InitialCurve.Discount(10), 1e-14)
        );
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(-0.1)]
    public void KappaMayBeZeroOrNegative(double kappa)
    {
        foreach (var model in new ShortRateModel[] { new Vasicek(0.05, kappa, 0.03, 0.01), new Cir(0.05, kappa, -0.01, 0.05) })
            Check.Priced(model.InitialCurve.Discount(3), Pricer.Price(model, Instrument.ZeroBond(3), new() { Paths = 1 << 14 }));
    }

    /// <summary>CKLS knows no closed form, so at these gammas it checks the general schemes and the numerical bond prices.</summary>
    [Theory]
    [InlineData(0.0, 0.005)]
    [InlineData(0.5, 0.06)]
    [Trait("Category", "Statistics")]
    public void CklsAgreesWithVasicekAndCir(double gamma, double sigma)
    {
        Model twin = gamma == 0 ? new Vasicek(0.03, 0.5, 0.04, sigma) : new Cir(0.03, 0.5, 0.04, sigma);
        foreach (
            var (estimate, instrument) in Pricer.PriceAll(new Ckls(0.03, 0.5, 0.04, sigma, gamma), Zoo.Instruments).Zip(Zoo.Instruments)
        )
            Check.Priced(twin.Formulas.Value(instrument.Product).Value, estimate);
    }

    private static Model ModelOf(JsonNode one)
    {
        var p = one["parameters"];
        if (one["curve"] is not { } line)
            return Reference.ShortRate((string)one["model"], p);
        var (level, slope) = (line.Number("z0"), line.Number("slope"));
        var curve = new FormulaCurve(t => -(level + slope * t) * t, t => level + 2 * slope * t);
        return (string)one["model"] == "g2"
            ? new G2(curve, p.Number("a"), p.Number("sigma"), p.Number("b"), p.Number("eta"), p.Number("rho"))
            : new HullWhite(curve, p.Number("kappa"), p.Number("sigma"));
    }
}

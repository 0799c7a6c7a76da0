using System.Text.Json.Nodes;

namespace RateHpc.Tests;

public class CarverhillPangTests
{
    private const string File = "carverhill-pang-1995";

    public static TheoryData<string> Cases(string kind) => Reference.Ids(File, kind);

    [Theory]
    [MemberData(nameof(Cases), "bond")]
    public void Bonds(string id)
    {
        var one = Reference.Case(File, id);
        Check.Near(one.Number("value"), ModelOf(one).InitialCurve.Discount(one.Number("maturity")), one.Number("tolerance"));
    }

    [Theory]
    [MemberData(nameof(Cases), "forward")]
    public void Forwards(string id)
    {
        var one = Reference.Case(File, id);
        var curve = ModelOf(one).InitialCurve;
        Check.Near(one.Number("value"), CallOf(one, 0).Product.Claims[0].ForwardValue(curve) / curve.Discount(3), one.Number("tolerance"));
    }

    [Theory]
    [MemberData(nameof(Cases), "call")]
    [Trait("Category", "Statistics")]
    public void CallsToATolerance(string id)
    {
        var one = Reference.Case(File, id);
        var estimate = Pricer.Price(ModelOf(one), CallOf(one, one.Number("strike")), new() { Tolerance = 5e-5, Threads = 1 });
        Assert.False(estimate.MissedTolerance);
        Check.Priced(one.Number("value"), estimate, one.Number("tolerance"));
    }

    /// <summary>The reference counts standard errors within 6% as the same. Its controls keep fewer directions than ours.</summary>
    [Theory]
    [MemberData(nameof(Cases), "schemeMean")]
    [Trait("Category", "Statistics")]
    public void ThePapersSchemeAndItsErrors(string id)
    {
        var one = Reference.Case(File, id);
        var (plain, controlled) = (Price(one, VarianceReduction.None), Price(one, VarianceReduction.Control));
        Check.Priced(one.Number("value"), controlled, Check.Sigmas * one.Number("standardError"));
        Check.Relative(one.Number("plainStandardErrorAt50000"), plain.StandardError, 0.06);
        Assert.InRange(controlled.StandardError.Value, 0, 1.06 * one.Number("controlledStandardErrorAt50000"));
    }

    [Fact]
    public void ControlsCutThePathsOfTheCouponCallSixteenFold()
    {
        var one = Reference.Case(File, "fongVasicek-scheme-coupon-100-steps20");
        Assert.InRange(
            Math.Pow(
                Price(one, VarianceReduction.None, atStart: false).StandardError.Value
                    / Price(one, VarianceReduction.Control, atStart: false).StandardError.Value,
                2
            ),
            16,
            1000
        );
    }

    private static PriceEstimate Price(JsonNode one, VarianceReduction variance, bool atStart = true) =>
        Pricer.Price(
            ModelOf(one),
            CallOf(one, one.Number("strike")),
            new()
            {
                Scheme = Scheme.Euler,
                Steps = 3 * (int)one["stepsPerYear"],
                Paths = 50_000,
                Variance = variance,
                VolatilityAtStart = atStart,
                Threads = 1,
            }
        );

    private static Instrument CallOf(JsonNode one, double strike) =>
        Instrument.BondOption(OptionType.Call, 3, 6, strike, (string)one["underlying"] == "zero" ? 0 : 0.1, 2);

    private static Model ModelOf(JsonNode one) =>
        (string)one["model"] == "fongVasicek"
            ? new FongVasicek(0.1, 0.01, 1.5, 0.1, 1, 0.01, 0.1, 0.5)
            : new LongstaffSchwartz(1, 5.0 / 6, 0.05, 0.06, 0.8, 0.8, 0.9, 0.5);
}

namespace RateHpc.Tests;

public class ParameterTests
{
    /// <summary>Each model from numbers p and a curve c, with the names and bounds of those numbers: + above zero, 0 zero or more.</summary>
    private static readonly Dictionary<string, Func<double[], Curve, Model>> Makers = new()
    {
        ["r0 kappa theta sigma:0"] = (p, _) => new Vasicek(p[0], p[1], p[2], p[3]),
        ["r0 kappa theta sigma:0 shift"] = (p, _) => new Cir(p[0], p[1], p[2], p[3], p[4]),
        ["r0 kappa theta sigma:0 gamma:0..10 shift"] = (p, _) => new Ckls(p[0], p[1], p[2], p[3], p[4], p[5]),
        ["r0 kappa alpha sigma:0"] = (p, _) => new Vasicek(DriftTerms.Affine(p[0], p[1], p[2], shift: 0.01), p[3]),
        ["r0:+ kappa theta:+ sigma:0"] = (p, _) => new BlackKarasinski(p[0], p[1], p[2], p[3]),
        ["r0 c1 c2_1 c2_2 c3 k1 k2_1 k2_2 gamma:5E-324..10"] = (p, _) =>
            OneFactor.Piecewise(p[0], [0.5], [p[1]], p[2..4], [p[4]], [p[5]], p[6..8], p[8]),
        ["s0:+ rate sigma:0"] = (p, _) => new Gbm(p[0], p[1], p[2]),
        ["r0 v0:0 alpha rbar gamma:0 vbar:0 xi:0 rho:-1..1"] = (p, _) => new FongVasicek(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]),
        ["x0:0 y0:0 alpha:0 beta:0 gamma:0 delta eta:0 nu"] = (p, _) => new LongstaffSchwartz(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]),
        ["curve kappa sigma:0"] = (p, c) => new HullWhite(c, p[0], p[1]),
        ["curve kappa sigma1:0 sigma2:0"] = (p, c) => HullWhite.Piecewise(c, p[0], p[1..], [0.5]),
        ["curve r0 kappa theta sigma:0 shift"] = (p, c) => new Cir(p[0], p[1], p[2], p[3], p[4]).FittedTo(c),
        ["curve kappa1 sigma1:0 kappa2 sigma2:0 rho:-1..1"] = (p, c) => new G2(c, p[0], p[1], p[2], p[3], p[4]),
        ["curve sigma1:0 sigma2:0 kappa1 kappa2"] = (p, c) => Hjm.Gaussian(c, Volatility.Exponential(p[..2], p[2..])),
        ["curve sigma:0 kappa cap:+"] = (p, c) => Hjm.Proportional(c, Volatility.Exponential([p[0]], [p[1]]), p[2]),
        ["(table) curve"] = (_, c) => Hjm.Gaussian(c, Volatility.Table([1], [[0.01]])),
        ["(custom) curve"] = (_, c) => Hjm.Custom(c, new Constant()),
        ["curve sigma:0 kappa"] = (p, c) => BondVolatilityModel.Deterministic(c, Volatility.Exponential([p[0]], [p[1]])),
        ["(root) curve sigma:0 kappa"] = (p, c) => BondVolatilityModel.SquareRoot(c, Volatility.Exponential([p[0]], [p[1]])),
        ["curve sigma1:0 sigma2:0 kappa1 kappa2 v0:0 gamma:0 vbar:0 xi:0 rho1:-1..1 rho2:-1..1"] = (p, c) =>
            BondVolatilityModel.Stochastic(c, Volatility.Exponential(p[..2], p[2..4]), p[4], p[5], p[6], p[7], p[8..]),
    };

    public static TheoryData<string> Signatures => [.. Makers.Keys];

    [Theory]
    [MemberData(nameof(Signatures))]
    public void AModelListsItsParametersAndACopyPricesAsOneMadeAfresh(string signature)
    {
        string[] keys = [.. signature.Split(' ').Where(word => word != "curve" && word[0] != '(')];
        double[] first = [.. keys.Select((_, k) => 0.01 + 0.003 * k)];
        double[] second = [.. first.Select(value => 1.2 * value)];
        var make = Makers[signature];
        var model = make(first, Zoo.Smooth);
        Assert.Equal(keys, model.Parameters.Select(Describe));
        Assert.Equal(first, model.Parameters.Select(parameter => parameter.Value));
        Assert.Equal(Price(make(second, Zoo.Smooth)), Price(model.With(second)));
        if (signature.Contains("curve", StringComparison.Ordinal))
            Assert.Equal(Price(make(second, Zoo.Kinked)), Price(model.With(second, Zoo.Kinked)));
        else
            Check.Refused(() => model.With(second, Zoo.Kinked), "its own curve");
        Assert.Throws<ArgumentOutOfRangeException>(() => model.With([.. second, 1]));

        foreach (var (k, parameter) in model.Parameters.Index())
        {
            double[] Changed(double value) => [.. first[..k], value, .. first[(k + 1)..]];
            foreach (double outside in new[] { double.NaN, parameter.Lowest - 1e-9, parameter.Highest + 1e-9 })
                Check.Refused(() => model.With(Changed(outside)), parameter.Name[..2]);
        }
    }

    private static double Price(Model model) => Pricer.Price(model, Instrument.Caplet(1, 3, -0.2), new() { Steps = 4, Paths = 16 }).Price;

    private static string Describe(Parameter parameter) =>
        parameter switch
        {
            { Lowest: double.NegativeInfinity, Highest: double.PositiveInfinity } => parameter.Name,
            { Lowest: double.Epsilon, Highest: double.PositiveInfinity } => $"{parameter.Name}:+",
            { Lowest: 0, Highest: double.PositiveInfinity } => $"{parameter.Name}:0",
            _ => FormattableString.Invariant($"{parameter.Name}:{parameter.Lowest}..{parameter.Highest}"),
        };

    private readonly struct Constant : IForwardVolatility
    {
        public int Factors => 1;

        public double Shape(int factor, double time, double maturity) => 0.01;

        public V Level<V>(V forward)
            where V : struct, ILanes<V> => 1;
    }
}

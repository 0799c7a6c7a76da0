using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

/// <summary>Steps on given normals, against the textbook formulas with derivatives taken numerically.</summary>
public class ShortRateStepTests
{
    private const double H = 0.25,
        Z = 0.8;

    /// <summary>The state x at the start, its drift and volatility, and the rate that it stands for.</summary>
    private static readonly Dictionary<string, (Model Model, double X, Func<double, double> A, Func<double, double> B, Func<double, double> Rate)> Equations =
        new()
        {
            ["vasicek"] = (new Vasicek(0.03, 0.5, 0.05, 0.02), 0.03, x => 0.5 * (0.05 - x), _ => 0.02, x => x),
            ["cir"] = (new Cir(0.03, 0.5, 0.05, 0.1, 0.01), 0.04, x => 0.5 * (0.06 - x), x => 0.1 * Math.Sqrt(x), x => x - 0.01),
            ["ckls"] = (new Ckls(0.03, 0.5, 0.05, 0.9, 1.3, 0.01), 0.04, x => 0.5 * (0.06 - x), x => 0.9 * Math.Pow(x, 1.3), x => x - 0.01),
            ["ckls-normal"] = (new Ckls(-0.01, 0.5, 0.05, 0.02, 0), -0.01, x => 0.5 * (0.05 - x), _ => 0.02, x => x),
            ["black-karasinski"] = (
                new BlackKarasinski(0.03, 0.5, 0.05, 0.3),
                Math.Log(0.03),
                x => 0.5 * (Math.Log(0.05) - x),
                _ => 0.3,
                Math.Exp
            ),
            ["one-factor"] = (
                new OneFactor(0.03, c1: 0.01, c2: -0.9, c3: -0.2, k1: 0.002, k2: 0.1, gamma: 0.8),
                0.03,
                x => 0.01 - 0.9 * x - 0.2 * x * Math.Log(x),
                x => Math.Pow(0.002 + 0.1 * x, 0.8),
                x => x
            ),
            ["gbm"] = (new Gbm(2, 0.05, 0.2), 2, x => 0.05 * x, x => 0.2 * x, x => x),
        };

    public static MatrixTheoryData<string, Scheme> Cases => new(Equations.Keys, [Scheme.Euler, Scheme.Milstein, Scheme.Taylor2]);

    /// <summary>Kloeden and Platen (14.2.1), applied to the state and to the discount factor, whose drift is −r times itself.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void ItoTaylorSteps(string name, Scheme scheme)
    {
        var (model, x, a, b, rate) = Equations[name];
        var interest = name == "gbm" ? _ => 0.05 : rate;
        double d = 1e-3 * Math.Abs(x);
        double Slope(Func<double, double> f) => (f(x + d) - f(x - d)) / (2 * d);
        double Generator(Func<double, double> f) => a(x) * Slope(f) + b(x) * b(x) / 2 * (f(x + d) - 2 * f(x) + f(x - d)) / (d * d);
        double w = Z * Math.Sqrt(H);
        double next = x + a(x) * H + b(x) * w;
        double discount = 1 - interest(x) * H;
        if (scheme != Scheme.Euler)
            next += b(x) * Slope(b) / 2 * (w * w - H);
        if (scheme == Scheme.Taylor2)
        {
            next += (b(x) * Slope(a) + Generator(b)) * w * H / 2 + Generator(a) * H * H / 2;
            discount += (Math.Pow(interest(x), 2) - Generator(interest)) * H * H / 2 - b(x) * Slope(interest) * w * H / 2;
        }
        var end = Step(model, scheme, Z);
        Check.Relative(rate(next), end.Rate, 1e-7);
        Check.Relative(discount, end.Discount, 1e-8);
    }

    /// <summary>The state goes on from below zero, and meanwhile has the drift and the interest of a zero rate.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EulerTruncatesFully(bool ckls)
    {
        Model model = ckls ? new Ckls(0.01, 2, 0.05, 0.3, 0.5) : new Cir(0.01, 2, 0.05, 0.3);
        var end = new GivenPaths(model, Scheme.Euler, 2 * H, 2).Run(1, (_, _, _) => -3)[0];
        Check.AllNear([0.01 + 0.02 - 0.045 + 0.025, 1 - 0.01 * H], [end.Rate, end.Discount], 1e-15);
    }

    /// <summary>
    /// Order 2 divides by the rate, so its volatility sees none below a floor: the level at which a step's deviation is four times
    /// the rate, and for CKLS at most a hundredth of the typical rate, here 0.05. From zero, the discount is 1 − ½κθh² − ½bwh.
    /// </summary>
    [Theory]
    [InlineData(null, 0.2, 0.04 * H / 16)]
    [InlineData(0.5, 0.1, 0.01 * H / 16)]
    [InlineData(0.75, 0.4, 0.01 * H * 0.01 * H)]
    [InlineData(0.5, 0.3, 0.0005)]
    [InlineData(1.5, 0.4, 0)]
    public void OrderTwoTakesItsVolatilityAtAFloor(double? gamma, double sigma, double floor)
    {
        Model model = gamma is null ? new Cir(0, 5, 0.05, sigma) : new Ckls(0, 5, 0.05, sigma, gamma.Value);
        double shock = sigma * Math.Pow(floor, gamma ?? 0.5) * Z * Math.Sqrt(H);
        Check.Near(1 - 0.25 * H * H / 2 - shock * H / 2, Step(model, Scheme.Taylor2, Z).Discount, 1e-15);
    }

    /// <summary>Andersen (2008), section 3.2. The ratios ψ of the variance to the squared mean are 0.2, 1.4, 1.6 and 3.</summary>
    [Theory]
    [InlineData(0.17, 0.8)]
    [InlineData(0.45, -0.5)]
    [InlineData(0.48, 0.8)]
    [InlineData(0.66, -0.5)]
    public void QuadraticExponentialSteps(double sigma, double z)
    {
        double decay = Math.Exp(-0.5 * H);
        double mean = 0.05 + (0.03 - 0.05) * decay;
        double psi = sigma * sigma * (0.03 * decay * (1 - decay) / 0.5 + 0.05 * Math.Pow(1 - decay, 2)) / (mean * mean);
        double square = 2 / psi - 1 + Math.Sqrt(2 / psi * (2 / psi - 1));
        double p = (psi - 1) / (psi + 1);
        double expected =
            psi <= 1.5
                ? mean / (1 + square) * Math.Pow(Math.Sqrt(square) + z, 2)
                : Math.Max(0, Math.Log((1 - p) / (1 - Normal.CDF(0, 1, z)))) * mean / (1 - p);
        var end = Step(new Cir(0.02, 0.5, 0.04, sigma, shift: 0.01), Scheme.Qe, z);
        Check.Near(expected - 0.01, end.Rate, 1e-14);

        // The mean path between the two ends: θh + (x + x′ − 2θ)·tanh(κh/2)/κ.
        Check.Relative(Math.Exp(-0.04 * H - (0.03 + expected - 0.1) * Math.Tanh(0.5 * H / 2) / 0.5), end.Discount, 1e-14);
    }

    [Fact]
    public void ExactLognormalSteps()
    {
        double decay = Math.Exp(-0.5 * H);
        double rate = 0.05 * Math.Exp(Math.Log(0.6) * decay + 0.3 * Math.Sqrt(1 - decay * decay) * Z);
        var end = Step(Equations["black-karasinski"].Model, Scheme.Exact, Z);
        Check.AllNear([rate, Math.Exp(-(0.03 + rate) * H / 2)], [end.Rate, end.Discount], 1e-15);
        end = new GivenPaths(Equations["gbm"].Model, Scheme.Exact, H, 1, 2.25).Run(1, (_, _, _) => Z)[0];
        Check.AllNear([2 * Math.Exp(0.03 * H + 0.1 * Z), Math.Exp(-0.05 * H), Math.Exp(-0.1)], [end.Rate, end.Discount, end.Bonds[0]], 1e-15);
    }

    /// <summary>
    /// CKLS solves an equation for its bonds, and at these gammas a formula gives the truth at every rate that a path reaches.
    /// </summary>
    [Theory]
    [InlineData(0, 0.02)]
    [InlineData(0.5, 0.1)]
    public void SolvedBondPricesMatchTheFormulaAtEveryRate(double gamma, double sigma)
    {
        var model = new Ckls(0.03, 0.5, 0.05, sigma, gamma, shift: 0.01);
        foreach (var end in new GivenPaths(model, Scheme.Euler, 1, 1, 1.3, 9).Run(6, (path, _, _) => path - 2))
        {
            Model twin = gamma == 0 ? new Vasicek(end.Rate, 0.5, 0.05, sigma) : new Cir(end.Rate, 0.5, 0.05, sigma, shift: 0.01);
            Check.AllNear([twin.InitialCurve.Discount(0.3), twin.InitialCurve.Discount(8)], end.Bonds, 2e-9);
        }
    }

    /// <summary>Without volatility the rate follows its mean, and a bond is the exponential of minus its integral.</summary>
    [Fact]
    public void SolvedBlackKarasinskiBondsFollowTheMeanWithoutVolatility()
    {
        var end = new GivenPaths(new BlackKarasinski(0.01, 0.5, 0.08, 0), Scheme.Exact, 1, 1, 6).Run(1, (_, _, _) => 0)[0];
        double integral = Integrate.GaussLegendre(t => 0.08 * Math.Pow(1 / 8.0, Math.Exp(-0.5 * t)), 1, 6, 32);
        Check.Relative(Math.Exp(-integral), end.Bonds[0], 1e-8);
    }

    private static PathEnd Step(Model model, Scheme scheme, double z) => new GivenPaths(model, scheme, H, 1).Run(1, (_, _, _) => z)[0];
}

namespace RateHpc.Tests;

/// <summary>
/// Two steps of half a year on given normals, against the scheme written out for one path: the log of the discounted bond of
/// maturity T gains v·√(sh)·z − ½v²sh, where s is the variance level and v = −σB(κ, T − t) is taken at mid-step.
/// </summary>
public class BondFormStepTests
{
    private const double H = 0.5;
    private static readonly Curve Rising = Curve.FromForwardRates([0, 10], [0.02, 0.12]);
    private static readonly double[][] Normals = [[1.3, -0.6], [-0.4, 0.9]];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void DeterministicVolatility(bool atStart)
    {
        var model = BondVolatilityModel.Deterministic(Rising, Volatility.Exponential([0.02], [0.3]));
        Matches(model, 0.02, [1, 1], atStart ? 0 : H / 2);
    }

    [Fact]
    public void TheVarianceLevelMovesWithTheRateAsRhoSays()
    {
        var model = BondVolatilityModel.Stochastic(
            Rising,
            Volatility.Exponential([0.02], [0.3]),
            v0: 1.5,
            gamma: 0.8,
            vbar: 0.7,
            xi: 0.4,
            [0.6]
        );
        double next = 1.5 + 0.8 * (0.7 - 1.5) * H + 0.4 * Math.Sqrt(1.5 * H) * (0.6 * 1.3 + 0.8 * -0.6);
        Matches(model, 0.02, [1.5, next], H / 2);
    }

    /// <summary>Twice the square of √½ rounds to just above 1.</summary>
    [Fact]
    public void TheFactorsMayCarryAllOfTheVariancesNoiseButNoMore()
    {
        static Model With(double rho) => BondVolatilityModel.Stochastic(Curve.Flat(0.03), Zoo.TwoFactors, 1, 1, 1, 0.5, [rho, rho]);
        var options = new SimulationOptions { Scheme = Scheme.Euler, Variance = VarianceReduction.None, Steps = 8, Paths = 4096 };
        var bond = Pricer.Price(With(Math.Sqrt(0.5)), Instrument.ZeroBond(2), options);
        Check.Near(Math.Exp(-0.06), bond.Price, Check.Sigmas * bond.StandardError.Value);
        Check.Refused(() => With(0.707107), "add up to 1 at most");
    }

    [Fact]
    public void TheSquareRootIsOfTheRateOnThePath()
    {
        var model = BondVolatilityModel.SquareRoot(Rising, Volatility.Exponential([0.1], [0.3]));
        double rate = 0.025 + ForwardChange(0.1, 0.25, 0.02, 1.3);
        Matches(model, 0.1, [0.02, rate], H / 2);
    }

    /// <summary>The step overshoots zero. The rate is reported as it is, and the next step has no volatility.</summary>
    [Fact]
    public void AnOvershootStopsTheSquareRootFactor()
    {
        var model = BondVolatilityModel.SquareRoot(Rising, Volatility.Exponential([0.1], [0.3]));
        var ends = new GivenPaths(model, Scheme.Euler, 1, 2, 4).Run(2, (path, step, _) => step == 0 ? -6 : 3 * path);
        Assert.Equal(ends[0].Bonds[0], ends[1].Bonds[0]);
        Check.Near(0.03 + ForwardChange(0.1, 0.75, 0.02, -6), ends[1].Rate, 1e-15);
        Assert.InRange(ends[1].Rate, -1, -0.01);
        Assert.Contains("can be negative", model.Note, StringComparison.Ordinal);
        Check.Relative(Math.Exp(-0.135 + LogChange(0.1, 3.75, 0.02, -6) - LogChange(0.1, 0.75, 0.02, -6)), ends[1].Bonds[0], 1e-14);
    }

    [Fact]
    public void TheLongstaffSchwartzRateIsTheWeightedSumOfItsStates()
    {
        var model = new LongstaffSchwartz(x0: 1.2, y0: 0.5, alpha: 0.01, beta: 0.03, gamma: 0.8, delta: 0.6, eta: 0.9, nu: 1.1);
        double x = 1.2 + (0.8 - 0.6 * 1.2) * H + Math.Sqrt(1.2 * H) * 1.3;
        double y = 0.5 + (0.9 - 1.1 * 0.5) * H + Math.Sqrt(0.5 * H) * -0.6;
        Check.Near(0.01 * x + 0.03 * y, new GivenPaths(model, Scheme.Euler, H, 1).Run(1, (_, _, j) => Normals[0][j])[0].Rate, 1e-16);
    }

    /// <summary>Over a very short step the rate moves by its drift α(r̄ − r)h and by √(vh)·z, whatever the variance does.</summary>
    [Fact]
    public void TheFongVasicekRateFollowsItsEquation()
    {
        const double Step = 1e-4;
        var model = new FongVasicek(r0: 0.03, v0: 0.0009, alpha: 1.5, rbar: 0.07, gamma: 1, vbar: 0.002, xi: 0.05, rho: 0.5);
        var end = new GivenPaths(model, Scheme.Euler, Step, 1).Run(1, (_, _, j) => Normals[0][j])[0];
        Check.Relative(1.5 * 0.04 * Step + 0.03 * Math.Sqrt(Step) * 1.3, end.Rate - 0.03, 2e-4);
    }

    /// <summary>The forward rate is minus the slope of the log of the discount, and a bond's volatility is minus that of its rates.</summary>
    [Theory]
    [InlineData("fong-vasicek")]
    [InlineData("longstaff-schwartz")]
    [InlineData("bond-stochastic")]
    [InlineData("cir-shifted")]
    [InlineData("vasicek")]
    public void ForwardRatesAreTheSlopeOfTheCurve(string name)
    {
        var curve = Zoo.Models[name].InitialCurve;
        Assert.All([0.3, 6], t => Check.Near(Math.Log(curve.Discount(t - 1e-4) / curve.Discount(t + 1e-4)) / 2e-4, curve.Forward(t), 1e-9));
    }

    [Fact]
    public void TheFongVasicekRateIsThatOfItsShortestBond()
    {
        var model = new FongVasicek(0.03, 0.01, 1.5, 0.07, 1, 0.02, 0.3, 0.5);
        var end = new GivenPaths(model, Scheme.Euler, 1, 2, 1 + 1e-6).Run(1, (_, step, j) => Normals[step][j])[0];
        Check.Near(-Math.Log(end.Bonds[0]) / 1e-6, end.Rate, 1e-6);
    }

    private static double LogChange(double sigma, double life, double level, double z)
    {
        double v = -sigma * (1 - Math.Exp(-0.3 * life)) / 0.3;
        return v * Math.Sqrt(level * H) * z - v * v * level * H / 2;
    }

    private static double ForwardChange(double sigma, double life, double level, double z)
    {
        double shock = sigma * Math.Exp(-0.3 * life);
        return shock * Math.Sqrt(level * H) * z + shock * sigma * (1 - Math.Exp(-0.3 * life)) / 0.3 * level * H;
    }

    private static void Matches(Model model, double sigma, double[] levels, double offset)
    {
        double Total(Func<double, double, double, double, double> change, double maturity) =>
            change(sigma, maturity - offset, levels[0], Normals[0][0]) + change(sigma, maturity - H - offset, levels[1], Normals[1][0]);
        var paths = new GivenPaths(model, Scheme.Euler, 1, 2, 4) { Method = new() { VolatilityAtStart = offset == 0 } };
        var end = paths.Run(1, (_, step, factor) => Normals[step][factor])[0];
        Check.Near(0.03 + Total(ForwardChange, 1), end.Rate, 1e-15, "rate");
        Check.Relative(Math.Exp(-0.025 + Total(LogChange, 1)), end.Discount, 1e-14, "discount");
        Check.Relative(Math.Exp(-0.16 + Total(LogChange, 4)), end.Discount * end.Bonds[0], 1e-14, "bond");
    }
}

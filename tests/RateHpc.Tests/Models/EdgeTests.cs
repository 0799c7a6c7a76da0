namespace RateHpc.Tests;

/// <summary>Models at the edges of their range: many factors, no volatility, and a drift that traps the rate.</summary>
public class EdgeTests
{
    /// <summary>
    /// Factors of one shape add up to one factor: 3² + 4² = 5², and 2² + 3² + 6² = 7². The kernel holds three in registers.
    /// </summary>
    [Theory]
    [InlineData(Quadrature.Simpson, new[] { 3.0, 7, 4 })]
    [InlineData(Quadrature.Simpson, new[] { 3.0, 2, 4, 3, 0, 6 })]
    [InlineData(Quadrature.Trapezoid, new[] { 0.0, 2, 3, 3, 4, 6 })]
    public void HjmFactorsOfOneShapeAddUp(Quadrature rule, double[] sizes)
    {
        static double Z(int path, int step, int factor) => 1.5 * Math.Sin(1 + path + 3.1 * step + 7.7 * factor);
        double[] totals = [5, 7];
        double[] kappas = [0.05, 0.9];
        double Combined(int path, int step, int shape) =>
            Enumerable.Range(0, sizes.Length).Where(j => j % 2 == shape).Sum(j => sizes[j] * Z(path, step, j)) / totals[shape];
        PathEnd[] Run(double[] sigmas, Func<int, int, int, double> increment)
        {
            var volatility = Volatility.Exponential([.. sigmas.Select(size => size / 40)], [.. sigmas.Select((_, j) => kappas[j % 2])]);
            var model = Hjm.Proportional(Zoo.Smooth, volatility);
            return new GivenPaths(model, Scheme.Euler, 1.3, 4, 2.1, 5) { Method = new() { Quadrature = rule } }.Run(37, increment);
        }
        static IEnumerable<double> Values(PathEnd[] ends) => ends.SelectMany(end => end.Bonds.Append(end.Rate).Append(end.Discount));
        Check.AllNear(Values(Run(totals, Combined)), Values(Run(sizes, Z)), 1e-14);
    }

    [Fact]
    public void ThreeGaussianFactorsHaveAFormulaForOnePaymentAlone()
    {
        var three = Hjm.Gaussian(Zoo.Kinked, Volatility.Exponential([0.003, 0.004, 0.012], [0.2, 0.2, 0.2]));
        var one = new HullWhite(Zoo.Kinked, 0.2, 0.013);
        var caplet = Instrument.Caplet(2, 3, 0.03).Product;
        Check.Relative(one.Formulas.Value(caplet).Value, three.Formulas.Value(caplet), 1e-12);
        Check.Relative(one.Formulas.LawAt(2).Quantile(0.9), three.Formulas.LawAt(2).Quantile(0.9), 1e-12);
        Assert.Null(three.Formulas.Value(Instrument.Swaption(SwaptionType.Payer, 1, 4, 1, 0.03).Product));
    }

    /// <summary>
    /// Under the expiry's forward measure, ln P(T) is normal with the loadings B(κ, T − t) on the two factors. The payoff is summed
    /// over a grid of both. The factors are far apart and nearly cancel, so that neither direction can stand for the other.
    /// </summary>
    [Fact]
    public void ATwoFactorCouponOptionIsItsDoubleIntegral()
    {
        const double Fast = 0.8, FastSigma = 0.2, Slow = 0.02, SlowSigma = 0.03, Rho = -0.9, Expiry = 2, Strike = 2.6, Spacing = 0.01;
        static double B(double kappa, double time) => (1 - Math.Exp(-kappa * time)) / kappa;
        double fast = FastSigma * Math.Sqrt(B(2 * Fast, Expiry));
        double shared = Rho * FastSigma * SlowSigma * B(Fast + Slow, Expiry) / fast;
        double own = Math.Sqrt(SlowSigma * SlowSigma * B(2 * Slow, Expiry) - shared * shared);
        double[] grid = [.. Enumerable.Range(-700, 1401).Select(k => k * Spacing)];
        double[] Growth(double loading) => [.. grid.Select(z => Math.Exp(-loading * z - loading * loading / 2))];
        var flows = Enumerable
            .Range(1, 6)
            .Select(year => (
                Forward: (year == 6 ? 1.35 : 0.35) * Math.Exp(-0.03 * year),
                First: Growth(B(Fast, year) * fast + B(Slow, year) * shared),
                Second: Growth(B(Slow, year) * own)
            ))
            .ToArray();
        double[] weights = [.. grid.Select(z => Spacing * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI))];
        double sum = 0;
        for (int i = 0; i < grid.Length; i++)
        {
            for (int j = 0; j < grid.Length; j++)
            {
                double bond = 0;
                foreach (var (forward, first, second) in flows)
                    bond += forward * first[i] * second[j];
                sum += weights[i] * weights[j] * Math.Max(0, bond - Strike);
            }
        }
        var model = new G2(Curve.Flat(0.03), Fast, FastSigma, Slow, SlowSigma, Rho);
        var option = Instrument.BondOption(OptionType.Call, Expiry, Expiry + 6, Strike, 0.35, 1);
        Check.Relative(Math.Exp(-0.03 * Expiry) * sum, model.Formulas.Value(option.Product), 1e-6);
    }

    [Theory]
    [InlineData(0, 0.1)]
    [InlineData(2, 0)]
    public void ACirOptionWithoutTimeOrVolatilityIsWorthItsPayoff(double expiry, double sigma)
    {
        var model = new Cir(0.04, 0.5, 0.04, sigma);
        double forward = model.InitialCurve.Discount(5) - 0.8 * model.InitialCurve.Discount(expiry);
        Check.Near(forward, model.Formulas.Value(Instrument.BondOption(OptionType.Call, expiry, 5, 0.8).Product), 1e-15);
        Assert.Equal(0, model.Formulas.Value(Instrument.BondOption(OptionType.Put, expiry, 5, 0.8).Product));
    }

    /// <summary>With θ = −0.02 and hardly any volatility, r = −0.02 + 0.05e^(−t/2) until it is trapped at zero at t = 2·ln 2.5.</summary>
    [Fact]
    public void ACirRateThatIsTrappedAtItsFloorStopsDiscounting()
    {
        var model = new Cir(0.03, 0.5, -0.02, 1e-3);
        static double Discount(double t) => Math.Exp(0.02 * t - 0.1 * (1 - Math.Exp(-t / 2)));
        var options = new SimulationOptions { Steps = 2000, Paths = 256, Variance = VarianceReduction.Antithetic };
        Assert.Null(model.InitialCurve);
        Check.Near(Discount(1), model.Formulas.Value(Instrument.ZeroBond(1).Product), 1e-8);

        // Euler's bias is of the size of r·h.
        double trapped = Discount(2 * Math.Log(2.5));
        var bond = Pricer.Price(model, Instrument.ZeroBond(5), options);
        Check.Priced(trapped, bond, 0.03 * 5 / 2000);
        Assert.Null(bond.Exact);
        Assert.Contains(bond.Notices, notice => notice.Message.Contains("stays there"));

        // The affine formula would let the rate go negative, and price this bond 3% higher.
        var option = Pricer.Price(model, Instrument.BondOption(OptionType.Call, 1, 5, 0.5), options);
        Check.Priced(trapped - 0.5 * Discount(1), option, 1e-4);
        Assert.Null(option.Exact);
    }

    /// <summary>A coarse track of the exact scheme takes the fine one's draws, so the two reach the same rate.</summary>
    [Fact]
    public void ExactCirStepsOfTwoLengthsShareTheirDraws()
    {
        var rate = Instrument.Custom(2, [], new TheRate());
        var job = new PricingJob(new Cir(0.0001, 0.5, 0.0002, 0.01), [rate], new() { Scheme = Scheme.Exact, Steps = 3, Paths = 4096 });
        var price = job.Plan(job.First).Estimate(Zoo.Alone);
        var change = job.PlanDifference(job.First, job.First.Method, refinement: 2).Changes(price, Zoo.Alone)[0];

        // Only the discount factors differ, by less than the integral of the rate.
        Assert.InRange(change.Error.Value, double.Epsilon, 1e-3 * price[0].Price.Error.Value);
        Assert.InRange(Math.Abs(change.Mean), 0, 1e-3 * price[0].Price.Mean);
    }

    private readonly struct TheRate : IPayoff
    {
        public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V> => rate;
    }
}

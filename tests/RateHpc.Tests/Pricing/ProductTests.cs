namespace RateHpc.Tests;

public class ProductTests
{
    private const double Kappa = 0.5,
        Sigma = 0.02;

    public static MatrixTheoryData<Scheme, VarianceReduction> Methods =>
        new([Scheme.Exact, Scheme.Richardson], [0, VarianceReduction.Antithetic | VarianceReduction.Control]);

    /// <summary>
    /// Rolling 1 over from year 1 at simple rates is worth P(0, 1) under any model. Mirrored, coarse and fine tracks take turns at
    /// each snapshot, so state that they shared would be compounded several times.
    /// </summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void AProductKeepsItsStateOnEveryTrack(Scheme scheme, VarianceReduction variance)
    {
        var model = new Vasicek(0.03, Kappa, 0.05, Sigma);
        var options = new SimulationOptions { Scheme = scheme, Variance = variance, Steps = 64, Paths = 2002, Sampler = Sampler.Pseudo };
        Instrument[] book = [Instrument.Caplet(2, 7, 0.03), new(new RollOver(1, 2, 3, 4))];
        var estimate = Pricer.PriceAll(model, book, options)[1];
        Check.Priced(model.InitialCurve.Discount(1), estimate);
        Assert.InRange(estimate.StandardError.Value, 0, 1e-3);
        Assert.Null(estimate.Exact);
        Assert.All(VectorWidth.Available, bits =>
            Assert.Equal(estimate.Price, Pricer.PriceAll(model, book, options with { VectorBits = bits, Threads = 3 })[1].Price)
        );
    }

    [Theory]
    [InlineData("ckls")]
    [InlineData("hjm-proportional")]
    [InlineData("bond-sqrt")]
    public void AProductWithStateRunsToAToleranceUnderAnyModel(string name)
    {
        var options = new SimulationOptions { Tolerance = 2e-4, Variance = VarianceReduction.Antithetic | VarianceReduction.Control };
        var estimate = Pricer.Price(Zoo.Models[name], new(new RollOver(1.37, 2, 3)), options);
        Check.Near(Reference.Case("zoo", name)["value"].Numbers()[0], estimate.Price, 2e-4);
    }

    /// <summary>A Vasicek bond's sensitivity to r₀ is −B·P. Two independent runs would leave an error a thousand times as large.</summary>
    [Fact]
    public void ASensitivityIsTwoVariantsOfTheModelWithOppositeWeights()
    {
        const double Bump = 1e-5;
        var model = new Vasicek(0.03, Kappa, 0.05, Sigma);
        var job = new PricingJob(model, [Instrument.ZeroBond(4)], new() { Scheme = Scheme.Richardson, Steps = 32, Paths = 4096 });
        Variant Bumped(int sign) =>
            job.Unchanged(job.First) with { Model = model.With([0.03 + sign * Bump, Kappa, 0.05, Sigma]), Weight = sign / (2 * Bump) };
        var delta = job.Plan(job.First, [Bumped(1), Bumped(-1)]).Estimate(Zoo.Alone)[0].Price;
        Check.Near(-(1 - Math.Exp(-4 * Kappa)) / Kappa * model.InitialCurve.Discount(4), delta.Mean, Check.Sigmas * delta.Error.Value);
        Assert.InRange(delta.Error.Value, 1e-4, 3e-3);
    }

    [Fact]
    public void AVariantMayHoldOtherProductsWithOtherTimes()
    {
        var job = new PricingJob(new HullWhite(Curve.Flat(0.03), 0.1, 0), [Instrument.ZeroBond(4)], new() { Paths = 2 });
        var other = job.Unchanged(job.First) with { Products = [Instrument.ZeroBond(1).Product], Weight = -2 };
        var difference = job.Plan(job.First, [job.Unchanged(job.First), other]).Estimate(Zoo.Alone)[0].Price;
        Check.Near(Math.Exp(-0.12) - 2 * Math.Exp(-0.03), difference.Mean, 1e-15);
    }

    [Fact]
    public void ProductsShareTimesAndBondsThatDifferByRoundingAlone()
    {
        Product[] products =
        [
            Instrument.Swaption(SwaptionType.Payer, 0.1 + 0.2, 2, 1, 0.03).Product,
            Instrument.Cap(0, 0.6, 1 / 0.3, 0.03).Product,
            Instrument.Caplet(0.3, 2, 0.03).Product,
        ];
        var timeline = new SharedTimeline([.. products, products[0]]);
        Assert.Equal([0, 0.3], timeline.Times);
        Assert.Equal([0.6, 2, 1], timeline.Observations[1].Maturities);
        Assert.Equal([[2, 1]], timeline.PlacementOf(products[0]).BondSlots);
        Assert.Equal([0, 1], timeline.PlacementOf(products[1]).Observations);
    }

    /// <summary>1 invested at the first time and rolled over to each next one, paid at the last.</summary>
    private sealed class RollOver(params double[] times) : Product
    {
        public override Observation[] Timeline { get; } = [
            .. times.Select((time, k) => new Observation(time, [.. times.Skip(k + 1).Take(1)])),
        ];

        public override ProductKernel Create<V>(Arena arena, int[][] bondSlots) => new Balance<V>(arena.OneRow(), bondSlots);

        private sealed class Balance<V>(PathRow balance, int[][] bondSlots) : ProductKernel
            where V : struct, ILanes<V>
        {
            private int _lanes;

            public override void Start(PathBlock block)
            {
                _lanes = block.Lanes;
                balance.Fill<V>(1, _lanes);
            }

            public override void Observe(int observation, Snapshot at, double weight, PathRow value)
            {
                if (bondSlots[observation] is not [var slot])
                {
                    value.AddProduct<V>(weight, balance, at.Discount, _lanes);
                    return;
                }
                for (nint lane = 0; lane < _lanes; lane += V.Count)
                    balance.Store(balance.Load<V>(lane) / at.Bond(slot).Load<V>(lane), lane);
            }
        }
    }
}

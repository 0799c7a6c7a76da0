namespace RateHpc.Tests;

public class SmoothingTests
{
    private static readonly Instrument[] Jumping =
    [
        Instrument.DigitalCaplet(2, 2.5, 0.035),
        Instrument.DigitalFloorlet(2, 2.5, 0.035),
        Instrument.RangeAccrual(0.5, 2.5, 2, 0.05, 0.02, 0.04, 0.25, 3),
        Instrument.Tarn(6, 2, 0.09, 2, 0.08),
        Instrument.Tarn(6, 1, 0.07, 2, 0.022),
    ];

    /// <summary>The mean of the step at Z − 0.7 is Φ(−0.7). Φ alone would miss it by 4e-3 at this width.</summary>
    [Fact]
    public void ASmoothStepKeepsAMeanToTheSixthPowerOfItsWidth()
    {
        static double Step(double z) => SmoothStep.Of<Lanes64>(z - 0.7, 0.2).Value * Math.Exp(-z * z / 2) / Math.Sqrt(2 * Math.PI);
        double mean = Enumerable.Range(-900, 1801).Sum(k => Step(k / 100.0)) / 100;
        Check.Near(0.24196365222307303, mean, 4e-6);
    }

    [Theory]
    [InlineData(0.05, 0.003)]
    [InlineData(0.022, 0.002)]
    [InlineData(0.0101, 0.0006)]
    public void TheWidthNarrowsNearAnEndOfTheRange(double barrier, double width) =>
        Check.Near(width, new RateSpread(0.003, Lowest: 0.01, Highest: 0.09).WidthAt(barrier), 1e-15);

    /// <summary>The last note's first coupon is just short of its target, and most paths earn nothing more for a while.</summary>
    [Theory]
    [InlineData(0.0, 1e-14)]
    [InlineData(0.002, 2e-5)]
    public void SmoothingLeavesAPriceWhereItWas(double width, double allowed)
    {
        var model = new HullWhite(Curve.Flat(0.0245), 0.1, 0.01);
        foreach (var instrument in Jumping)
        {
            var job = new PricingJob(model, [instrument], new() { Paths = 1 << 15 });
            var spreads = Array.ConvertAll(instrument.Product.Timeline, at => new RateSpread(at.Time > 0 ? width : 0, -1, 1));
            var smooth = job.Unchanged(job.First) with { Products = [instrument.Product.Smoothing(spreads)], Weight = -1 };
            var change = job.Plan(job.First, [job.Unchanged(job.First), smooth]).Estimate(Zoo.Alone)[0].Price;
            Check.Near(0, change.Mean, allowed + Check.Sigmas * change.Error.Value);
            Assert.Equal(width > 0, change.Error > 1e-12);
        }
    }
}

using Gen = CsCheck.Gen;

namespace RateHpc.Tests;

public class RaisedCurveTests
{
    private static readonly double[] Keys = [1, 2, 5];

    [Theory]
    [InlineData(0, 0.3, 1)]
    [InlineData(0, 1.25, 0.75)]
    [InlineData(1, 1.25, 0.25)]
    [InlineData(1, 4, 1.0 / 3)]
    [InlineData(1, 6, 0)]
    [InlineData(2, 40, 1)]
    public void AZeroRateRisesByItsShareOfTheTent(int key, double maturity, double share) =>
        Check.Near(0.03 + 0.01 * share, new RaisedCurve(Curve.Flat(0.03), Keys, key, 0.01).ZeroRate(maturity), 1e-15);

    /// <summary>A central difference takes the mean of the two sides at a key too.</summary>
    [Fact]
    public void TheForwardIsTheSlopeOfTheLogDiscount() =>
        Check.ForAll(Gen.Select(Gen.Int[0, 2], Gen.Int[1, 28]), 200, one =>
        {
            var curve = new RaisedCurve(Zoo.Smooth, Keys, one.Item1, 0.01);
            double t = one.Item2 / 4.0;
            Check.Near((curve.LogDiscount(t - 1e-6) - curve.LogDiscount(t + 1e-6)) / 2e-6, curve.Forward(t), 1e-7);
        });
}

using Gen = CsCheck.Gen;

namespace RateHpc.Tests;

/// <summary>Tails far below the rounding of 1. The values come from tools/references/tails.py, and from Black's formula.</summary>
public class FarTailTests
{
    [Theory]
    [InlineData(1e-30, 0.5, 3, 6.546055671963049e-9)]
    [InlineData(20, 3, 400, 2.476798736429303e-55)]
    [InlineData(0.01, 40, 2, 1.435543416925715e-65)]
    [InlineData(5, 0, 200, 1.393346924752729e-32)]
    [InlineData(300, 0.2, 1, 1.107138156925929e-60)]
    [InlineData(150, 0, 0.001, 1.364244943164338e-36)]
    [InlineData(2500, 7, 900, 1.276086103992886e-88)]
    [InlineData(400, 30, 0, 2.795493857656489e-66)]
    public void TheNearerChiSquareTailKeepsItsDigits(double x, double degrees, double noncentrality, double tail)
    {
        var tails = new ChiSquareLaw(degrees, noncentrality).At(x);
        Check.Relative(tail, x < degrees + noncentrality ? tails.Below : tails.Above, 1e-12);
    }

    [Theory]
    [InlineData(1.0433925913837814, 6.679617950067e-19)]
    [InlineData(1.0528883530262623, 1.088465415878e-22)]
    public void AGaussianCallFarOutOfTheMoneyKeepsItsDigits(double strike, double value) =>
        Check.Relative(value, HullWhiteCall(strike), 1e-9);

    /// <summary>Twenty deviations out, the call is F·v·φ(d)/d² to within a few parts in d².</summary>
    [Fact]
    public void TheBoundaryIsFoundTwentyDeviationsOut()
    {
        double deviation = 0.1 * (1 - Math.Exp(-0.1)) * Math.Sqrt((1 - Math.Exp(-0.2)) / 0.2);
        double strike = Math.Exp(-0.03 + 20 * deviation);
        double leading = Math.Sqrt(Math.Exp(-0.09) * strike) * deviation * Math.Exp(-200) / Math.Sqrt(2 * Math.PI) / 400;
        Check.Relative(leading * (1 - 3.0 / 400), HullWhiteCall(strike), 2e-4);
    }

    [Fact]
    public void ACirPutFarOutOfTheMoneyKeepsItsDigits() =>
        Check.Relative(
            1.409069719609711e-26,
            new Cir(0.03, 0.2, 0.04, 0.1).Formulas.Value(Instrument.BondOption(OptionType.Put, 1, 3, 0.5).Product),
            1e-9
        );

    private static double? HullWhiteCall(double strike) =>
        new HullWhite(Curve.Flat(0.03), 0.1, 0.01).Formulas.Value(Instrument.BondOption(OptionType.Call, 1, 2, strike).Product);

    [Fact]
    public void AQuantileHasTheTailOfItsNormal() =>
        Check.ForAll(Gen.Select(Gen.Double[-1, 4], Gen.Double[-3, 5], Gen.Double[-3, 9], Gen.Double[-9, 9]), 300, random =>
        {
            var (degrees, noncentrality, z, guess) = random;
            var law = new ChiSquareLaw(Math.Pow(10, degrees) + 0.2, Math.Pow(10, noncentrality));
            z = law.Degrees > 2 && guess < 0 ? -Math.Abs(z) : z;
            var tails = law.At(law.Quantiles()(z, Math.Pow(10, guess)));
            Check.Relative(MathNet.Numerics.Distributions.Normal.CDF(0, 1, -Math.Abs(z)), z < 0 ? tails.Below : tails.Above, 1e-9);
        });
}

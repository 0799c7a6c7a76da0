namespace RateHpc.Tests;

/// <summary>Four changes of three forward rates, made of a drift and three uncorrelated moves along orthogonal directions.</summary>
public class PrincipalComponentsTests
{
    private static readonly double[] Maturities = [1, 3, 6];
    private static readonly double[] Sizes = [0.003, 0.002, 0.001];
    private static readonly double[][] Directions = [
        [2.0 / 7, 3.0 / 7, 6.0 / 7],
        [6.0 / 7, 2.0 / 7, -3.0 / 7],
        [-3.0 / 7, 6.0 / 7, -2.0 / 7],
    ];
    private static readonly int[][] Signs = [[1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheMovesAreRecoveredFromForwardOrZeroRates(bool asZeroRates)
    {
        static double Forward(int date, int i) =>
            0.02 + 0.0007 * date + Enumerable.Range(0, 3).Sum(k => Sizes[k] * Directions[k][i] * Signs[k][..date].Sum());
        double[] CurveOn(int date)
        {
            double[] f = [Forward(date, 0), Forward(date, 1), Forward(date, 2)];
            return asZeroRates ? [f[0], (f[0] + 2 * f[1]) / 3, (f[0] + 2 * f[1] + 3 * f[2]) / 6] : f;
        }
        var components = PrincipalComponents.Of(
            Maturities,
            [.. Enumerable.Range(0, 5).Select(CurveOn)],
            asZeroRates,
            dt: 1.0 / 12,
            factors: 2
        );

        // A move of ±s has the sample variance 4s²/3 a month, which is (4s)² a year.
        Assert.Equal(asZeroRates ? [0.5, 2, 4.5] : Maturities, components.Tenors);
        Assert.Equal(4, components.Changes);
        Check.AllNear([9.0 / 14, 4.0 / 14], components.Explained, 1e-12);
        for (int k = 0; k < 2; k++)
            Check.AllNear(Directions[k].Select(loading => 4 * Sizes[k] * loading), components.Volatilities[k], 1e-14);
    }

    [Fact]
    public void TooFewOrUnchangingCurvesAreRefused()
    {
        Check.Refused(() => PrincipalComponents.Of(Maturities, Directions, false, 1, 2), "4 complete curves", "there are 3");
        Check.Refused(() => PrincipalComponents.Of(Maturities, [Sizes, Sizes, Sizes], false, 1, 1), "never change");
        Check.Refused(() => PrincipalComponents.Of(Maturities, Directions, false, 1, 4), "factors must be");
    }
}

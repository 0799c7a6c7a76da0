namespace RateHpc.Tests;

public class LeastSquaresTests
{
    [Fact]
    public void ItFollowsRosenbrocksValleyToItsEnd()
    {
        var fit = new LeastSquares(Valley, [new(-5, 5, 1), new(-5, 5, 1)]).From([-1.2, 1]);
        Check.AllNear([1, 1], fit.Point, 1e-12);
        Assert.True(fit.HasSettled);
        Assert.False(
            new LeastSquares(Valley, [new(-5, 5, 1), new(-5, 5, 1)]) { MostSteps = 2 }
                .From([-1.2, 1])
                .HasSettled
        );
    }

    [Fact]
    public void ItLandsOnABoundAndSolvesTheRest()
    {
        var fit = new LeastSquares(Valley, [new(-5, 0.5, 1), new(-5, 5, 1)]).From([-1.2, 1]);
        Assert.Equal(0.5, fit.Point[0]);
        Check.Near(0.25, fit.Point[1], 1e-8);
    }

    [Fact]
    public void ItStepsBackFromWhereThereIsNoNumber() =>
        Check.Near(0.01, new LeastSquares(p => [Math.Log(100 * p[0])], [new(-5, 5, 1)]).From([3]).Point[0], 1e-12);

    private static double[] Valley(double[] p) => [10 * (p[1] - p[0] * p[0]), 1 - p[0]];
}

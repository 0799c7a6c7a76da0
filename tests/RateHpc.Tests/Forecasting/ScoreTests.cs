using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public class ScoreTests
{
    [Fact]
    public void ScoresAreMeansOverTheOutcomes()
    {
        Outcome[] outcomes =
        [
            new(Last: 1, Forecast: 2, Lower: 1, Upper: 5, Crps: 0.5, Actual: 5),
            new(Last: 4, Forecast: 3, Lower: 2.5, Upper: 4, Crps: 1.5, Actual: 2),
            new(Last: 6, Forecast: 4, Lower: 3, Upper: 5, Crps: 4, Actual: 6),
        ];
        var score = BacktestScore.Of(7, 1, outcomes);
        Assert.Equal((7, 3, null, null), (score.Horizon, score.Count, score.DieboldMariano, score.PValue));
        Check.AllNear(
            [Math.Sqrt(14.0 / 3), 2, 2, 1.0 / 3, Math.Sqrt(20.0 / 3)],
            [score.Rmse.Value, score.Mae.Value, score.Crps.Value, score.Coverage.Value, score.RandomWalkRmse.Value],
            1e-15
        );
        Assert.Equal((0, null), BacktestScore.Of(1, 1, []) is var none ? (none.Count, none.Rmse) : default);
    }

    /// <summary>At a horizon of one the corrected statistic is the paired t statistic.</summary>
    [Fact]
    public void DieboldMarianoIsThePairedTestAtOneStep() => HasStatistic(2.5 / Math.Sqrt(49.0 / 3 / 4), 1, 1, [3, -1, 8, 0]);

    /// <summary>
    /// About their mean of 2 the losses have products that sum to 28, 18 and 4 at lags 0, 1 and 2. Three forecasts overlap, and the
    /// small-sample factor is (8 + 1 − 6 + 6/8)/8.
    /// </summary>
    [Theory]
    [InlineData(3, 1)]
    [InlineData(11, 5)]
    [InlineData(15, 5)]
    public void DieboldMarianoCountsEachOverlapTwice(int horizon, int every) =>
        HasStatistic(2 / Math.Sqrt((28 + 2 * 18 + 2 * 4) / 64.0) * Math.Sqrt(3.75 / 8), horizon, every, [4, 5, 3, 2, 2, 0, -1, 1]);

    /// <summary>The products sum to 24 and −20, so the plain variance is negative and lag 1 gets Bartlett's half.</summary>
    [Fact]
    public void DieboldMarianoTapersAVarianceThatIsNegative() =>
        HasStatistic(1 / Math.Sqrt((24 - 20) / 36.0) * Math.Sqrt((3 + 2.0 / 6) / 6), 2, 1, [3, -1, 3, -1, 3, -1]);

    [Fact]
    public void DieboldMarianoNeedsMoreThanTwoOverlapsAndSomeSpread()
    {
        Assert.Null(ScoreOf(2, 1, [3, -1, 8, 0]).DieboldMariano);
        Assert.NotNull(ScoreOf(2, 1, [3, -1, 8, 0, 0]).DieboldMariano);
        Assert.Null(ScoreOf(1, 1, [3, 3, 3, 3]).DieboldMariano);
    }

    /// <summary>The random walk's squared error is always 1, and the model's exceeds it by the loss.</summary>
    private static BacktestScore ScoreOf(int horizon, int every, double[] losses) =>
        BacktestScore.Of(horizon, every, [.. losses.Select(loss => new Outcome(1, Math.Sqrt(1 + loss), 0, 0, 0, 0))]);

    private static void HasStatistic(double expected, int horizon, int every, double[] losses)
    {
        var score = ScoreOf(horizon, every, losses);
        Check.Relative(expected, score.DieboldMariano, 1e-13);
        Check.Near(2 * StudentT.CDF(0, 1, losses.Length - 1, -expected), score.PValue, 1e-10);
    }
}

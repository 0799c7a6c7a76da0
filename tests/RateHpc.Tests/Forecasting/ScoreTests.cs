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
        var score = ScoreOf(7, 1, outcomes);
        Assert.Equal((7, 3, null, null), (score.Horizon, score.Count, score.SquaredErrorTest.Statistic, score.SquaredErrorTest.PValue));
        Check.AllNear(
            [Math.Sqrt(14.0 / 3), 2, 2, 1.0 / 3, Math.Sqrt(20.0 / 3)],
            [score.Rmse.Value, score.Mae.Value, score.Crps.Value, score.Coverage.Value, score.RandomWalkRmse.Value],
            1e-15
        );
        Assert.Equal((0, null), ScoreOf(1, 1, Array.Empty<Outcome>()) is var none ? (none.Count, none.Rmse) : default);
    }

    /// <summary>The CRPS is the integral of the squared distance between the forecast's distribution function and the outcome's.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.004)]
    [InlineData(-0.03)]
    public void TheRandomWalksCrpsIsItsIntegral(double change)
    {
        var law = new Normal(0, 0.003);
        double Integral(Func<double, double> share, double from, double to) =>
            MathNet.Numerics.Integrate.GaussLegendre(x => Math.Pow(share(law.CumulativeDistribution(x)), 2), from, to, 256);
        Check.Relative(Integral(p => p, -0.06, change) + Integral(p => 1 - p, change, 0.06), new RandomWalk(0.003).Crps(change), 1e-12);
        Check.Near(law.CumulativeDistribution(change), new RandomWalk(0.003).Pit(change), 1e-15);
        Assert.Equal((Math.Abs(change), change == 0 ? 0.5 : change > 0 ? 1 : 0), (new RandomWalk(0).Crps(change), new RandomWalk(0).Pit(change)));
    }

    /// <summary>A 90% band reaches 1.645 deviations, and one of no width holds no change.</summary>
    [Fact]
    public void TheRandomWalksBandIsNormal()
    {
        (double Change, double Deviation)[] cases = [(3.28, 2), (-3.28, 2), (3.3, 2), (0, 0), (1e-9, 0)];
        var score = ScoreOf(1, 1, cases.Select(one => new Outcome(1, 0, 0, 0, 0, 1 + one.Change, new(one.Deviation))));
        Assert.Equal(0.6, score.RandomWalkCoverage);
    }

    /// <summary>The outcome at origin i is i + 1 above every forecast. CIR fails at origin 1, the trend at 2, and CKLS at all.</summary>
    [Fact]
    public void ModelsAreScoredWhereAllHaveAForecast()
    {
        ForecastModel[] models = [ForecastModel.Trend, ForecastModel.Ckls, ForecastModel.Cir, ForecastModel.Vasicek];
        static bool Fails(ForecastModel model, int origin) => (model, origin) is (ForecastModel.Cir, 1) or (ForecastModel.Trend, 2) or (ForecastModel.Ckls, _);
        var scores = new Scoring(models, [1], 1, 0.9).Of(
            from origin in Enumerable.Range(0, 4)
            from model in models
            select (model, 1, Fails(model, origin) ? null : new Outcome(0, 0, 0, 0, 0, origin + 1))
        );
        Assert.Equal([(2, 1, 2.5), (0, 4, null), (2, 1, 2.5), (2, 0, 2.5)], scores.Select(score => (score.Count, score.Failed, score.Mae)));
        Assert.Equal(
            [
                "1 forecast of trend failed and is not scored; the rows' status and reason say why. No model is scored there, nor the random walk, so that all are compared on the same outcomes.",
                "4 forecasts of ckls failed and are not scored; the rows' status and reason say why. The other models are compared without it.",
            ],
            Scoring.Unscored(scores).Take(2).Select(notice => notice.Message)
        );
        Assert.Equal(3, Scoring.Unscored(scores).Length);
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
        HasStatistic(1 / Math.Sqrt((24 - 20) / 36.0) * Math.Sqrt((3 + 2.0 / 6) / 6), 2, 1, [3, -1, 3, -1, 3, -1], tapered: true);

    [Fact]
    public void DieboldMarianoNeedsMoreThanTwoOverlapsAndSomeSpread()
    {
        static void NotGiven(DieboldMariano test, string note) => Assert.Equal((null, null, note), (test.Statistic, test.PValue, test.Note));
        NotGiven(ScoreOf(2, 1, [3, -1, 8, 0]).SquaredErrorTest, "it needs more than 4 origins at this horizon, and has 4");
        Assert.NotNull(ScoreOf(2, 1, [3, -1, 8, 0, 0]).SquaredErrorTest.Statistic);
        NotGiven(ScoreOf(1, 1, [0.1, 0.1, 0.1]).CrpsTest, "the gap to the random walk never varies");
        NotGiven(ScoreOf(1, 1, [0, 0, 0]).SquaredErrorTest, "the model's losses are the random walk's");
        NotGiven(ScoreOf(1, 1, Array.Empty<Outcome>()).CrpsTest, "no forecast was scored");
    }

    /// <summary>The random walk's squared error and CRPS are always 1. The model's exceed them by the loss, and by minus a tenth of it.</summary>
    private static BacktestScore ScoreOf(int horizon, int every, double[] losses) =>
        ScoreOf(horizon, every, losses.Select(loss => new Outcome(1, Math.Sqrt(1 + loss), 0, 0, 1 - loss / 10, 0, new(0))));

    private static BacktestScore ScoreOf(int horizon, int every, IEnumerable<Outcome> outcomes) =>
        new Scoring([ForecastModel.Cir], [horizon], every, 0.9).Of(outcomes.Select(outcome => (ForecastModel.Cir, horizon, outcome)))[0];

    private static void HasStatistic(double expected, int horizon, int every, double[] losses, bool tapered = false)
    {
        var score = ScoreOf(horizon, every, losses);
        foreach (var (test, sign) in new[] { (score.SquaredErrorTest, 1), (score.CrpsTest, -1) })
        {
            Check.Relative(sign * expected, test.Statistic, 1e-13);
            Check.Near(2 * StudentT.CDF(0, 1, losses.Length - 1, -expected), test.PValue, 1e-10);
            Assert.Equal(tapered, test.Note?.Contains("Bartlett", StringComparison.Ordinal) ?? false);
        }
    }
}

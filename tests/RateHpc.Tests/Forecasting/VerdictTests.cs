namespace RateHpc.Tests;

/// <summary>The random walk always errs by 1 and has a CRPS of 1, so a model's losses are also its ratios to the walk's.</summary>
public class VerdictTests
{
    private const double Clear = 0.01;
    private const double Noisy = 0.7;

    [Theory]
    [InlineData(0.8, Clear, 0.9, Clear, true, "trend beats the random walk: its lead is significant in both CRPS and RMSE")]
    [InlineData(0.8, Clear, 0.99, Noisy, true, "trend beats the random walk in CRPS, where its lead is significant. Its mean is not significantly better than no change")]
    [InlineData(0.8, Clear, 1.2, Clear, true, "trend beats the random walk in CRPS, where its lead is significant. Its mean is not significantly better than no change")]
    [InlineData(0.99, Noisy, 0.9, Clear, false, "trend leads the random walk: significantly in RMSE, but not in CRPS")]
    [InlineData(0.99, Noisy, 0.99, Noisy, false, "trend leads the random walk, but the lead is not significant")]
    [InlineData(0.5, 0, 1, 0, false, "trend leads the random walk, but the lead cannot be tested")]
    [InlineData(1.2, Clear, 1.2, Clear, false, "trend does not beat the random walk in CRPS")]
    [InlineData(1, 0, 1, 0, false, "trend does not beat the random walk in CRPS")]
    [InlineData(1.2, Clear, 0.9, Clear, false, "trend does not beat the random walk in CRPS, though its RMSE is significantly lower")]
    public void TheLeadSaysWhatTheTestsShow(double crps, double crpsNoise, double squared, double squaredNoise, bool beats, string lead)
    {
        var verdict = VerdictOf(1, (ForecastModel.Trend, Losses(crps, crpsNoise, squared, squaredNoise)));
        Assert.Equal((ForecastModel.Trend, beats, $"1 observation ahead, {lead}."), (verdict.Best, verdict.BeatsRandomWalk, verdict.Lead));
    }

    [Fact]
    public void TheBestModelHasTheLowestCrpsWhateverItsRmse()
    {
        var verdict = VerdictOf(
            1,
            (ForecastModel.Cir, Losses(2.5, Clear, 0.25, Clear)),
            (ForecastModel.Ckls, _ => null),
            (ForecastModel.Vasicek, Losses(0.875, Clear, 0.81, Clear))
        );
        Assert.Equal(ForecastModel.Vasicek, verdict.Best);
        Assert.Equal(
            """
            1 observation ahead, vasicek is the best model, and beats the random walk: its lead is significant in both CRPS and RMSE.
            cir: CRPS 2.5 times the random walk's (significant, p < 0.001); RMSE 50.0% below the random walk's (significant, p < 0.001). Its 90% band is too wide: it held 100% of outcomes (95% interval 96.4% to 100%).
            ckls has no forecast to score.
            vasicek: CRPS 12.5% below the random walk's (significant, p < 0.001); RMSE 10.0% below the random walk's (significant, p < 0.001). Its 90% band is too wide: it held 100% of outcomes (95% interval 96.4% to 100%).
            The random walk's 90% band is too narrow: it held 0% of outcomes (95% interval 0% to 3.6%).
            """.ReplaceLineEndings("\n"),
            verdict.ToString()
        );
    }

    [Fact]
    public void ABestModelThatLosesIsNotCalledAWinner()
    {
        var verdict = VerdictOf(60, (ForecastModel.Cir, Losses(1.2, Clear, 1.2, Clear)), (ForecastModel.Trend, Losses(1.1, Clear, 1.3, Clear)));
        Assert.Equal("60 observations ahead, no model beats the random walk in CRPS, and trend comes nearest.", verdict.Lead);
        Assert.Equal("The Diebold-Mariano test for cir and trend is not given: it needs more than 120 origins at this horizon, and has 100.", verdict.Details[^1]);
        Assert.Equal(4, verdict.Details.Length);
    }

    [Fact]
    public void ANoteOnOneLossNamesIt()
    {
        var verdict = VerdictOf(2, (ForecastModel.Cir, Losses(0.9, Clear, 1, 0)));
        Assert.StartsWith("The Diebold-Mariano test of CRPS for cir is approximate: it uses Bartlett weights", verdict.Details[^2], StringComparison.Ordinal);
        Assert.Equal("The Diebold-Mariano test of RMSE for cir is not given: the model's losses are the random walk's.", verdict.Details[^1]);
    }

    [Fact]
    public void NothingScoredGivesNoBestModel()
    {
        var verdict = VerdictOf(5, (ForecastModel.Cir, _ => null));
        Assert.Equal((null, false, "5 observations ahead, no forecast could be scored."), (verdict.Best, verdict.BeatsRandomWalk, verdict.ToString()));
    }

    /// <summary>The losses alternate about their means.</summary>
    private static Func<int, Outcome> Losses(double crps, double crpsNoise, double squared, double squaredNoise) => origin =>
    {
        int sign = origin % 2 == 0 ? 1 : -1;
        return new(Last: 1, Math.Sqrt(squared + sign * squaredNoise), Lower: -1, Upper: 1, crps + sign * crpsNoise, Actual: 0, new(0));
    };

    private static BacktestVerdict VerdictOf(int horizon, params (ForecastModel Name, Func<int, Outcome> At)[] models)
    {
        var rows = from origin in Enumerable.Range(0, 100) from model in models select (model.Name, horizon, model.At(origin));
        return BacktestVerdict.Of(new Scoring([.. models.Select(model => model.Name)], [horizon], 1, 0.9).Of(rows), 0.9).Single();
    }
}

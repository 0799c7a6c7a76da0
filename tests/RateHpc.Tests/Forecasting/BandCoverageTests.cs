using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public class BandCoverageTests
{
    /// <summary>With k of k inside, Clopper and Pearson's lower end is 0.025^(1/k). Forty forecasts that overlap by five count as eight.</summary>
    [Fact]
    public void FewOutcomesCountOncePerOverlap()
    {
        var all = BandCoverage.Of([.. Enumerable.Repeat(true, 40)], 5, 0.9);
        Check.AllNear([1, Math.Pow(0.025, 1.0 / 8), 1], [all.Share, all.Lower, all.Upper], 1e-6);
        var none = BandCoverage.Of(new bool[3], 60, 0.9);
        Assert.Equal((0, 0, 0.975, BandFinding.Unclear), (none.Share, none.Lower, none.Upper, none.Finding));
    }

    /// <summary>The ends are where 7 or more of 9, and 7 or fewer, have a chance of 2.5%.</summary>
    [Fact]
    public void TheIntervalInvertsTheBinomialLaw()
    {
        var band = BandCoverage.Of([true, true, false, true, true, true, false, true, true], 1, 0.9);
        Check.AllNear([0.025, 0.025], [1 - Binomial.CDF(band.Lower, 9, 6), Binomial.CDF(band.Upper, 9, 7)], 2e-6);
    }

    [Theory]
    [InlineData(0.9, 10_000, 8_600, BandFinding.TooNarrow)]
    [InlineData(0.9, 10_000, 8_750, BandFinding.Holds)]
    [InlineData(0.9, 10_000, 9_250, BandFinding.Holds)]
    [InlineData(0.9, 10_000, 9_400, BandFinding.TooWide)]
    [InlineData(0.99, 10_000, 9_750, BandFinding.TooNarrow)]
    [InlineData(0.9, 100, 86, BandFinding.Unclear)]
    [InlineData(0.9, 100, 94, BandFinding.Unclear)]
    [InlineData(0.9, 20, 18, BandFinding.Unclear)]
    [InlineData(0.9, 20, 8, BandFinding.TooNarrow)]
    public void AFindingNeedsAGapThatMattersAndEnoughOutcomes(double level, int n, int hits, BandFinding expected)
    {
        bool[] evenlySpread = [.. Enumerable.Range(0, n).Select(t => (t + 1) * hits / n > t * hits / n)];
        Assert.Equal(expected, BandCoverage.Of(evenlySpread, 1, level).Finding);
    }

    [Theory]
    [InlineData(1000, BandFinding.Holds)]
    [InlineData(50, BandFinding.Holds)]
    [InlineData(5, BandFinding.TooWide)]
    public void ABandIsNotTooWideForHoldingARateThatSeldomMoves(int movesEvery, BandFinding expected)
    {
        var outcomes = Enumerable.Range(1, 500).Select(t => new Outcome(0, 0, -1, 1, 0, t % movesEvery == 0 ? 0.5 : 0, new(1)));
        var score = BacktestScore.Of([.. outcomes], 1, 0.9);
        Assert.Equal((expected, expected), (score.Band.Finding, score.RandomWalkBand.Finding));
    }

    /// <summary>
    /// A true 90% band for sums of normal steps. The interval is built to cover 95% or a little more, and one that took the outcomes
    /// as independent would cover under 80% from an overlap of five on.
    /// </summary>
    [Theory]
    [InlineData(500, 1)]
    [InlineData(500, 5)]
    [InlineData(500, 60)]
    [InlineData(5000, 20)]
    public void TheIntervalCoversTheLevelOfATrueBand(int n, int overlap)
    {
        const int Histories = 400;
        var normal = new Normal(0, 1, new Random(overlap));
        int covered = 0;
        for (int history = 0; history < Histories; history++)
        {
            double[] walk = new double[n + overlap];
            for (int t = 1; t < walk.Length; t++)
                walk[t] = walk[t - 1] + normal.Sample();
            bool[] inside = [.. Enumerable.Range(0, n).Select(t => Math.Abs(walk[t + overlap] - walk[t]) <= 1.6448536 * Math.Sqrt(overlap))];
            var band = BandCoverage.Of(inside, overlap, 0.9);
            covered += band.Lower <= 0.9 && 0.9 <= band.Upper ? 1 : 0;
        }
        Assert.InRange(covered / (double)Histories, 0.95 - Check.Sigmas * Math.Sqrt(0.95 * 0.05 / Histories), 1);
    }

    /// <summary>Misses in runs of 20 make 2,000 outcomes worth about 100, though no two forecasts overlap.</summary>
    [Fact]
    public void RunsOfMissesWidenTheInterval()
    {
        var spread = BandCoverage.Of([.. Enumerable.Range(0, 2000).Select(t => t % 10 != 5)], 1, 0.9);
        var inRuns = BandCoverage.Of([.. Enumerable.Range(0, 2000).Select(t => t / 20 % 10 != 5)], 1, 0.9);
        Check.Relative(2 * 1.96 * Math.Sqrt(0.09 / 2000), spread.Upper - spread.Lower, 0.05);
        Check.Relative(2 * 1.96 * Math.Sqrt(0.09 / 100), inRuns.Upper - inRuns.Lower, 0.15);
    }
}

namespace RateHpc.Cli.Tests;

public class ThinningTests
{
    /// <summary>3,000 points make stretches of five.</summary>
    [Fact]
    public void EachStretchKeepsItsLowestAndHighestFromLeftToRight()
    {
        double?[] start = [3, 9, 4, -2, 5, null, 1, null, 7, 2, null, null, null, null, null];
        var points = Enumerable.Range(0, 3000).Select(i => ((double)i, i < start.Length ? start[i] : 0)).ToArray();
        var kept = Thinning.Extremes(points).ToArray();
        Assert.Equal(1200, kept.Length);
        Assert.Equal([(1, 9), (3, -2), (6, 1), (8, 7), (10, null), (10, null), (15, 0), (15, 0)], kept[..8]);
    }
}

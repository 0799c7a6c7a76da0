namespace RateHpc.Tests;

public class TimeGridTests
{
    [Theory]
    [InlineData(new[] { 1.0, 4 }, 4, new[] { 0.0, 1, 2, 3, 4 })]
    [InlineData(new[] { 0.0, 3, 4 }, 3, new[] { 0, 1.5, 3, 4 })]
    [InlineData(new[] { 1.0, 2 }, 3, new[] { 0, 0.5, 1, 2 })]
    [InlineData(new[] { 0.125, 0.25, 4.25 }, 1, new[] { 0, 0.125, 0.25, 4.25 })]
    [InlineData(new[] { 0.125, 0.25, 4.25 }, 6, new[] { 0, 0.125, 0.25, 1.25, 2.25, 3.25, 4.25 })]
    [InlineData(new[] { 0.0 }, 5, new[] { 0.0 })]
    public void StepsLandOnEveryDateAndTheLongestIsShortest(double[] dates, int steps, double[] times)
    {
        var grid = TimeGrid.Over(dates, steps);
        Assert.Equal(times, grid.Times);
        Assert.Equal(dates, grid.ObservedSteps.Select(step => times[step]));
        Assert.Equal(times.Zip(times.Skip(1), (start, end) => end - start), grid.PerStep(length => length));
    }

    [Fact]
    public void RefiningSplitsEveryStep() => Assert.Equal([0, 0.5, 1, 2.5, 4], TimeGrid.Over([1, 4], 2).Refine(2).Times);
}

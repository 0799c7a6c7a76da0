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
        var grid = TimeGrid.Over(dates, steps, Intervals.One);
        Assert.Equal(times, grid.Times);
        Assert.Equal(dates, grid.ObservedSteps.Select(step => times[step]));
        Assert.Equal(times.Zip(times.Skip(1), (start, end) => end - start), grid.PerStep(length => length));
    }

    [Fact]
    public void RefiningSplitsEveryStep() => Assert.Equal([0, 0.5, 1, 2.5, 4], TimeGrid.Over([1, 4], 2, Intervals.One).Refine(2).Times);

    /// <summary>One change is on a date but for rounding, and one lies after the last.</summary>
    [Fact]
    public void StepsLandOnChangesWhereNothingIsObserved()
    {
        var grid = TimeGrid.Over([2, 4], 4, new([0.5, 2 + 1e-13, 7])).Refine(2);
        Assert.Equal([0, 0.25, 0.5, 1.25, 2, 2.5, 3, 3.5, 4], grid.Times);
        Assert.Equal([4, 8], grid.ObservedSteps);
    }

    [Fact]
    public void EqualStepsAreSplitOnlyWhereTheyHoldAChange()
    {
        var uniform = TimeGrid.Uniform(4, [0, 2, 4]);
        var grid = uniform.SplitAt(new([0.25, 0.5, 3, 3.5]));
        Assert.Equal([0, 0.25, 0.5, 1, 2, 3, 3.5, 4], grid.Times);
        Assert.Equal([0, 4, 7], grid.ObservedSteps);
        Assert.Same(uniform, uniform.SplitAt(new([1, 4, 5])));
    }

    [Fact]
    public void ASpanOfTimeIsSharedAmongItsIntervals()
    {
        var intervals = new Intervals([1, 3]);
        Assert.Equal([(0, 0.5), (1, 2.0), (2, 4.0)], intervals.Between(0.5, 7));
        Assert.Equal([(1, 2.0)], intervals.Between(1, 3));
        Assert.Equal([(1, 0.0)], intervals.Between(1, 1));
    }
}

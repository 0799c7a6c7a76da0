namespace RateHpc.Tests;

public class PathStateTests
{
    public static TheoryData<string> Models => Zoo.Names;

    /// <summary>The copy first goes its own way to the end, so that anything left outside its arena would be stale.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void ACopyOfABlockStepsAsTheBlockDoesUnderEveryScheme(string name)
    {
        var model = Zoo.Models[name];
        var grid = TimeGrid.Over([2.5], 10, model.Intervals);
        foreach (var scheme in model.Schemes.Where(scheme => scheme is { IsSound: true, IsDirect: false, Factors: > 0, Extrapolates: null }))
        {
            using var arena = new Arena();
            var plan = scheme.Plan(new(grid, [new(2.5, [3])], new()));
            var (original, copy) = (PathState.Of<Lanes64>(plan, arena, default), PathState.Of<Lanes64>(plan, arena, default));
            var increments = arena.Rows(scheme.Factors);
            var snapshot = new Snapshot(arena, 1);
            double[] Walk(PathState state, int from, int to, double size)
            {
                for (int step = from; step < to; step++)
                {
                    for (int factor = 0; factor < scheme.Factors; factor++)
                        increments[factor].Fill<Lanes64>(size * (step % 3 + factor - 0.8), 16);
                    state.Kernel.Advance(step, increments);
                }
                state.Kernel.Observe(0, snapshot);
                return [snapshot.Rate.First(1)[0], snapshot.Discount.First(1)[0], snapshot.Bond(0).First(1)[0]];
            }
            original.Kernel.Start(new(0, 0, 0, 1));
            copy.Kernel.Start(new(0, 0, 0, 1));
            double[] elsewhere = Walk(copy, 0, 10, size: -0.4);
            Walk(original, 0, 2, size: 0.7);
            copy.CopyFrom(original);
            double[] ofCopy = Walk(copy, 2, 10, size: 0.5);
            Assert.Equal(Walk(original, 2, 10, size: 0.5), ofCopy);
            Assert.NotEqual(elsewhere, ofCopy);
        }
    }
}

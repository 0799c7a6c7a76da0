namespace RateHpc.Tests;

public class PathRowTests
{
    [Fact]
    public void RowsAreCopiedPathByPathUpToAValueThatIsNotFinite()
    {
        using var arena = new Arena();
        var rows = arena.Rows(3);
        new double[] { 1, 2, 3 }.CopyTo(rows[1].First(3));
        new[] { 4, 5, double.NaN }.CopyTo(rows[2].First(3));
        double[] target = new double[8];
        Assert.Null(rows.Slice(1, 2).CopyByPath<Lanes64>(target, distance: 3, paths: 2));
        Assert.Equal([1, 4, 0, 2, 5, 0, 0, 0], target);
        Assert.Equal(2, rows.Slice(1, 2).CopyByPath<Lanes64>(target, distance: 3, paths: 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => rows.CopyByPath<Lanes64>(target, distance: 3, paths: 3));
    }

#if DEBUG
    /// <summary>The test runner turns a failed assertion into an exception.</summary>
    [Fact]
    public void ADebugBuildChecksRowsAndLanes()
    {
        using var arena = new Arena();
        var rows = arena.Rows(2);
        Action[] misuses =
        [
            () => _ = rows[2],
            () => rows.Slice(1, 2),
            () => rows[0].First(Row.Length + 1),
            () => rows[0].Load<Lanes64>(Row.Length),
            () => rows[0].Fill<Lanes64>(0, lanes: 5),
        ];
        Assert.All(misuses, misuse => Assert.ThrowsAny<Exception>(misuse));
    }
#endif
}

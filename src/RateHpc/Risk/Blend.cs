namespace RateHpc;

/// <summary>A weighted sum of some of a list's numbers, or of as many rows.</summary>
internal sealed class Blend(IEnumerable<(int Index, double Weight)> terms)
{
    private readonly (int Index, double Weight)[] _terms = [.. terms.Where(term => term.Weight != 0)];

    public static Blend Zero { get; } = new([]);

    public static Blend Only(int index) => new([(index, 1)]);

    public double Of(double[] values)
    {
        double sum = 0;
        foreach (var (index, weight) in _terms)
            sum += weight * values[index];
        return sum;
    }

    /// <summary>The rows of the list lie so many apart.</summary>
    [MethodImpl(Kernel)]
    public void Fill<V>(PathRow sum, PathRows rows, int distance, int lanes)
        where V : struct, ILanes<V>
    {
        sum.Fill<V>(0, lanes);
        foreach (var (index, weight) in _terms)
            sum.Add<V>(weight, rows[index * distance], lanes);
    }
}

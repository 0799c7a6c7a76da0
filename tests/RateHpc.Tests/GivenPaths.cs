namespace RateHpc.Tests;

/// <summary>The state of a path at its last date.</summary>
internal sealed record PathEnd(double Rate, double Discount, double[] Bonds);

/// <summary>Drives a model's own kernel with increments that the test chooses.</summary>
internal sealed class GivenPaths(Model model, Scheme scheme, double horizon, int steps, params double[] maturities)
    : IAtWidth<PathEnd[]>
{
    private (int Paths, int Steps, Func<int, int, int, double> Increment) _request;

    public Discretisation Method { get; init; } = new();

    /// <summary>The increment is a function of the path, the step and the factor. Fewer steps than the grid's may be taken.</summary>
    public PathEnd[] Run(int paths, Func<int, int, int, double> increment, int? taken = null)
    {
        _request = (paths, taken ?? steps, increment);
        return VectorWidth.Dispatch(VectorWidth.Fastest, this);
    }

    public PathEnd[] At<V>()
        where V : struct, ILanes<V>
    {
        using var arena = new Arena();
        var spec = model.Spec(scheme);
        var grid = TimeGrid.Over([horizon], steps, model.Intervals);
        var kernel = spec.Plan(new(grid, [new(horizon, maturities)], Method)).Create<V>(arena, new(1));
        var snapshot = new Snapshot(arena, maturities.Length);
        var ends = new List<PathEnd>();
        int factors = spec.Factors;
        var rows = arena.Rows(factors);
        for (int first = 0; first < _request.Paths; first += Row.Length)
        {
            int count = Math.Min(Row.Length, _request.Paths - first);
            kernel.Start(new(0, first, first, count));
            for (int step = 0; step < _request.Steps; step++)
            {
                for (int k = 0; k < factors * count; k++)
                    rows[k / count].First(count)[k % count] = _request.Increment(first + k % count, step, k / count);
                kernel.Advance(step, rows);
            }
            kernel.Observe(0, snapshot);
            for (int lane = 0; lane < count; lane++)
            {
                double[] bonds = new double[maturities.Length];
                for (int slot = 0; slot < bonds.Length; slot++)
                    bonds[slot] = snapshot.Bond(slot).First(count)[lane];
                ends.Add(new(snapshot.Rate.First(count)[lane], snapshot.Discount.First(count)[lane], bonds));
            }
        }
        return [.. ends];
    }
}

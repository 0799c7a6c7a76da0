namespace RateHpc;

/// <summary>
/// Everything that a set of products asks of the paths: the times, and the bonds at each. Products that ask the same share it.
/// </summary>
internal sealed class SharedTimeline
{
    /// <summary>Times that differ by less, in years, differ by rounding alone.</summary>
    private const double SameTime = 1e-12;

    private readonly Dictionary<Product, Placement> _placements = [];

    public SharedTimeline(IEnumerable<Product> products)
    {
        var requests = new List<Request>();
        foreach (var product in products)
        {
            int count = product.Timeline.Length;
            var placement = new Placement(new int[count], new int[count][]);
            if (_placements.TryAdd(product, placement))
                requests.AddRange(product.Timeline.Select((observation, index) => new Request(observation, index, placement)));
        }
        var groups = GroupByTime(requests);
        Require.Within(groups.Count, 1, Limits.Steps / 2, "The number of distinct dates");
        Observations = [.. groups.Select(Merge)];
        Times = Array.ConvertAll(Observations, observation => observation.Time);
        MostBonds = Observations.Max(observation => observation.Maturities.Length);
        Require.Within(MostBonds, 0, Limits.MaturityNodes, "The number of distinct maturities on one date");
    }

    public Observation[] Observations { get; }

    public double[] Times { get; }

    public int MostBonds { get; }

    public Placement PlacementOf(Product product) => _placements[product];

    private static List<List<Request>> GroupByTime(List<Request> requests)
    {
        var groups = new List<List<Request>>();
        foreach (var request in requests.OrderBy(request => request, Comparer<Request>.Create((a, b) => a.Time.CompareTo(b.Time))))
        {
            if (groups.Count == 0 || request.Time - groups[^1][0].Time > SameTime)
                groups.Add([]);
            groups[^1].Add(request);
        }
        return groups;
    }

    /// <summary>The shared observation of a group, which also tells each of its products where to look.</summary>
    private static Observation Merge(List<Request> group, int shared)
    {
        var maturities = new List<double>();
        var slots = new Dictionary<double, int>();
        int SlotOf(double maturity)
        {
            if (slots.TryAdd(maturity, maturities.Count))
                maturities.Add(maturity);
            return slots[maturity];
        }
        foreach (var (own, index, placement) in group)
        {
            placement.Observations[index] = shared;
            placement.BondSlots[index] = Array.ConvertAll(own.Maturities, SlotOf);
        }
        return new(group[0].Time, [.. maturities]);
    }

    /// <summary>For each of a product's own observations: which shared one it is, and the slots of its bonds there.</summary>
    internal sealed record Placement(int[] Observations, int[][] BondSlots);

    private sealed record Request(Observation Own, int Index, Placement Placement)
    {
        public double Time => Own.Time;
    }
}

namespace RateHpc;

/// <summary>
/// The mean, given a path so far, of the discounted max(exercise, waiting) on the next date. A copy of the block is stepped there once
/// for each node along the passage's direction. The normals across that direction are drawn once a round, and mirrored from node to node.
/// </summary>
internal sealed class Fan<V>(Arena arena, StreamKey key, int mostPieces, int rounds, IReadOnlyList<Course> courses)
    where V : struct, ILanes<V>
{
    private readonly ShiftedNodes<V> _nodes = new(arena, key, rounds * Effort.NodesPerRound);
    private readonly KeyedNormals<V> _normals = new(arena, key, StreamUse.Across, courses.Max(course => course.MostNormals));
    private readonly Snapshot _snapshot = new(arena, courses.Max(course => course.MostBonds));
    private readonly Prospects<V> _prospects = new(arena, mostPieces);
    private readonly PathRows _increments = arena.Rows(courses[0].Factors);
    private readonly Dictionary<PathPlan, PathState> _copies = courses
        .Select(course => course.Plan)
        .Distinct()
        .ToDictionary(plan => plan, plan => PathState.Of<V>(plan, arena, key));
    private PathBlock _block;

    public void Start(PathBlock block)
    {
        _block = block;
        _nodes.Start(block);
        foreach (var copy in _copies.Values)
            copy.Kernel.Start(block);
    }

    /// <summary>The paths stand on the date before this one, or today. The fit is this date's.</summary>
    [MethodImpl(Kernel)]
    public void FillMean(PathRow mean, PathState paths, Course course, int date, WaitingFit? fit)
    {
        int lanes = _block.Lanes;
        var passage = course.Passages[date];
        var copy = _copies[course.Plan];
        mean.Fill<V>(0, lanes);
        _normals.Start(_block, stream: date);
        for (int round = 0; round < rounds; round++)
        {
            var across = NormalsAcross(passage.Direction);
            for (int turn = 0; turn < Effort.NodesPerRound; turn++)
            {
                int node = turn * rounds + round;
                copy.CopyFrom(paths);
                Advance(copy.Kernel, passage, course.Stride, _nodes.Places[node], across, sign: turn % 2 == 0 ? 1 : -1);
                copy.Kernel.Observe(passage.Observation, _snapshot);
                _prospects.Read(course.Product.Choices[date], _snapshot, passage.BondSlots, lanes);
                _prospects.Apply(fit, lanes);
                AddNode(mean, _nodes.Weights[node]);
            }
        }
    }

    /// <summary>z − (z·d)d, for fresh normals z.</summary>
    [MethodImpl(Kernel)]
    private PathRows NormalsAcross(double[] direction)
    {
        var normals = _normals.Next(direction.Length);
        var along = _snapshot.Scratch;
        along.Fill<V>(0, _block.Lanes);
        along.AddSum<V>(1, direction, normals, _block.Lanes);
        for (int k = 0; k < direction.Length; k++)
            normals[k].Add<V>(-direction[k], along, _block.Lanes);
        return normals;
    }

    /// <summary>As on the path itself, a long step's increment is the sum of the short ones over the root of their number.</summary>
    [MethodImpl(Kernel)]
    private void Advance(PathKernel kernel, Passage passage, int stride, PathRow place, PathRows across, int sign)
    {
        int lanes = _block.Lanes;
        int factors = _increments.Count;
        double scale = 1 / Math.Sqrt(stride);
        for (int step = 0; step < passage.Steps; step += stride)
        {
            for (int factor = 0; factor < factors; factor++)
            {
                double along = 0;
                for (int part = step; part < step + stride; part++)
                    along += passage.Direction[part * factors + factor];
                _increments[factor].Set<V>(scale * along, place, 0, lanes);
                for (int part = step; part < step + stride; part++)
                    _increments[factor].Add<V>(scale * sign, across[part * factors + factor], lanes);
            }
            kernel.Advance((passage.FirstStep + step) / stride, _increments);
        }
    }

    [MethodImpl(Kernel)]
    private void AddNode(PathRow mean, PathRow weight)
    {
        var (now, waiting, discount) = (_prospects.Now, _prospects.Waiting, _snapshot.Discount);
        for (nint i = 0, lanes = _block.Lanes; i < lanes; i += V.Count)
        {
            V value = V.Max(now.Load<V>(i), waiting.Load<V>(i)) * discount.Load<V>(i);
            mean.Store(V.Fma(value, weight.Load<V>(i), mean.Load<V>(i)), i);
        }
    }
}

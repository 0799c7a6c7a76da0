namespace RateHpc;

/// <summary>One block of the states that a rule is trained on. It keeps the paths as they stood on a few dates, in a stack.</summary>
internal sealed class TrainingBlock<V>
    where V : struct, ILanes<V>
{
    /// <summary>Normals are widened, so that the fit also holds where few pricing paths go.</summary>
    private const double Widening = 1.3;

    private readonly Course _course;
    private readonly PathBlock _block;
    private readonly PathState[] _stack;
    private readonly KeyedNormals<V> _normals;
    private readonly Snapshot _snapshot;
    private readonly Fan<V> _fan;

    /// <summary>All the paths of the stack begin today.</summary>
    public TrainingBlock(Course course, int pieces, int index, int depth, StreamKey key, Arena arena)
    {
        _course = course;
        _block = new(Replicate: 0, Offset: index * Row.Length, First: index * Row.Length, Row.Length);
        _stack = [.. Enumerable.Range(0, depth).Select(_ => PathState.Of<V>(course.Plan, arena, key))];
        _normals = new(arena, key, StreamUse.Increments, course.MostNormals);
        _snapshot = new(arena, course.MostBonds);
        _fan = new(arena, key, pieces, rounds: 1, [course]);
        Prospects = new(arena, pieces);
        _fan.Start(_block);
        foreach (var paths in _stack)
            paths.Kernel.Start(_block);
    }

    public Prospects<V> Prospects { get; }

    /// <summary>Takes a copy of the paths below this place, which stand on one date or today (−1), to a later date.</summary>
    public void Push(int place, int from, int to)
    {
        _stack[place].CopyFrom(_stack[place - 1]);
        for (int date = from + 1; date <= to; date++)
        {
            var passage = _course.Passages[date];
            _normals.Start(_block, stream: date);
            var normals = _normals.Next(passage.Steps * _course.Factors);
            for (int row = 0; row < normals.Count; row++)
                normals[row].Set<V>(Widening, normals[row], 0, Row.Length);
            for (int step = 0; step < passage.Steps; step++)
                _stack[place].Kernel.Advance(passage.FirstStep + step, normals.Slice(step * _course.Factors, _course.Factors));
        }
    }

    /// <summary>Reads the variables of the paths that stand on a date, and measures what waiting is worth under the next date's fit.</summary>
    [MethodImpl(Kernel)]
    public void Measure(int place, int date, WaitingFit? next)
    {
        var passage = _course.Passages[date];
        var waiting = Prospects.Waiting;
        _stack[place].Kernel.Observe(passage.Observation, _snapshot);
        Prospects.Read(_course.Product.Choices[date], _snapshot, passage.BondSlots, Row.Length);
        _fan.FillMean(waiting, _stack[place], _course, date + 1, next);
        for (nint i = 0; i < Row.Length; i += V.Count)
            waiting.Store(waiting.Load<V>(i) / V.Max(1e-300, _snapshot.Discount.Load<V>(i)), i);
    }
}

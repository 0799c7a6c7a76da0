namespace RateHpc;

/// <summary>
/// The order in which a Brownian bridge halves a time grid. Rank 0 spans the whole grid and later ranks ever shorter
/// spans, so the first Sobol dimensions carry most of the variance.
/// </summary>
internal sealed class BrownianBridge
{
    public BrownianBridge(ReadOnlySpan<double> times)
    {
        int steps = times.Length - 1;
        var splits = new List<(int From, int To, Split Split)>();
        var spans = new Queue<(int From, int To)>([(0, steps)]);
        while (spans.TryDequeue(out var span))
        {
            if (span.To - span.From < 2)
                continue;
            int middle = (span.From + span.To) / 2;
            double length = times[span.To] - times[span.From];
            double left = Math.Sqrt((times[middle] - times[span.From]) / length),
                right = Math.Sqrt((times[span.To] - times[middle]) / length);
            splits.Add((span.From, span.To, new Split(span.From, splits.Count + 1, left, right)));
            spans.Enqueue((span.From, middle));
            spans.Enqueue((middle, span.To));
        }
        splits.Sort((a, b) => a.From != b.From ? a.From - b.From : b.To - a.To);
        Splits = new Split[splits.Count];
        for (int i = 0; i < Splits.Length; i++)
            Splits[i] = splits[i].Split;
        Depth = 2 + int.Log2(Math.Max(steps, 1));
    }

    /// <summary>In the order of use: by first step, longest span first.</summary>
    public Split[] Splits { get; }

    /// <summary>The most spans that are open at once.</summary>
    public int Depth { get; }

    /// <summary>The rank of the normal that is used at this turn.</summary>
    public int RankAt(int turn) => turn == 0 ? 0 : Splits[turn - 1].Rank;

    /// <summary>Left and Right are the roots of each half's share of the span.</summary>
    internal readonly record struct Split(int FirstStep, int Rank, double Left, double Right);
}

/// <summary>Builds the bridge depth first, so a block keeps only a logarithmic stack of rows and stays in the L1 cache.</summary>
internal sealed unsafe class BridgedIncrements<V>(Arena arena, Increments source, BrownianBridge bridge, int factors) : Increments
    where V : struct, ILanes<V>
{
    private readonly double* _stack = arena.Rows(bridge.Depth * factors);
    private int _lanes,
        _step,
        _nextSplit,
        _top;

    public override SideWork SideWork => source.SideWork;

    public override void Start(PathBlock block)
    {
        source.Start(block);
        _lanes = block.Lanes;
        _step = 0;
        _nextSplit = 0;
        _top = 0;
    }

    [MethodImpl(Kernel)]
    public override double* Next()
    {
        int frame = factors * Row.Stride;
        if (_step == 0)
            new Span<double>(source.Next(), frame).CopyTo(new Span<double>(_stack, frame));
        for (; _nextSplit < bridge.Splits.Length && bridge.Splits[_nextSplit].FirstStep == _step; _nextSplit++, _top++)
        {
            // A span's standardised increment and a fresh normal rotate into those of its two halves.
            var split = bridge.Splits[_nextSplit];
            double* fresh = source.Next(),
                span = _stack + _top * frame;
            V left = split.Left,
                right = split.Right;
            for (nint row = 0; row < frame; row += Row.Stride)
            {
                for (nint i = row, end = row + _lanes; i < end; i += V.Count)
                {
                    V whole = V.Load(span + i),
                        normal = V.Load(fresh + i);
                    V.Store(V.Fma(whole, left, normal * right), span + frame + i);
                    V.Store(whole * right - normal * left, span + i);
                }
            }
        }
        _step++;
        double* increments = _stack + _top * frame;
        _top--;
        return increments;
    }
}

namespace RateHpc;

/// <summary>One worker's walk through the steps and observations of a <see cref="PathSet"/>, a block at a time.</summary>
internal abstract class PathWalker
{
    /// <summary>Each track's paths, as they stand while an observer looks at them.</summary>
    public abstract PathState[] States { get; }

    public abstract void Walk(PathBlock block, PathObserver observer);
}

internal sealed class Lockstep<V>(
    PathSet set,
    PathState[] states,
    Increments source,
    Arena arena,
    StreamKey key,
    CancellationToken cancellation
) : PathWalker
    where V : struct, ILanes<V>
{
    private const int StepsBetweenChecks = 64;

    private readonly PathKernel[] _kernels = Array.ConvertAll(states, state => state.Kernel);
    private readonly Snapshot _snapshot = new(arena, set.MostBonds);
    private readonly PathRows _sums = arena.Rows(set.Tracks.Length * set.Factors);
    private readonly Increments? _end = set.Source.EndNormals == 0 ? null : set.Source.CreateForEnd<V>(arena, key);
    private readonly PathRows _mirroredEnd = arena.Rows(set.Source.EndNormals);

    public override PathState[] States => states;

    [MethodImpl(Kernel)]
    public override void Walk(PathBlock block, PathObserver observer)
    {
        if (block.Count == 0)
            return;
        observer.Begin(block);
        source.Start(block);
        foreach (var kernel in _kernels)
            kernel.Start(block);
        if (_end is not null)
            HandOutEndNormals(_end, block);
        int[] observedSteps = set.Grid.ObservedSteps;
        for (int observation = 0, step = 0; observation < observedSteps.Length; observation++)
        {
            for (; step < observedSteps[observation]; step++)
            {
                if (step % StepsBetweenChecks == StepsBetweenChecks - 1)
                    cancellation.ThrowIfCancellationRequested();
                var increments = source.Next(set.Factors);
                for (int track = 0; track < _kernels.Length; track++)
                {
                    if (set.Tracks[track] is { Stride: 1, Mirrored: false })
                        _kernels[track].Advance(step, increments);
                    else
                        AdvanceOnSums(track, step, increments, block.Lanes);
                }
            }
            for (int track = 0; track < _kernels.Length; track++)
            {
                if (set.Tracks[track].Seen?[observation] == false)
                    continue;
                _kernels[track].Observe(observation, _snapshot);
                observer.Observe<V>(track, observation, _snapshot);
            }
        }
        observer.End<V>();
    }

    private void HandOutEndNormals(Increments end, PathBlock block)
    {
        end.Start(block);
        var normals = end.Next(_mirroredEnd.Count);
        for (int k = 0; k < normals.Count; k++)
            _mirroredEnd[k].Set<V>(-1, normals[k], 0, block.Lanes);
        for (int track = 0; track < _kernels.Length; track++)
            _kernels[track].Receive(set.Tracks[track].Mirrored ? _mirroredEnd : normals);
    }

    /// <summary>A long step's increment is the sum of the short ones over the root of their number.</summary>
    [MethodImpl(Kernel)]
    private void AdvanceOnSums(int track, int step, PathRows increments, int lanes)
    {
        var (_, stride, mirrored) = set.Tracks[track];
        var (longStep, part) = Math.DivRem(step, stride);
        double scale = (mirrored ? -1 : 1) / Math.Sqrt(stride);
        var sums = _sums.Slice(track * set.Factors, set.Factors);
        for (int factor = 0; factor < sums.Count; factor++)
        {
            if (part == 0)
                sums[factor].Set<V>(scale, increments[factor], 0, lanes);
            else
                sums[factor].Add<V>(scale, increments[factor], lanes);
        }
        if (part == stride - 1)
            _kernels[track].Advance(longStep, sums);
    }
}

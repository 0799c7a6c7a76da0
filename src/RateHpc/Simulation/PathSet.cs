namespace RateHpc;

/// <summary>One path per draw: it steps once for every Stride steps of the finest grid, on the increments or on their negatives.</summary>
internal sealed record Track(PathPlan Plan, int Stride = 1, bool Mirrored = false)
{
    /// <summary>Which observations are looked at on this track; null for all.</summary>
    public bool[]? Seen { get; init; }

    /// <summary>The path alone, or with its mirror image if a draw has two.</summary>
    public static Track[] WithMirrors(PathPlan plan, int mirrors) => mirrors == 1 ? [new(plan)] : [new(plan), new(plan, Mirrored: true)];
}

/// <summary>Tracks that move in lockstep on the same increments: mirror images, coarse and fine steps, a model and its control.</summary>
internal sealed record PathSet(TimeGrid Grid, int MostBonds, Track[] Tracks, int Factors, IncrementSource Source)
{
    public SampleLayout Layout => Source.Layout;

    public PathWalker Walker(Arena arena, StreamKey key, Execution execution) =>
        VectorWidth.Dispatch(execution.VectorBits, new Factory(this, arena, key, execution.Cancellation));

    /// <summary>Shows every block of the shard to one of the observers, which it returns.</summary>
    public List<TObserver> Visit<TObserver>(StreamKey key, Shard shard, Execution execution, Func<Arena, TObserver> create)
        where TObserver : PathObserver => Visit(key, shard, execution, (arena, _) => create(arena));

    /// <summary>The same for observers that copy the tracks.</summary>
    public List<TObserver> Visit<TObserver>(StreamKey key, Shard shard, Execution execution, Func<Arena, PathState[], TObserver> create)
        where TObserver : PathObserver
    {
        Worker<TObserver> CreateWorker(Arena arena)
        {
            var walker = Walker(arena, key, execution);
            return new(walker, create(arena, walker.States));
        }
        void Walk(Worker<TObserver> worker, long block) => worker.Walker.Walk(Layout.Block(block), worker.Observer);
        return Driver.ForEach(shard.Of(Layout.Blocks), execution, CreateWorker, Walk).ConvertAll(worker => worker.Observer);
    }

    private sealed class Factory(PathSet set, Arena arena, StreamKey key, CancellationToken cancellation) : IAtWidth<PathWalker>
    {
        public PathWalker At<V>()
            where V : struct, ILanes<V>
        {
            var states = Array.ConvertAll(set.Tracks, track => PathState.Of<V>(track.Plan, arena, key));
            var increments = set.Source.Create<V>(arena, key);
            foreach (var state in states)
                state.Kernel.SideWork = increments.SideWork;
            return new Lockstep<V>(set, states, increments, arena, key, cancellation);
        }
    }

    private sealed record Worker<TObserver>(PathWalker Walker, TObserver Observer);
}

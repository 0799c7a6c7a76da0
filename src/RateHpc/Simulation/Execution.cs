namespace RateHpc;

/// <summary>How work is carried out. Nothing here changes a result.</summary>
internal sealed record Execution(int VectorBits, int Threads, IProgress<double>? Progress, CancellationToken Cancellation)
{
    public static Execution Of(int? vectorBits, int? threads, IProgress<double>? progress, CancellationToken cancellation) =>
        new(
            VectorWidth.Resolve(vectorBits),
            (int)Require.Within(threads ?? Environment.ProcessorCount, 1, Limits.Threads, "threads"),
            progress,
            cancellation
        );

    /// <summary>Hears, while the work runs, that it will take long.</summary>
    public Action<Notice>? Listener { get; init; }

    public Execution Silent => this with { Progress = null };

    /// <summary>For a stage of the work, whose own progress fills this stretch of the whole.</summary>
    public Execution Part(double from, double to) => Progress is null ? this : this with { Progress = new Stretch(Progress, from, to) };

    private sealed class Stretch(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double share) => whole.Report(Math.Min(to, from + share * (to - from)));
    }
}

/// <summary>One of several equal, consecutive parts of a job.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(0, 1);

    public (long First, long Count) Of(long items)
    {
        long first = (long)((Int128)items * Index / Count);
        return (first, (long)((Int128)items * (Index + 1) / Count) - first);
    }
}

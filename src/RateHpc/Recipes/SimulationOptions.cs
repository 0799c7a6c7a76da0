namespace RateHpc;

/// <summary>Ways to get a smaller error from the same paths. They can be combined.</summary>
[Flags]
public enum VarianceReduction
{
    /// <summary>Plain Monte Carlo.</summary>
    None = 0,

    /// <summary>Each path is paired with its mirror image.</summary>
    Antithetic = 1,

    /// <summary>Regression on quantities of known mean: a matched Vasicek model, or discounted bond prices.</summary>
    Control = 2,

    /// <summary>Importance sampling that a Vasicek model steers. For one-factor short rates.</summary>
    MeasureChange = 4,

    /// <summary>Takes off the gain of a delta and gamma hedge along the path, whose mean is zero. For the split scheme.</summary>
    Hedge = 8,
}

/// <summary>How to simulate. Whatever is left unset gets the best sound choice for the job; an unsound combination is refused.</summary>
public sealed record SimulationOptions
{
    /// <summary>The time-stepping scheme.</summary>
    public Scheme Scheme { get; init; }

    /// <summary>The source of increments.</summary>
    public Sampler Sampler { get; init; }

    /// <summary>Whether paths are built by a Brownian bridge. By default Sobol paths are.</summary>
    public bool? Bridge { get; init; }

    /// <summary>The variance reduction.</summary>
    public VarianceReduction? Variance { get; init; }

    /// <summary>Steps up to the last simulated date. Each gap between dates takes one at least.</summary>
    public int? Steps { get; init; }

    /// <summary>Paths in all, mirrored ones included.</summary>
    public long? Paths { get; init; }

    /// <summary>Instead of steps and paths: a bound on the bias and the 95% sampling error together.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The most paths that a run to a tolerance may use. By default, those that take one core a few minutes.</summary>
    public long? MaxPaths { get; init; }

    /// <summary>Independent scrambles of the Sobol points, whose spread gives the error bar.</summary>
    public int? Replicates { get; init; }

    /// <summary>
    /// How hard exercise rules are trained, from 1 (the default) to 4. Each level narrows the duality gap and doubles the time. A
    /// tolerance raises it by itself.
    /// </summary>
    public int? Training { get; init; }

    /// <summary>For HJM models, the rule that integrates over maturity.</summary>
    public Quadrature Quadrature { get; init; }

    /// <summary>For HJM models, the years between the nodes of the curve.</summary>
    public double? MaturityStep { get; init; }

    /// <summary>With the other settings, it fixes every bit of the result.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Threads to use; by default every processor that the process may use. It changes no result.</summary>
    public int? Threads { get; init; }

    /// <summary>512, 256, 128 or 64 (scalar); by default the fastest here. It changes no result.</summary>
    public int? VectorBits { get; init; }

    /// <summary>
    /// Called early if a tolerance will take more than about a minute, with the time and the tolerance that a few seconds would
    /// give. The run then goes on, unless it is cancelled. It changes no result.
    /// </summary>
    public Action<Notice>? OnLongRun { get; init; }

    internal bool? Anchor { get; init; }

    internal bool? ForwardMeasure { get; init; }

    internal bool? VolatilityAtStart { get; init; }

    /// <summary>Refuses numbers that were cast to one of the enums.</summary>
    internal void CheckNames()
    {
        const VarianceReduction Every =
            VarianceReduction.Antithetic | VarianceReduction.Control | VarianceReduction.MeasureChange | VarianceReduction.Hedge;
        Require.Named(Scheme, "scheme");
        Require.Named(Sampler, "sampler");
        Require.Named(Quadrature, "quadrature");
        Require.Named((Variance ?? VarianceReduction.None) & ~Every, "Each method of variance");
    }

    /// <summary>The level that was asked for, checked, or else the job's usual one.</summary>
    internal int TrainingOr(int usual) => (int)Require.Within(Training ?? usual, 1, Effort.Highest, "training");

    internal Execution ToExecution(IProgress<double>? progress, CancellationToken cancellation) =>
        Execution.Of(VectorBits, Threads, progress, cancellation) with { Listener = OnLongRun };
}

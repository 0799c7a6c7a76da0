namespace RateHpc;

/// <summary>The observations are at the stops of the grid.</summary>
internal sealed record PathRequest(TimeGrid Grid, Observation[] Observations, Discretisation Method)
{
    public bool NeedsRate { get; init; } = true;

    /// <summary>Draws per step for a scheme with its own random numbers, so that a coarse path can follow a fine one.</summary>
    public int Substeps { get; init; } = 1;

    /// <summary>Lists of claims, each of which gets a hedge.</summary>
    public Product[] Hedged { get; init; } = [];

    /// <summary>Which observations anything looks at; null for all. A kernel is not asked for the others.</summary>
    public bool[]? Seen { get; init; }

    public double LastMaturity => Observations.Max(observation => observation.LastMaturity);

    public int LastSeen => Seen is null ? Observations.Length - 1 : Array.LastIndexOf(Seen, true);

    public bool IsSeen(int observation) => Seen?[observation] ?? true;

    /// <summary>Constants for each observation that is seen, and null for the rest.</summary>
    public T?[] PerObservation<T>(Func<Observation, T?> constants)
        where T : class => [.. Observations.Select((observation, index) => IsSeen(index) ? constants(observation) : null)];
}

/// <summary>The constants of a simulation, worked out once and shared by all workers.</summary>
internal abstract class PathPlan
{
    /// <summary>A bound on the error of a bond price that has no closed form.</summary>
    public virtual double BondError => 0;

    /// <summary>The same for a discount factor that comes from a table.</summary>
    public virtual double DiscountError => 0;

    /// <summary>The cost of a path, in steps of a one-factor model.</summary>
    public abstract double Work { get; }

    public abstract PathKernel Create<V>(Arena arena, StreamKey key)
        where V : struct, ILanes<V>;
}

/// <summary>One worker's paths of one block. All that a step changes lies in its arena: see <see cref="PathState"/>.</summary>
internal abstract unsafe class PathKernel
{
    /// <summary>Work on later increments, which the driver sets. A step that waits for a root or a quotient runs its loop beside it.</summary>
    public virtual SideWork SideWork { get; set; } = SideWork.None;

    public abstract void Start(PathBlock block);

    /// <summary>Takes the scheme's <see cref="SchemeSpec.EndNormals"/>, before any step. The rows stay valid for the block.</summary>
    public virtual void Receive(PathRows endNormals) { }

    /// <summary>Takes a step on standardised increments, one row per factor.</summary>
    public abstract void Advance(int step, double* increments);

    [MethodImpl(Inline)]
    public void Advance(int step, PathRows increments) => Advance(step, (double*)increments);

    public abstract void Observe(int observation, Snapshot snapshot);
}

namespace RateHpc;

/// <summary>Simulation settings with nothing left open.</summary>
internal sealed record Recipe(
    SchemeSpec Scheme,
    Discretisation Method,
    Sampler Sampler,
    bool Bridge,
    VarianceReduction Variance,
    int Steps,
    long Paths,
    int Replicates,
    StreamKey Key
)
{
    public const int DefaultReplicates = 32;

    /// <summary>The level of <see cref="Effort"/>, if anything has early exercise.</summary>
    public int Training { get; init; } = 1;

    /// <summary>Paths that make one independent draw.</summary>
    public int Mirrors => Uses(VarianceReduction.Antithetic) ? 2 : 1;

    public SampleLayout Layout => new(Paths / Mirrors, Replicates);

    /// <summary>How many steps make one step of the coarsest path.</summary>
    public int Refinement => Scheme.Extrapolates is null ? 1 : 2;

    /// <summary>Whether draws are independent, as opposed to quasi-random in replicates.</summary>
    public bool IsIndependent => Sampler != Sampler.Sobol;

    /// <summary>Whether each path is an independent one with Gaussian increments, and has no mirror image.</summary>
    public bool IsPlainPseudo => Sampler is Sampler.Pseudo or Sampler.Pseudo32 && Mirrors == 1;

    /// <summary>
    /// The error is assumed to fall as the paths to this power. Sobol's lies between the ½ that is certain and the 1 that is usual.
    /// Without steps there are one or two dimensions, in which it reaches 1½.
    /// </summary>
    public double ErrorRate =>
        IsIndependent ? 0.5
        : Scheme.Factors > 0 ? 0.8
        : 1.2;

    public bool Uses(VarianceReduction method) => (Variance & method) != 0;

    /// <summary>The same on so many paths, with random numbers of their own.</summary>
    public Recipe AsPilot(long paths) =>
        this with { Key = Key.ForPilot, Paths = paths, Replicates = IsIndependent ? 1 : DefaultReplicates };

    /// <summary>Tracks that its sampler drives, on any layout of draws. The scheme must take no end normals.</summary>
    public PathSet PathsOn(TimeGrid grid, int mostBonds, Track[] tracks, SampleLayout layout) =>
        new(grid, mostBonds, tracks, Scheme.Factors, new IncrementSource(Sampler, Bridge, layout, Scheme.Factors, grid.Times));
}

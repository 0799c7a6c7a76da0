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

    /// <summary>
    /// The error is assumed to fall as the paths to this power. Sobol's lies between the ½ that is certain and the 1 that is usual.
    /// Without steps there are one or two dimensions, in which it reaches 1½.
    /// </summary>
    public double ErrorRate =>
        IsIndependent ? 0.5
        : Scheme.Factors > 0 ? 0.8
        : 1.2;

    public bool Uses(VarianceReduction method) => (Variance & method) != 0;
}

namespace RateHpc;

/// <summary>Itô-Taylor steps. Each step takes the next of the diffusions, and the last serves all the steps that are left.</summary>
internal sealed class DiffusionPlan<TDiffusion>(
    TDiffusion[] diffusions,
    double start,
    Scheme scheme,
    bool guided,
    DiffusionStep[] steps,
    BondPrices bonds
) : PathPlan
    where TDiffusion : struct, IDiffusion
{
    public override double BondError => bonds.Error;

    public override double Work => steps.Length * (scheme == Scheme.Taylor2 ? 2.0 : 1.0);

    public override PathKernel Create<V>(Arena arena, StreamKey key) =>
        new DiffusionKernel<V, TDiffusion>(arena, diffusions, start, scheme, guided, steps, bonds);
}

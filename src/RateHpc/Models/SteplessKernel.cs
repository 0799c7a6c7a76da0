namespace RateHpc;

/// <summary>Paths that take no steps: every observation follows from the end normals.</summary>
internal abstract unsafe class SteplessKernel : PathKernel
{
    protected int Lanes { get; private set; }

    public sealed override void Start(PathBlock block) => Lanes = block.Lanes;

    public sealed override void Advance(int step, double* increments) { }
}

namespace RateHpc;

/// <summary>Normals from Sobol points, by the inverse of their distribution function.</summary>
/// <param name="arena">The worker's memory.</param>
/// <param name="points">The points.</param>
/// <param name="factors">Normals in a step.</param>
/// <param name="dimensions">The first dimension of each step, in the order in which steps are asked for.</param>
internal sealed unsafe class SobolIncrements<V>(Arena arena, SobolPoints<V> points, int factors, int[] dimensions)
    : NormalIncrements<V>(arena, factors, dimensions.Length, stepsPerBatch: 1)
    where V : struct, ILanes<V>
{
    private readonly double* _uniforms = arena.Rows(1);

    public override void Start(PathBlock block)
    {
        base.Start(block);
        points.Start(block);
    }

    [MethodImpl(Kernel)]
    protected override void Plan(int step, double* rows)
    {
        for (int factor = 0; factor < Factors; factor++, rows += Row.Stride)
        {
            points.Coordinates(dimensions[step] + factor, rows);
            SideWork.Add(Stage.Depth, rows, _uniforms);
            SideWork.Add(Stage.Centre, rows, _uniforms);
        }
    }
}

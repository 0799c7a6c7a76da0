namespace RateHpc;

/// <summary>The inverse of the normal distribution function as three stages, which turn a row of 64-bit fractions into normals.</summary>
internal static unsafe class Inversion<V>
    where V : struct, ILanes<V>
{
    /// <summary>Does again the few vectors that hold a point in a tail. Left to <see cref="Centre"/>, their branch would slow all.</summary>
    [MethodImpl(Kernel)]
    public static void Tails(double* row, double* uniforms, int lanes)
    {
        for (nint i = 0; i < lanes; i += 2 * V.Count)
        {
            V distance = V.Max(VectorMath.Abs(V.Load(uniforms + i) - 0.5), VectorMath.Abs(V.Load(uniforms + i + V.Count) - 0.5));
            if (V.AnyLess(0.5 - VectorMath.CentreEdge, distance))
                TwoInFull(row + i, uniforms + i);
        }
    }

    [MethodImpl(Kernel)]
    private static void TwoInFull(double* normals, double* uniforms)
    {
        for (nint i = 0; i < 2 * V.Count; i += V.Count)
        {
            if (V.AnyLess(0.5 - VectorMath.CentreEdge, VectorMath.Abs(V.Load(uniforms + i) - 0.5)))
                V.Store(VectorMath.InverseNormal(V.Load(uniforms + i)), normals + i);
        }
    }

    [method: MethodImpl(Inline)]
    internal readonly struct Depth(double* row, double* uniforms) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            V p = VectorMath.Uniform(V.Load(row + lane));
            V.Store(p, uniforms + lane);
            V.Store(VectorMath.TailDepth(p), row + lane);
        }
    }

    [method: MethodImpl(Inline)]
    internal readonly struct Centre(double* row, double* uniforms) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane) => V.Store(VectorMath.CentralInverseNormal(V.Load(uniforms + lane), V.Load(row + lane)), row + lane);
    }
}

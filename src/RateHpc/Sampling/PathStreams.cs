namespace RateHpc;

/// <summary>One xoshiro256++ stream per path of a block, its state made by Philox from the key and the path's index alone.</summary>
internal sealed unsafe class PathStreams<V>(Arena arena, StreamKey key, StreamUse use)
    where V : struct, ILanes<V>
{
    public double* State { get; } = arena.Rows(4);

    public int Lanes { get; private set; }

    /// <summary>A path has up to 32,768 streams for each use.</summary>
    [MethodImpl(Kernel)]
    public void Start(PathBlock block, int stream = 0)
    {
        int lanes = block.Lanes;
        Lanes = lanes;
        double* state = State;
        for (int i = 0; i < lanes; i++)
            ((long*)state)[i] = block.First + i;
        for (int part = 1; part >= 0; part--)
        {
            double* target = state + 2 * part * Row.Stride;
            for (nint i = 0; i < lanes; i += V.Count)
            {
                key.Words(V.Load(state + i), use, 2 * stream + part, out V first, out V second);
                V.Store(first, target + i);
                V.Store(second, target + Row.Stride + i);
            }
        }
    }

    /// <summary>A row of raw 64-bit words.</summary>
    [MethodImpl(Kernel)]
    public void Words(double* row)
    {
        double* state = State;
        for (nint i = 0, lanes = Lanes; i < lanes; i += V.Count)
        {
            var generator = new Xoshiro<V>(state + i);
            V.StoreWords(generator.Next(), row + i);
            generator.Save(state + i);
        }
    }

    /// <summary>A row of ln U, with U uniform on (0, 1).</summary>
    [MethodImpl(Kernel)]
    public void LogUniforms(double* row)
    {
        Words(row);
        for (nint i = 0, lanes = Lanes; i < lanes; i += V.Count)
            V.Store(VectorMath.LogOfNormal(VectorMath.Uniform(V.Load(row + i))), row + i);
    }

    /// <summary>Two rows of independent standard normals, by Box-Muller.</summary>
    [MethodImpl(Inline)]
    public void Normals(double* first, double* second)
    {
        var loop = new PlainLoop<V>(Lanes);
        BoxMuller<V>.DrawSquares(State, first, second, loop);
        loop.Run(new BoxMuller<V>.Turn(first, second));
    }
}

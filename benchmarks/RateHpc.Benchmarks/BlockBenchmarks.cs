using System.Runtime.CompilerServices;

namespace RateHpc.Benchmarks;

/// <summary>One increment from each sampler.</summary>
public unsafe class SamplerBenchmarks : AtEveryWidth, IAtWidth<Action>
{
    private const int Steps = 256;
    private Action? _block;

    [Params("pseudo", "coin", "sobol", "sobol-bridge")]
    public string Sampler { get; set; } = "";

    [GlobalSetup]
    public void Setup() => _block = VectorWidth.Dispatch(Bits, this);

    [Benchmark(OperationsPerInvoke = Row.Length * Steps)]
    public void Increment() => _block!();

    Action IAtWidth<Action>.At<V>()
    {
        var source = new IncrementSource(
            Enum.Parse<Sampler>(Sampler.Split('-')[0], true),
            Sampler == "sobol-bridge",
            new(1 << 20, 1),
            1,
            [.. Enumerable.Range(0, Steps + 1).Select(step => (double)step)]
        );
        var (increments, index) = (source.Create<V>(new Arena(), new(1)), 0);
        return () =>
        {
            increments.Start(source.Layout.Block(index++ % source.Layout.Blocks));
            for (int step = 0; step < Steps; step++)
                increments.Next();
        };
    }
}

/// <summary>One value of each function.</summary>
public unsafe class MathBenchmarks : AtEveryWidth, IAtWidth<Action>
{
    private Action? _row;

    [Params("exp", "log", "sincos", "inverse-normal")]
    public string Function { get; set; } = "";

    [GlobalSetup]
    public void Setup() => _row = VectorWidth.Dispatch(Bits, this);

    [Benchmark(OperationsPerInvoke = Row.Length)]
    public void Value() => _row!();

    Action IAtWidth<Action>.At<V>()
    {
        double* input = new Arena().Rows(2),
            output = input + Row.Stride;
        for (int i = 0; i < Row.Length; i++)
            input[i] = (i * 101 % Row.Length + 0.5) / Row.Length;
        return Function switch
        {
            "exp" => () => Row.Exp<V>(output, 1, input, 0, Row.Length),
            "log" => () => Row.Log<V>(output, 1, input, Row.Length),
            "sincos" => () => SinCos<V>(input, output),
            _ => () => InverseNormal<V>(input, output),
        };
    }

    [MethodImpl(Jit.Kernel)]
    private static void SinCos<V>(double* input, double* output)
        where V : struct, ILanes<V>
    {
        for (nint i = 0; i < Row.Length; i += V.Count)
        {
            VectorMath.SinCos(V.Load(input + i), out V sin, out V cos);
            V.Store(sin + cos, output + i);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void InverseNormal<V>(double* input, double* output)
        where V : struct, ILanes<V>
    {
        for (nint i = 0; i < Row.Length; i += V.Count)
            V.Store(VectorMath.InverseNormal(V.Load(input + i)), output + i);
    }
}

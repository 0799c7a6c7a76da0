namespace RateHpc;

/// <summary>A run's choice of random increments. Each worker makes its own generator from it.</summary>
internal sealed class IncrementSource
{
    private readonly Sampler _sampler;
    private readonly BrownianBridge? _bridge;
    private readonly int _factors;
    private readonly int _steps;

    public IncrementSource(Sampler sampler, bool bridge, SampleLayout layout, int factors, double[] times, int endNormals = 0)
    {
        _sampler = sampler;
        _factors = factors;
        _steps = times.Length - 1;
        EndNormals = endNormals;
        Check(sampler, layout, factors, _steps, endNormals);
        Layout = layout;
        _bridge = bridge ? new BrownianBridge(times) : null;
    }

    public SampleLayout Layout { get; }

    /// <summary>Normals that a path takes once, whatever its steps. They have Sobol's first dimensions.</summary>
    public int EndNormals { get; }

    private bool IsUniform { get; init; }

    /// <summary>One factor of <see cref="UniformIncrements{V}"/>, from the pseudo or the Sobol sampler.</summary>
    public static IncrementSource Uniform(Sampler sampler, SampleLayout layout, double[] times) =>
        new(sampler, bridge: false, layout, factors: 1, times) { IsUniform = true };

    public static bool SobolCovers(int factors, long steps, int endNormals = 0) =>
        endNormals + factors * steps <= SobolDirections.Dimensions;

    public static void Check(Sampler sampler, SampleLayout layout, int factors, int steps, int endNormals = 0)
    {
        if (sampler != Sampler.Sobol)
            return;
        if (!SobolCovers(factors, steps, endNormals))
            throw new InvalidInputException(
                Invariant(
                    $"Sobol has {SobolDirections.Dimensions} dimensions, but {steps} steps of {factors} increments need {(long)steps * factors + endNormals}. Use fewer steps or the pseudo sampler."
                )
            );
        if (layout.LargestReplicate > 1L << SobolDirections.Bits)
            throw new InvalidInputException("A Sobol replicate holds 2^32 points at most. Use more replicates.");
    }

    public Increments Create<V>(Arena arena, StreamKey key)
        where V : struct, ILanes<V>
    {
        if (IsUniform)
            return _sampler == Sampler.Sobol
                ? new SobolUniforms<V>(arena, Points<V>(arena, key))
                : new PseudoUniforms<V>(arena, new(arena, key, StreamUse.Increments));
        if (_sampler == Sampler.Coin)
            return new CoinIncrements<V>(arena, key, _factors);
        Increments normals =
            _sampler == Sampler.Sobol
                ? new SobolIncrements<V>(arena, Points<V>(arena, key), _factors, Dimensions())
                : new PseudoIncrements<V>(arena, key, StreamUse.Increments, _factors, _steps, single: _sampler == Sampler.Pseudo32);
        return _bridge is null ? normals : new BridgedIncrements<V>(arena, normals, _bridge, _factors);
    }

    /// <summary>Its first and only step is the <see cref="EndNormals"/>. They are doubles, since rare exercise lies in their tails.</summary>
    public Increments CreateForEnd<V>(Arena arena, StreamKey key)
        where V : struct, ILanes<V> =>
        _sampler == Sampler.Sobol
            ? new SobolIncrements<V>(arena, new(arena, key, EndNormals, Layout.LargestReplicate), EndNormals, dimensions: [0])
            : new PseudoIncrements<V>(arena, key, StreamUse.EndNormals, EndNormals, steps: 1);

    /// <summary>The first of Sobol's dimensions for each turn at which normals are drawn.</summary>
    private int[] Dimensions()
    {
        int[] first = new int[_steps];
        for (int turn = 0; turn < _steps; turn++)
            first[turn] = EndNormals + (_bridge?.RankAt(turn) ?? turn) * _factors;
        return first;
    }

    private SobolPoints<V> Points<V>(Arena arena, StreamKey key)
        where V : struct, ILanes<V> => new(arena, key, EndNormals + _factors * _steps, Layout.LargestReplicate);
}

namespace RateHpc;

/// <summary>
/// Exact non-central chi-square draws for a block, at any degrees of freedom d ≥ 0.
/// For d &gt; 1 a draw is χ²(d − 1) + (Z + √λ)². Otherwise it is χ²(d), plus (Z₁ + √(λ + 2 ln U))² + Z₂² where that root exists:
/// −ln U is the first arrival of the Poisson process in the usual mixture, and the later arrivals need no counting.
/// </summary>
internal sealed unsafe class NoncentralChiSquare<V>(Arena arena, StreamKey key, double degrees)
    where V : struct, ILanes<V>
{
    private readonly PathStreams<V> _streams = new(arena, key, StreamUse.Rejection);
    private readonly double* _normal = arena.Rows(1),
        _spare = arena.Rows(1),
        _gamma = arena.Rows(1),
        _log = arena.Rows(1),
        _rejected = arena.Rows(1);
    private readonly double _shape = (degrees > 1 ? degrees - 1 : degrees) / 2;

    public void Start(PathBlock block) => _streams.Start(block);

    /// <summary>Replaces each non-centrality in the row by a draw.</summary>
    [MethodImpl(Kernel)]
    public void Draw(double* row)
    {
        double* normal = _normal,
            gamma = _gamma,
            spare = _spare,
            log = _log;
        nint lanes = _streams.Lanes;
        _streams.Normals(normal, gamma);
        DrawGamma();
        if (degrees > 1)
        {
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V root = V.Load(normal + i) + V.Sqrt(V.Load(row + i));
                V.Store(V.Fma(root, root, V.Load(gamma + i) * 2), row + i);
            }
            return;
        }
        _streams.Normals(normal, spare);
        _streams.LogUniforms(log);
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V rest = V.Fma(V.Load(log + i), 2, V.Load(row + i)),
                root = V.Load(normal + i) + V.Sqrt(V.Max(0, rest)),
                other = V.Load(spare + i);
            V.Store(V.Fma(V.Load(gamma + i), 2, V.Where(V.Less(rest, 0), 0, V.Fma(root, root, other * other))), row + i);
        }
    }

    /// <summary>Marsaglia and Tsang (2000), from the normals already in the row. A shape a below 1 is drawn as Γ(a + 1)·U^(1/a).</summary>
    [MethodImpl(Kernel)]
    private void DrawGamma()
    {
        double* gamma = _gamma,
            log = _log,
            rejected = _rejected;
        int lanes = _streams.Lanes;
        if (_shape == 0)
        {
            Row.Fill<V>(gamma, 0, lanes);
            return;
        }
        double d = (_shape < 1 ? _shape + 1 : _shape) - 1.0 / 3,
            c = 1 / Math.Sqrt(9 * d);
        _streams.LogUniforms(log);
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V.Store(Propose(V.Load(gamma + i), V.Load(log + i), d, c, out V refused), gamma + i);
            V.Store(refused, rejected + i);
        }
        for (nint i = 0; i < lanes; i += V.Count)
        {
            while (V.Any(V.Load(rejected + i)))
                Retry(i, d, c);
        }
        if (_shape >= 1)
            return;
        _streams.LogUniforms(log);
        Row.Exp<V>(log, 1 / _shape, log, 0, lanes);
        for (nint i = 0; i < lanes; i += V.Count)
            V.Store(V.Load(gamma + i) * V.Load(log + i), gamma + i);
    }

    [MethodImpl(Kernel)]
    private void Retry(nint i, double d, double c)
    {
        V waiting = V.Load(_rejected + i);
        var generator = new Xoshiro<V>(_streams.State + i);
        V normal = Normal(generator.Next()),
            logUniform = VectorMath.LogOfNormal(VectorMath.Uniform(generator.Next()));
        generator.Save(_streams.State + i, waiting);
        V.Store(V.Where(waiting, Propose(normal, logUniform, d, c, out V refused), V.Load(_gamma + i)), _gamma + i);
        V.Store(V.And(waiting, refused), _rejected + i);
    }

    [MethodImpl(Kernel)]
    private static V Normal(V word) => VectorMath.InverseNormal(VectorMath.Uniform(word));

    /// <summary>d·v with v = (1 + cz)³, refused unless v &gt; 0 and ln U ≤ z²/2 + d(1 − v + ln v).</summary>
    [MethodImpl(Inline)]
    private static V Propose(V z, V logUniform, V d, V c, out V refused)
    {
        V root = V.Fma(z, c, 1),
            v = root * root * root;
        V bound = V.Fma(d, 1 - v + VectorMath.LogOfNormal(V.Max(1e-300, v)), z * z * 0.5);
        refused = V.Less(bound, logUniform);
        return d * v;
    }
}

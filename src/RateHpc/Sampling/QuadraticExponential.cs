namespace RateHpc;

/// <summary>
/// Andersen's (2008) draw from one normal: a number that is never negative, with a given mean m and a given variance ψm².
/// </summary>
internal sealed unsafe class QuadraticExponential<V>(Arena arena)
    where V : struct, ILanes<V>
{
    /// <summary>Above this ψ the quadratic form gives way to the exponential one.</summary>
    private const double Switch = 1.5;

    private bool _needsExponential;

    public PathRow Means { get; } = arena.OneRow();

    public PathRow Ratios { get; } = arena.OneRow();

    /// <summary>Fills the row from <see cref="Means"/> and <see cref="Ratios"/>, which it leaves as they are.</summary>
    [MethodImpl(Inline)]
    public void Draw(double* row, double* normals, int lanes, SideWork side)
    {
        side.Beside<V, Loop>(new(this, row, normals, lanes));
        if (_needsExponential)
            Exponential(row, normals, lanes);
    }

    /// <summary>m(1 + cz)²/(1 + c²) with c² = ψ/(2 − ψ + √(4 − 2ψ)). Notes whether any lane needs the other form.</summary>
    [MethodImpl(Kernel)]
    private void Quadratic<TOther>(double* row, double* normals, int lanes, TOther other)
        where TOther : struct, ILoopBody
    {
        double* means = Means;
        double* ratios = Ratios;
        V highest = 0;
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V ratio = V.Load(ratios + i);
            V rest = 2 - V.Min(Switch, ratio);
            V square = ratio / (rest + V.Sqrt(rest + rest));
            V root = V.Fma(V.Sqrt(square), V.Load(normals + i), 1);
            V.Store(V.Load(means + i) * root * root / (1 + square), row + i);
            highest = V.Max(ratio, highest);
            other.At(i);
        }
        _needsExponential = V.Any(V.Less(Switch, highest));
    }

    /// <summary>With probability q = 2/(ψ + 1) the draw is exponential with mean m/q; otherwise it is zero.</summary>
    [MethodImpl(Kernel)]
    private void Exponential(double* row, double* normals, int lanes)
    {
        double* means = Means;
        double* ratios = Ratios;
        double* tail = stackalloc double[Row.Length];
        for (nint i = 0; i < lanes; i += V.Count)
            V.Store(VectorMath.NormalSurvival(V.Load(normals + i)), tail + i);
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V ratio = V.Load(ratios + i);
            V inverse = V.Fma(ratio, 0.5, 0.5);
            V draw = V.Load(means + i) * inverse * V.Max(0, 0 - VectorMath.LogOfNormal(V.Load(tail + i) * inverse));
            V.Store(V.Where(V.Less(Switch, ratio), draw, V.Load(row + i)), row + i);
        }
    }

    [method: MethodImpl(Inline)]
    private readonly struct Loop(QuadraticExponential<V> owner, double* row, double* normals, int lanes) : ISharedLoop
    {
        [MethodImpl(Inline)]
        public void Run<TOther>(TOther other)
            where TOther : struct, ILoopBody => owner.Quadratic(row, normals, lanes, other);
    }
}

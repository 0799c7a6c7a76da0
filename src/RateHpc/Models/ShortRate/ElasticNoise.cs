namespace RateHpc;

/// <summary>How dx = σxᵞ dW is taken over a step.</summary>
internal enum NoiseMove
{
    Power,
    LogNormal,

    /// <summary>It matches two moments. The others have the right third one too, which makes a split scheme one of order 2.</summary>
    ByMoments,
}

internal static class ElasticNoise
{
    /// <summary>Below this γ, x^(1 − γ) steps past zero too often.</summary>
    private const double LeastGammaOfPower = 0.6;

    /// <summary>Within this of γ = 1 the power loses more digits than the lognormal step is off.</summary>
    private const double NearlyOne = 1e-8;

    /// <summary>The inflow is the drift at zero.</summary>
    public static NoiseMove MoveFor(double gamma, double inflow)
    {
        if (Math.Abs(gamma - 1) < NearlyOne)
            return NoiseMove.LogNormal;
        bool keepsOffZero = gamma >= LeastGammaOfPower && inflow > 0;
        return gamma > 1 || keepsOffZero ? NoiseMove.Power : NoiseMove.ByMoments;
    }

    /// <summary>For γ below 1: the x at which a step's deviation σxᵞ√h is four times x. Order 2 takes no derivative nearer zero.</summary>
    public static double FloorOfOrder2(double sigma, double gamma, double step) => Scalar.Pow(sigma * sigma * step / 16, 0.5 / (1 - gamma));

    /// <summary>The weak order of a split scheme.</summary>
    public static double Order(double gamma, double inflow)
    {
        if (gamma < 0.5)
            return 0.5;
        return MoveFor(gamma, inflow) == NoiseMove.ByMoments ? 1 : 2;
    }
}

/// <summary>The noise dx = σxᵞ dW alone, which takes u to v and never below zero. A shock is σ√h.</summary>
internal sealed unsafe class ElasticNoise<V>(Arena arena, double gamma)
    where V : struct, ILanes<V>
{
    private readonly QuadraticExponential<V> _qe = new(arena);
    private readonly double* _log = arena.OneRow();
    private readonly double* _moved = arena.OneRow();
    private int _lanes;

    /// <summary>u, which the caller fills.</summary>
    public double* From => _qe.Means;

    /// <summary>v.</summary>
    public double* To => _moved;

    [MethodImpl(Kernel)]
    public void Move(NoiseMove move, double shock, double* normals, int lanes, SideWork side)
    {
        _lanes = lanes;
        FillLog(From, _log);
        if (move == NoiseMove.Power)
            MoveByPower(shock, normals);
        else if (move == NoiseMove.LogNormal)
            MoveLogNormally(shock, normals);
        else
            MoveByMoments(shock, normals, side);
    }

    /// <summary>What the hedges need to know of the last move.</summary>
    [MethodImpl(Kernel)]
    public void FillMoves(Hedges.Paths<V> hedges, NoiseMove move, double shock, double* normals)
    {
        if (move == NoiseMove.ByMoments)
            HedgeOnMoments(hedges.Move, hedges.Square);
        else
            HedgeOnNormals(hedges.Move, hedges.Square, shock, normals);
    }

    [MethodImpl(Kernel)]
    private void FillLog(double* source, double* target)
    {
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            V.Store(VectorMath.LogOfNormal(V.Max(1e-150, V.Load(source + i))), target + i);
    }

    /// <summary>
    /// y = x^(1 − γ) has constant volatility, and a drift that takes c = σ²γ(1 − γ)h/2 off y² in half a step. So
    /// y = √(u^(2 − 2γ) − c) + (1 − γ)σ√h·z and v = (y² − c)^(1/(2 − 2γ)), each held above zero.
    /// </summary>
    [MethodImpl(Kernel)]
    private void MoveByPower(double shock, double* normals)
    {
        double* moved = _moved;
        V loss = shock * shock * gamma * (1 - gamma) / 2;
        V spread = (1 - gamma) * shock;
        Row.Exp<V>(moved, 2 - 2 * gamma, _log, 0, _lanes);
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V y = V.Fma(V.Load(normals + i), spread, V.Sqrt(V.Max(0, V.Load(moved + i) - loss)));
            V.Store(y * y - loss, moved + i);
        }
        FillLog(moved, moved);
        Row.Exp<V>(moved, 1 / (2 - 2 * gamma), moved, 0, _lanes);
    }

    /// <summary>v = u·exp(σ√h·z − σ²h/2).</summary>
    private void MoveLogNormally(double shock, double* normals)
    {
        Row.Scale<V>(_moved, shock, normals, -shock * shock / 2, _lanes);
        Row.Add<V>(_moved, 1, _log, _lanes);
        Row.Exp<V>(_moved, 1, _moved, 0, _lanes);
    }

    /// <summary>v has the mean u and the variance σ²u^(2γ)h.</summary>
    private void MoveByMoments(double shock, double* normals, SideWork side)
    {
        Row.Exp<V>(_qe.Ratios, 2 * gamma - 2, _log, 2 * Scalar.Log(shock), _lanes);
        _qe.Draw(_moved, normals, _lanes, side);
    }

    /// <summary>d₁ = v − u and d₂ = d₁² − ψu², since those two moments are matched exactly.</summary>
    [MethodImpl(Kernel)]
    private void HedgeOnMoments(PathRow move, PathRow square)
    {
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V u = _qe.Means.Load<V>(i);
            V change = V.Load(_moved + i) - u;
            move.Store(change, i);
            square.Store(change * change - _qe.Ratios.Load<V>(i) * u * u, i);
        }
    }

    /// <summary>With s = σuᵞ√h, d₂ = s²(z² − 1) and d₁ = sz + γd₂/2u, which is Milstein's move.</summary>
    [MethodImpl(Kernel)]
    private void HedgeOnNormals(PathRow move, PathRow square, double shock, double* normals)
    {
        Row.Exp<V>(move, gamma - 1, _log, Scalar.Log(shock), _lanes);
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V z = V.Load(normals + i);
            V relative = move.Load<V>(i);
            V s = relative * _qe.Means.Load<V>(i);
            V bend = s * V.Fma(z, z, -1);
            move.Store(V.Fma(bend * relative, gamma / 2, s * z), i);
            square.Store(s * bend, i);
        }
    }
}

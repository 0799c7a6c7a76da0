namespace RateHpc;

/// <summary>A step's length h and its root, the floor of the coefficients, and the measure change's weight D with its time derivative.</summary>
internal readonly record struct DiffusionStep(double Length, double Root, double Floor, double Guide, double GuideSlope);

/// <summary>
/// Itô-Taylor steps of any diffusion (Andersen 1995, equations 17 and 47). Under the measure change the drift is ã = a − bu with
/// u = D·g, and ξ is the likelihood ratio. Below, w = √h·z and L f = ∂f/∂t + ã f′ + ½b² f″. A step's discount that is not
/// above zero spoils its path for good, so that a second one cannot hide it.
/// </summary>
internal sealed unsafe class DiffusionKernel<V, TDiffusion>(
    Arena arena,
    TDiffusion[] diffusions,
    double start,
    Scheme scheme,
    bool guided,
    DiffusionStep[] steps,
    BondPrices bonds
) : PathKernel
    where V : struct, ILanes<V>
    where TDiffusion : struct, IDiffusion
{
    private readonly double* _state = arena.Rows(1),
        _discount = arena.Rows(1),
        _power = arena.Rows(1);
    private TDiffusion _diffusion = diffusions[0];
    private int _lanes;

    public override void Start(PathBlock block)
    {
        _lanes = block.Lanes;
        Row.Fill<V>(_state, start, _lanes);
        Row.Fill<V>(_discount, 1, _lanes);
    }

    [MethodImpl(Kernel)]
    public override void Advance(int step, double* increments)
    {
        ref readonly var constants = ref steps[step];
        if (diffusions.Length > 1)
            _diffusion = diffusions[Math.Min(step, diffusions.Length - 1)];
        if (TDiffusion.PowerIsCostly)
            FillPower(constants.Floor);
        if (scheme == Scheme.Taylor2 && guided)
        {
            LikelihoodOfOrder2(constants, increments);
            SecondOrder<Yes>(step, increments);
        }
        else if (scheme == Scheme.Taylor2)
            SecondOrder<No>(step, increments);
        else if (scheme == Scheme.Milstein && guided)
            FirstOrder<Yes, Yes>(step, increments);
        else if (scheme == Scheme.Milstein)
            FirstOrder<Yes, No>(step, increments);
        else if (guided)
            FirstOrder<No, Yes>(step, increments);
        else
            FirstOrder<No, No>(step, increments);
    }

    [MethodImpl(Kernel)]
    public override void Observe(int observation, Snapshot snapshot)
    {
        var model = _diffusion;
        double* rate = snapshot.Rate,
            discount = snapshot.Discount;
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V.Store(model.Reported(V.Load(_state + i)), rate + i);
            V.Store(V.Load(_discount + i), discount + i);
        }
        bonds.Fill<V>(observation, snapshot, _lanes);
    }

    [MethodImpl(Kernel)]
    private void FillPower(double floor)
    {
        var model = _diffusion;
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            V.Store(model.Power(model.Floored<V>(V.Load(_state + i), floor)), _power + i);
    }

    [MethodImpl(Inline)]
    private void FirstOrder<TMilstein, TGuided>(int step, double* normals)
        where TMilstein : struct, IFlag
        where TGuided : struct, IFlag => SideWork.Beside<V, FirstOrderLoop<TMilstein, TGuided>>(new(this, step, normals));

    /// <summary>x′ = x + ãh + bw (+ ½bb′(w² − h) for Milstein), I′ = I(1 − rh), ξ′ = ξ(1 + uw), all at the floored state.</summary>
    [MethodImpl(Kernel)]
    private void FirstOrder<TMilstein, TGuided, TOther>(int index, double* normals, TOther other)
        where TMilstein : struct, IFlag
        where TGuided : struct, IFlag
        where TOther : struct, ILoopBody
    {
        ref readonly var step = ref steps[index];
        var model = _diffusion;
        var terms = model.Terms<V>();
        double* state = _state,
            discount = _discount,
            powers = _power;
        V h = step.Length,
            minusH = -step.Length,
            root = step.Root,
            floor = step.Floor,
            guide = step.Guide;
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V x = V.Load(state + i),
                seen = model.Floored(x, floor),
                w = V.Load(normals + i) * root;
            V power = TDiffusion.PowerIsCostly ? V.Load(powers + i) : model.Power(seen);
            V drift = model.Drift(terms, seen).Value,
                factor = V.Fma(model.Rate(terms, seen, power).Value, minusH, 1);
            var b = model.Volatility(terms, seen, power);
            if (TGuided.IsSet)
            {
                V u = guide * model.RateVolatility(terms, seen, power).Value;
                drift -= b.Value * u;
                V.Store(V.Load(discount + i) * V.TimesPositive(V.Fma(u, w, 1), factor), discount + i);
            }
            else
            {
                V.Store(V.TimesPositive(V.Load(discount + i), factor), discount + i);
            }
            x = V.Fma(b.Value, w, V.Fma(drift, h, x));
            if (TMilstein.IsSet)
                x = V.Fma(b.Value * b.Slope * 0.5, V.Fma(w, w, minusH), x);
            V.Store(x, state + i);
            other.At(i);
        }
    }

    /// <summary>Beside a costly power this loop is a small part of a step, and with a stage in it too long to be inlined.</summary>
    [MethodImpl(Inline)]
    private void SecondOrder<TGuided>(int step, double* normals)
        where TGuided : struct, IFlag
    {
        if (TDiffusion.PowerIsCostly)
            SecondOrder<TGuided, EmptyBody>(step, normals, default);
        else
            SideWork.Beside<V, SecondOrderLoop<TGuided>>(new(this, step, normals));
    }

    /// <summary>x′ = x + ãh + bw + ½bb′(w² − h) + ½(bã′ + Lb)wh + ½Lã h², and I′ = I(1 − rh + ½(r² − Lr)h² − ½gwh).</summary>
    [MethodImpl(Kernel)]
    private void SecondOrder<TGuided, TOther>(int index, double* normals, TOther other)
        where TGuided : struct, IFlag
        where TOther : struct, ILoopBody
    {
        ref readonly var step = ref steps[index];
        var model = _diffusion;
        var terms = model.Terms<V>();
        double* state = _state,
            discount = _discount,
            powers = _power;
        V h = step.Length,
            halfH = step.Length / 2,
            root = step.Root,
            floor = step.Floor,
            guide = -step.Guide,
            guideSlope = -step.GuideSlope;
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V x = V.Load(state + i),
                seen = model.Floored(x, floor),
                w = V.Load(normals + i) * root;
            V power = TDiffusion.PowerIsCostly ? V.Load(powers + i) : model.Power(seen);
            Jet<V> a = model.Drift(terms, x),
                b = model.Volatility(terms, seen, power),
                r = model.Rate(terms, x, power),
                g = model.RateVolatility(terms, seen, power);
            V drift = a.Value,
                slope = a.Slope,
                curvature = a.Curvature,
                inTime = 0;
            if (TGuided.IsSet)
            {
                drift = V.Fma(guide, b.Value * g.Value, drift);
                slope = V.Fma(guide, V.Fma(b.Slope, g.Value, b.Value * g.Slope), slope);
                curvature = V.Fma(guide, V.Fma(b.Curvature, g.Value, V.Fma(b.Slope + b.Slope, g.Slope, b.Value * g.Curvature)), curvature);
                inTime = guideSlope * (b.Value * g.Value);
            }
            V halfB = b.Value * 0.5,
                spread = halfB * b.Value;
            V shock = V.Fma(V.Fma(b.Value, slope, V.Fma(drift, b.Slope, spread * b.Curvature)), halfH, b.Value);
            V trend = V.Fma(V.Fma(drift, slope, V.Fma(spread, curvature, inTime)), halfH, drift);
            V.Store(V.Fma(halfB * b.Slope, w * w - h, V.Fma(shock, w, V.Fma(trend, h, x))), state + i);
            V bend = r.Value * r.Value - V.Fma(drift, r.Slope, spread * r.Curvature);
            V factor = V.Fma(V.Fma(bend, h, -g.Value * w), halfH, 1 - r.Value * h);
            V.Store(V.TimesPositive(V.Load(discount + i), factor), discount + i);
            other.At(i);
        }
    }

    /// <summary>ξ′ = ξ(1 + uw + ½(u² + bu′)(w² − h) + ½(Lu + ubu′)wh), folded into the discount factor.</summary>
    [MethodImpl(Kernel)]
    private void LikelihoodOfOrder2(in DiffusionStep step, double* normals)
    {
        var model = _diffusion;
        var terms = model.Terms<V>();
        double* state = _state,
            discount = _discount,
            powers = _power;
        V h = step.Length,
            halfH = step.Length / 2,
            root = step.Root,
            floor = step.Floor,
            guide = step.Guide,
            guideSlope = step.GuideSlope;
        for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
        {
            V x = V.Load(state + i),
                seen = model.Floored(x, floor),
                w = V.Load(normals + i) * root;
            V power = TDiffusion.PowerIsCostly ? V.Load(powers + i) : model.Power(seen),
                b = model.Volatility(terms, seen, power).Value;
            var g = model.RateVolatility(terms, seen, power);

            // The −bu in the drift of Lu cancels ubu′.
            V u = guide * g.Value,
                change = V.Fma(guide, V.Fma(model.Drift(terms, x).Value, g.Slope, b * b * 0.5 * g.Curvature), guideSlope * g.Value);
            V factor = V.Fma(V.Fma(u, u, b * guide * g.Slope) * 0.5, w * w - h, V.Fma(V.Fma(change, halfH, u), w, 1));
            V.Store(V.Load(discount + i) * factor, discount + i);
        }
    }

    [method: MethodImpl(Inline)]
    private readonly struct FirstOrderLoop<TMilstein, TGuided>(DiffusionKernel<V, TDiffusion> kernel, int step, double* normals)
        : ISharedLoop
        where TMilstein : struct, IFlag
        where TGuided : struct, IFlag
    {
        [MethodImpl(Inline)]
        public void Run<TOther>(TOther other)
            where TOther : struct, ILoopBody => kernel.FirstOrder<TMilstein, TGuided, TOther>(step, normals, other);
    }

    [method: MethodImpl(Inline)]
    private readonly struct SecondOrderLoop<TGuided>(DiffusionKernel<V, TDiffusion> kernel, int step, double* normals) : ISharedLoop
        where TGuided : struct, IFlag
    {
        [MethodImpl(Inline)]
        public void Run<TOther>(TOther other)
            where TOther : struct, ILoopBody => kernel.SecondOrder<TGuided, TOther>(step, normals, other);
    }
}

namespace RateHpc;

/// <summary>
/// Heath-Jarrow-Morton models, df = Σσⱼ(∫σⱼ)dt + Σσⱼ dWⱼ, simulated by the method of lines (Krivko and Tretyakov).
/// </summary>
public static class Hjm
{
    /// <summary>Volatility that does not depend on the level of rates.</summary>
    public static Model Gaussian(Curve curve, Volatility volatility) =>
        new LinesModel<Additive>(curve, new(volatility), volatility.Speed, new LinesForms(curve, volatility));

    /// <summary>Volatility multiplied by min(f, cap). The cap keeps forward rates from exploding.</summary>
    public static Model Proportional(Curve curve, Volatility volatility, double cap = 1) =>
        new LinesModel<Capped>(curve, new(volatility, Require.Positive(cap)), volatility.Speed, new(curve));

    /// <summary>A volatility of your own.</summary>
    public static Model Custom<TVolatility>(Curve curve, TVolatility volatility)
        where TVolatility : struct, IForwardVolatility
    {
        Require.Within(volatility.Factors, 1, Limits.Factors, "The number of factors");
        return new LinesModel<TVolatility>(curve, volatility, 0, new(curve));
    }

    private readonly struct Additive(Volatility shape) : IForwardVolatility
    {
        public int Factors => shape.Factors;

        public double Shape(int factor, double time, double maturity) => shape.At(factor, maturity - time);

        [MethodImpl(Inline)]
        public V Level<V>(V forward)
            where V : struct, ILanes<V> => 1;
    }

    private readonly struct Capped(Volatility shape, double cap) : IForwardVolatility
    {
        public int Factors => shape.Factors;

        public double Shape(int factor, double time, double maturity) => shape.At(factor, maturity - time);

        [MethodImpl(Inline)]
        public V Level<V>(V forward)
            where V : struct, ILanes<V> => V.Min(cap, forward);
    }

    private sealed class LinesModel<TVolatility>(Curve curve, TVolatility volatility, double speed, ClosedForms formulas) : Model
        where TVolatility : struct, IForwardVolatility
    {
        public override Curve InitialCurve => curve;

        internal override ClosedForms Formulas => formulas;

        internal override double Speed => speed;

        internal override string? Note =>
            volatility is Capped && curve.Forward(0) <= 0
                ? "The curve starts at or below zero, and under proportional volatility no forward rate changes its sign."
                : null;

        private protected override SchemeSpec[] ListSchemes()
        {
            var euler = new SchemeSpec(Scheme.Euler, volatility.Factors, Order: 1, Plan) { HasMaturityGrid = true };
            return [euler, euler.Richardson()];
        }

        private LinesPlan<TVolatility> Plan(PathRequest request) => new(new LinesTables(curve, volatility, request), volatility);
    }

    private sealed class LinesPlan<TVolatility>(LinesTables tables, TVolatility volatility) : PathPlan
        where TVolatility : struct, IForwardVolatility
    {
        public override double Work => tables.Steps.Length * (tables.Factors + tables.Initial.Length * (1.0 + tables.Factors) / 16);

        public override PathKernel Create<V>(Arena arena, StreamKey key) => new LinesKernel<V, TVolatility>(arena, tables, volatility);
    }
}

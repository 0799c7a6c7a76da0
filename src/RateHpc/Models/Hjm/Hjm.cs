namespace RateHpc;

/// <summary>
/// Heath-Jarrow-Morton models, df = Σσⱼ(∫σⱼ)dt + Σσⱼ dWⱼ, simulated by the method of lines (Krivko and Tretyakov).
/// </summary>
public static class Hjm
{
    /// <summary>Volatility that does not depend on the level of rates.</summary>
    /// <exception cref="ArgumentNullException">The curve or the volatility is null.</exception>
    public static Model Gaussian(Curve curve, Volatility volatility)
    {
        Model Rebuild(double[] values, Curve other) => Gaussian(other, volatility.With(values));
        return new LinesModel<Additive>(curve, new(volatility), Require.NotNull(volatility).Parameters, Rebuild) { Shape = volatility };
    }

    /// <summary>Volatility multiplied by min(f, cap). The cap keeps forward rates from exploding.</summary>
    /// <param name="curve">Today's curve, which the model reprices.</param>
    /// <param name="volatility">Relative volatilities: 0.2 is 20% per √year.</param>
    /// <param name="cap">The highest forward rate that scales the volatility, as a decimal.</param>
    /// <exception cref="InvalidInputException">The cap is not above zero.</exception>
    /// <exception cref="ArgumentNullException">The curve or the volatility is null.</exception>
    public static Model Proportional(Curve curve, Volatility volatility, double cap = 1)
    {
        Model Rebuild(double[] values, Curve other) => Proportional(other, volatility.With(values), cap: values[^1]);
        Parameter[] parameters = [.. Require.NotNull(volatility).Parameters, Parameter.Positive(cap)];
        return new LinesModel<Capped>(curve, new(volatility, cap), parameters, Rebuild) { Shape = volatility, IsProportional = true };
    }

    /// <summary>A volatility of your own.</summary>
    /// <exception cref="InvalidInputException">The number of factors is not from 1 to 64.</exception>
    /// <exception cref="ArgumentNullException">The curve is null.</exception>
    public static Model Custom<TVolatility>(Curve curve, TVolatility volatility)
        where TVolatility : struct, IForwardVolatility
    {
        Require.Within(volatility.Factors, 1, Limits.Factors, "The number of factors");
        return new LinesModel<TVolatility>(curve, volatility, [], (_, other) => Custom(other, volatility));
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
}

namespace RateHpc;

/// <summary>E exp(−∫x) for dx = (level − κx)dt + σ√x dW, in a form that neither overflows at long tenors nor cancels at small σ or κ.</summary>
internal readonly record struct SquareRootBond(double Level, double Kappa, double Variance)
{
    /// <summary>g = √(κ² + 2σ²).</summary>
    public double Growth => Math.Sqrt(Kappa * Kappa + 2 * Variance);

    /// <summary>m = g − κ.</summary>
    private double Excess => Kappa > 0 ? 2 * Variance / (Growth + Kappa) : Growth - Kappa;

    /// <summary>C(τ) = 2B/((g + κ)B + 2e^(−gτ)) with B = B(g, τ).</summary>
    public double Loading(double tenor)
    {
        double g = Growth,
            b = Decay.B(g, tenor);
        return 2 * b / ((Kappa < 0 ? 2 * Variance / Excess : g + Kappa) * b + 2 * Scalar.Exp(-g * tenor));
    }

    /// <summary>C′ = 1 − κC − ½σ²C².</summary>
    public double LoadingSlope(double loading) => 1 - loading * (Kappa + Variance * loading / 2);

    /// <summary>ln P = −level·∫C − C·x.</summary>
    public AffineBond At(double tenor)
    {
        double g = Growth,
            b = Decay.B(g, tenor);
        double integral =
            Kappa > 0 && g * tenor > 0.5
                ? 2 / (g + Kappa) * (tenor - b * Scalar.Log1POverX(-Excess * b / 2))
                : Decay.Integrate(Loading, 2 * g, tenor);
        return new(-Level * integral, Loading(tenor));
    }

    public double Forward(double tenor, double start) => Level * Loading(tenor) + LoadingSlope(Loading(tenor)) * start;
}

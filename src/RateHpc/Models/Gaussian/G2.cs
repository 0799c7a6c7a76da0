namespace RateHpc;

/// <summary>G2++: r = φ(t) + x₁ + x₂ with dxᵢ = −κᵢxᵢ dt + σᵢ dWᵢ and correlation ρ, and φ fitted to the curve.</summary>
/// <param name="curve">Today's curve, which the model reprices.</param>
/// <param name="kappa1">The first factor's speed of mean reversion, per year.</param>
/// <param name="sigma1">Its volatility, as a decimal per √year.</param>
/// <param name="kappa2">The second factor's speed of mean reversion, per year.</param>
/// <param name="sigma2">Its volatility, as a decimal per √year.</param>
/// <param name="rho">The correlation of their shocks, from −1 to 1.</param>
/// <exception cref="InvalidInputException">A value is not finite, a sigma is negative, or rho is out of range.</exception>
/// <exception cref="ArgumentNullException">The curve is null.</exception>
public sealed class G2(Curve curve, double kappa1, double sigma1, double kappa2, double sigma2, double rho)
    : GaussianModel(curve, [kappa1, kappa2], [sigma1, sigma2], rho)
{
    internal override IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Free(kappa1),
        Parameter.NonNegative(sigma1),
        Parameter.Free(kappa2),
        Parameter.NonNegative(sigma2),
        Parameter.Within(rho, -1, 1),
    ];

    private protected override Model Rebuild(double[] values, Curve? curve) =>
        new G2(curve ?? InitialCurve, values[0], values[1], values[2], values[3], values[4]);
}

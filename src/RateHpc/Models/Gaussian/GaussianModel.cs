namespace RateHpc;

/// <summary>A Gaussian short rate fitted to a curve and simulated exactly: <see cref="HullWhite"/> or <see cref="G2"/>.</summary>
public abstract class GaussianModel : Model
{
    private readonly GaussianFactors _factors;

    private protected GaussianModel(Curve curve, double[] kappa, double[] sigma, double rho)
    {
        InitialCurve = curve;
        _factors = new(curve, kappa, sigma, rho);
    }

    /// <inheritdoc/>
    public override Curve InitialCurve { get; }

    internal override ClosedForms Formulas => new GaussianForms(_factors);

    internal override double Speed => _factors.Speed;

    private protected override SchemeSpec[] ListSchemes() => [GaussianPlan.Exact(_factors)];
}

/// <summary>dr = (θ(t) − κr)dt + σ dW, with θ(t) fitted to the curve (Hull and White, 1990).</summary>
public sealed class HullWhite(Curve curve, double kappa, double sigma) : GaussianModel(curve, [kappa], [sigma], 0)
{
    internal override IReadOnlyList<Parameter> Parameters { get; } = [Parameter.Free(kappa), Parameter.NonNegative(sigma)];

    private protected override Model Rebuild(double[] values, Curve? curve) => new HullWhite(curve ?? InitialCurve, values[0], values[1]);
}

/// <summary>G2++: r = φ(t) + x₁ + x₂ with dxᵢ = −κᵢxᵢ dt + σᵢ dWᵢ and correlation ρ, and φ fitted to the curve.</summary>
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

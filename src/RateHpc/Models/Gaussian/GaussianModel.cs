namespace RateHpc;

/// <summary>A Gaussian short rate fitted to a curve and simulated exactly: <see cref="HullWhite"/> or <see cref="G2"/>.</summary>
public abstract class GaussianModel : Model
{
    private readonly GaussianFactors _factors;

    private protected GaussianModel(Curve curve, double[] kappa, double[] sigma, double rho) =>
        (InitialCurve, _factors) = (curve, new(curve, kappa, sigma, rho));

    /// <inheritdoc/>
    public override Curve InitialCurve { get; }

    internal override ClosedForms Formulas => new GaussianForms(_factors);

    internal override double Speed => _factors.Speed;

    private protected override SchemeSpec[] ListSchemes() => [GaussianPlan.Exact(_factors)];
}

/// <summary>dr = (θ(t) − κr)dt + σ dW, with θ(t) fitted to the curve (Hull and White, 1990).</summary>
public sealed class HullWhite(Curve curve, double kappa, double sigma)
    : GaussianModel(curve, [Require.Finite(kappa)], [Require.NonNegative(sigma)], 0);

/// <summary>G2++: r = φ(t) + x₁ + x₂ with dxᵢ = −κᵢxᵢ dt + σᵢ dWᵢ and correlation ρ, and φ fitted to the curve.</summary>
public sealed class G2(Curve curve, double kappa1, double sigma1, double kappa2, double sigma2, double rho)
    : GaussianModel(
        curve,
        [Require.Finite(kappa1), Require.Finite(kappa2)],
        [Require.NonNegative(sigma1), Require.NonNegative(sigma2)],
        Require.Within(rho, -1, 1)
    );

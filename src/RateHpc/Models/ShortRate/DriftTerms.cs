namespace RateHpc;

/// <summary>
/// A linear drift as it was given: by the level θ that it reverts to, or from a fit by its constant α, which also covers κ = 0.
/// </summary>
internal sealed class DriftTerms
{
    private readonly bool _byTheta;

    private DriftTerms(double r0, double kappa, double level, double shift, bool byTheta)
    {
        _byTheta = byTheta;
        Parameters = [Parameter.Free(r0), Parameter.Free(kappa), Parameter.Free(level, byTheta ? "theta" : "alpha")];
        Shift = Parameter.Free(shift);
        Drift = new(r0 + shift, byTheta ? kappa * (level + shift) : level, kappa, shift);
    }

    /// <summary>r0, κ, and θ or α.</summary>
    public Parameter[] Parameters { get; }

    public Parameter Shift { get; }

    public LinearDrift Drift { get; }

    public static DriftTerms Reverting(double r0, double kappa, double theta, double shift = 0) =>
        new(r0, kappa, theta, shift, byTheta: true);

    /// <summary>The drift α − κx of the shifted rate x.</summary>
    public static DriftTerms Affine(double r0, double kappa, double alpha, double shift = 0) => new(r0, kappa, alpha, shift, byTheta: false);

    /// <summary>The values begin with those of <see cref="Parameters"/>.</summary>
    public DriftTerms With(double[] values, double shift) => new(values[0], values[1], values[2], shift, _byTheta);
}

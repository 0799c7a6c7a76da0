namespace RateHpc;

/// <summary>
/// The deterministic φ(t) that takes a rate with a curve of its own to another curve (Brigo and Mercurio, 2001). It multiplies every
/// discount factor to t by R(t), the ratio of the two curves.
/// </summary>
internal sealed record CurveShift(Curve Own, Curve Target)
{
    public double RateAt(double time) => Target.Forward(time) - Own.Forward(time);

    public double RatioAt(double time) => Scalar.Exp(Target.LogDiscount(time) - Own.LogDiscount(time));

    /// <summary>The claim that is worth, without the shift, what this one is worth with it.</summary>
    public Claim Unshifted(Claim claim) =>
        claim with
        {
            Constant = claim.Constant * RatioAt(claim.Time),
            Bonds = Array.ConvertAll(claim.Bonds, flow => flow with { Amount = flow.Amount * RatioAt(flow.Maturity) }),
        };
}

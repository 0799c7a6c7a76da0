namespace RateHpc;

/// <summary>
/// What is known of a model without simulating it. Null means that there is no formula. This base knows today's curve at most.
/// </summary>
internal class ClosedForms(Curve? curve)
{
    /// <summary>Today's price of a product that is a list of claims.</summary>
    public double? Value(Product product)
    {
        if (product.Claims is not { } claims)
            return null;
        double sum = 0;
        foreach (var claim in claims)
        {
            if (ValueOf(claim) is not { } value)
                return null;
            sum += value;
        }
        return double.IsFinite(sum) ? sum : null;
    }

    /// <summary>The exact law of the rate at a time, which may be infinite.</summary>
    public virtual Law? LawAt(double time) => null;

    /// <summary>The variance of the log of the discounted bond that matures a tenor after a time, where that log is normal.</summary>
    public virtual double? DeflatedVariance(double time, double tenor) => null;

    /// <summary>The mean of the rate after equal steps of a scheme.</summary>
    public virtual double? MeanAfter(Scheme scheme, double step, int steps) =>
        scheme is Scheme.Exact or Scheme.Qe ? LawAt(step * steps)?.Mean : null;

    public virtual double? OptionValue(Claim claim) => null;

    protected virtual double? LinearValue(Claim claim) => curve is null ? null : claim.ForwardValue(curve);

    private double? ValueOf(Claim claim)
    {
        if (claim.Custom is not null)
            return null;
        return claim.IsOption ? OptionValue(claim) : LinearValue(claim);
    }
}

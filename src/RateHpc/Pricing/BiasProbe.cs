namespace RateHpc;

/// <summary>
/// A bound on one source of bias, and the order by which it is trusted to fall. It is noise where the change that it comes from is within
/// three standard errors of zero.
/// </summary>
internal readonly record struct BiasProbe(double Bound, bool IsNoise, double Order = 1)
{
    public const double HighestOrder = 2;
    private const double ErrorsInBound = 2;
    private const double ErrorsInNoise = 3;

    /// <summary>A bias of order p is 1/(1 − 2⁻ᵖ) times its change when the step is halved.</summary>
    public static BiasProbe Of(MeanEstimate change, double order) =>
        new(Factor(order) * AtMost(change), ErrorsInNoise * change.Error > Math.Abs(change.Mean), order);

    /// <summary>
    /// Trusts the order that two halvings in a row show for certain, up to 2. A second change that is smaller than that order explains
    /// may be passing through zero, so it counts as no less than the first one says.
    /// </summary>
    public static BiasProbe Of(MeanEstimate first, MeanEstimate second, double order)
    {
        var cautious = Of(second, order);
        bool changesSign = first.Mean * second.Mean < 0 && !cautious.IsNoise;
        double seen = Math.Min(HighestOrder, Scalar.Log(AtLeast(first) / AtMost(second)) / Scalar.Log(2));
        if (changesSign || !(seen > order))
            return cautious;
        double bound = Factor(seen) * Math.Max(AtMost(second), AtMost(first) * Scalar.Pow(2, -HighestOrder));
        return bound <= cautious.Bound ? cautious with { Bound = bound, Order = seen } : cautious;
    }

    private static double Factor(double order) => 1 / (1 - Scalar.Pow(2, -order));

    private static double AtMost(MeanEstimate change) => Math.Abs(change.Mean) + ErrorsInBound * change.Error!.Value;

    private static double AtLeast(MeanEstimate change) => Math.Abs(change.Mean) - ErrorsInBound * change.Error!.Value;
}

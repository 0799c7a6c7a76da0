namespace RateHpc;

/// <summary>
/// A discounted bond whose log has variance V gets its mean from paths √V deviations out. With too few of those expected, a mean and its
/// error bar are both too low, and nothing in the sample shows it.
/// </summary>
internal static class TailPaths
{
    private const double PathsInTail = 200;

    /// <summary>Up to this V, the interval of Sobol points covers 95% for a bond or a swap.</summary>
    private const double LightVariance = 0.1;

    /// <summary>Whether a product is a sum of discounted bonds whose V is known to be small. The last to mature has the most.</summary>
    public static bool IsLight(ClosedForms formulas, Product product) =>
        product.IsLinear && formulas.DeflatedVariance(product.Timeline.Max(at => at.LastMaturity), tenor: 0) < LightVariance;

    /// <summary>The risk-neutral paths that are needed in all. Zero where V is unknown.</summary>
    public static double For(Model model, Observation[] observations)
    {
        var formulas = model.Formulas;
        double variance = 0;
        foreach (var at in observations)
            variance = Math.Max(variance, formulas.DeflatedVariance(at.Time, at.LastMaturity - at.Time) ?? 0);
        return variance < 1 ? 0 : PathsInTail / Scalar.NormalCdf(-Math.Sqrt(variance));
    }
}

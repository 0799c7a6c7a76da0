namespace RateHpc.Tests;

internal static class Figures
{
    public static RiskFigure Of(this IReadOnlyList<RiskFigure> figures, RiskMeasure measure, string bucket = null) =>
        figures.Single(figure => figure.Measure == measure && figure.Bucket == bucket);

    /// <summary>Within its standard errors, and a share of itself for the steps of the difference.</summary>
    public static void Holds(this RiskFigure figure, double expected, double share = 1e-4) =>
        Check.Near(
            expected,
            figure.Value,
            Check.Sigmas * figure.StandardError.Value + share * Math.Abs(expected) + 1e-9,
            $"{figure.Measure} {figure.Bucket}"
        );
}

namespace RateHpc.Tests;

/// <summary>A rule is exact on the polynomials below its order, wherever the ends fall between the nodes.</summary>
public class MaturityRuleTests
{
    private const double Spacing = 0.5;

    public static MatrixTheoryData<Quadrature, double> Cases =>
        new([Quadrature.Rectangle, Quadrature.LeftRectangle, Quadrature.Trapezoid, Quadrature.Simpson], [0, 0.3, 1.5]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheRateAndItsIntegralsAreExactOnPolynomials(Quadrature quadrature, double t)
    {
        var rule = new MaturityRule(quadrature, Spacing, splitsSteps: false);
        int interpolated = quadrature switch { Quadrature.Simpson => 3, Quadrature.Trapezoid => 1, _ => 0 };
        Check.Near(Math.Pow(t + 1, interpolated), rule.At(t).Apply(Nodes(interpolated)), 1e-13);
        Check.Near(Integral(interpolated, t, t + 1.1), rule.OverStep(t, 1.1).Before.Apply(Nodes(interpolated)), 1e-13);

        // The part of a cell before the first node is taken at a lower order than the rest.
        int integrated = quadrature == Quadrature.Simpson ? 2 : 0;
        foreach (double life in new[] { 0.1, 0.6, 1.1, 1.6, 2.1, 2.6, 3.1, 3.5 })
            Check.Near(Integral(integrated, t, t + life), rule.Between(t, t + life).Apply(Nodes(integrated)), 1e-12, $"life {life}");
    }

    /// <summary>From 0.3 to 1.7 the cells are 0.2, 0.5, 0.5 and 0.2 long, and their left nodes hold 1, 1.5, 2 and 2.5.</summary>
    [Fact]
    public void LeftRectanglesTakeEachCellAtItsStart() =>
        Check.Near(2.45, new MaturityRule(Quadrature.LeftRectangle, Spacing, splitsSteps: true).Between(0.3, 1.7).Apply(Nodes(1)), 1e-14);

    private static double[] Nodes(int degree) => [.. Enumerable.Range(0, 16).Select(node => Math.Pow(node * Spacing + 1, degree))];

    private static double Integral(int degree, double from, double to) =>
        (Math.Pow(to + 1, degree + 1) - Math.Pow(from + 1, degree + 1)) / (degree + 1);
}

using System.Collections.ObjectModel;

namespace RateHpc;

/// <summary>A formula for a curve.</summary>
public enum CurveShape
{
    /// <summary>A level, a slope and one hump, by least squares in the zero rates.</summary>
    NelsonSiegel,

    /// <summary>The same with a second hump.</summary>
    Svensson,

    /// <summary>Through every liquid point, and on to an ultimate forward rate, as for Solvency II.</summary>
    SmithWilson,
}

/// <summary>How a formula is fitted to a curve.</summary>
public sealed record CurveFitOptions
{
    /// <summary>The years beyond which points are not fitted. One that is a few days late, as a pillar is, still counts.</summary>
    public double? LastLiquid { get; init; }

    /// <summary>Smith-Wilson needs it: the ultimate forward rate, as a decimal that is compounded yearly.</summary>
    public double? Ufr { get; init; }

    /// <summary>
    /// For Smith-Wilson: the years by which the forward is within 1 bp of the ultimate one. By default 40 after the last fitted point, and
    /// at least 60.
    /// </summary>
    public double? Convergence { get; init; }
}

/// <summary>A formula that was fitted to a curve.</summary>
public sealed class CurveFit
{
    internal CurveFit(Curve curve, OrderedDictionary<string, double> parameters, Curve source, double[] maturities)
    {
        Curve = curve;
        Parameters = new ReadOnlyDictionary<string, double>(parameters);
        Maturities = maturities;
        double[] errors = Array.ConvertAll(maturities, t => curve.ZeroRate(t) - source.ZeroRate(t));
        RmsError = Math.Sqrt(errors.Average(Scalar.Square));
        LargestError = errors.Max(Math.Abs);
        if (!double.IsFinite(RmsError))
            throw Overflow();
    }

    /// <summary>The fitted curve.</summary>
    public Curve Curve { get; }

    /// <summary>The arguments of <see cref="Curve.Svensson"/> by name, or Smith-Wilson's alpha, ufr, last_liquid and convergence.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The years of the points that were fitted.</summary>
    internal IReadOnlyList<double> Maturities { get; }

    /// <summary>The root mean square of the errors in their continuously compounded zero rates, as a decimal.</summary>
    public double RmsError { get; }

    /// <summary>The largest of those errors in size.</summary>
    public double LargestError { get; }

    /// <summary>What to know before using the curve.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    internal static InvalidInputException Overflow() =>
        new("The curve's rates are so large that a fit overflows. Rates are decimals: 3% is 0.03.");
}

/// <summary>Fits a formula to the points of a curve.</summary>
public static class CurveFitter
{
    private const int MostPoints = 1000;

    /// <summary>In years. The pillar of a quote lies after its tenor by its lags and the leap days.</summary>
    private const double DaysLate = 0.07;

    /// <summary>A table is fitted at its own maturities, and a formula at 3 and 6 months and each year to 30.</summary>
    /// <exception cref="InvalidInputException">
    /// There are too few points, the rates overflow, or an option is missing, unused or out of range.
    /// </exception>
    /// <exception cref="ArgumentNullException">The curve is null.</exception>
    public static CurveFit Run(Curve curve, CurveShape shape, CurveFitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        options ??= new();
        double last = Require.Positive(options.LastLiquid ?? double.MaxValue, "last-liquid");
        double[] maturities = UpTo(PointsOf(curve), last);
        Require.Within(maturities.Length, 1, MostPoints, "The number of points up to the last liquid one");
        if (Require.Named(shape) == CurveShape.SmithWilson)
            return SmithWilsonFit.Of(curve, maturities, options);
        if (options is not { Ufr: null, Convergence: null })
            throw new InvalidInputException("Only smith-wilson takes options.Ufr and options.Convergence. Leave them out.");
        return new SvenssonFit(curve, maturities, humps: shape == CurveShape.Svensson ? 2 : 1).Run();
    }

    private static double[] UpTo(double[] points, double last)
    {
        int count = points.Count(t => t <= last);
        bool isLate = count < points.Length && points[count] <= last + DaysLate && !points.Contains(last);
        return points[..(isLate ? count + 1 : count)];
    }

    internal static double[] PointsOf(Curve curve) =>
        curve.Nodes is { Length: > 0 } nodes ? nodes : [0.25, 0.5, .. Enumerable.Range(1, 30).Select(years => (double)years)];
}

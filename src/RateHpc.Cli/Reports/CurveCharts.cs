namespace RateHpc.Cli;

internal static class CurveCharts
{
    private const int Samples = 600;

    public static IEnumerable<Chart> Of(IReadOnlyList<KeyValuePair<string, Curve>> curves)
    {
        var zeros = new Chart("Zero rates", "Maturity (years)", "Continuously compounded (%)");
        var forwards = new Chart("Forward rates", "Maturity (years)", "Instantaneous (%)");
        foreach (var (colour, (name, curve)) in curves.Index())
        {
            double last = CurveFitter.PointsOf(curve)[^1];
            zeros.Line(name, Sampled(curve.ZeroRate, last), colour);
            forwards.Line(name, Sampled(curve.Forward, last), colour);
        }
        return [zeros, forwards];
    }

    public static IEnumerable<Chart> Fitted(Curve source, CurveFit fit)
    {
        double[] points = CurveFitter.PointsOf(source);
        double last = Math.Max(points[^1], 1.25 * fit.Parameters.GetValueOrDefault("convergence"));
        yield return new Chart("The fitted curve", "Maturity (years)", "Continuously compounded (%)")
            .Line("Given zero rates", points.Select(t => (t, (double?)(100 * source.ZeroRate(t)))), Chart.Grey, marked: true, faint: true)
            .Line("Fitted zero rate", Sampled(fit.Curve.ZeroRate, last), 0)
            .Line("Fitted forward", Sampled(fit.Curve.Forward, last), 1, dashed: true);
        var errors = points.Select(t => (t, (double?)(1e4 * (fit.Curve.ZeroRate(t) - source.ZeroRate(t)))));
        yield return new Chart("Fitted less given zero rates", "Maturity (years)", "Basis points").Line(null, errors, 0, marked: true);
    }

    private static IEnumerable<(double, double?)> Sampled(Func<double, double> rate, double last) =>
        Enumerable.Range(0, Samples + 1).Select(k => last * k / Samples).Select(t => (t, (double?)(100 * rate(t))));
}

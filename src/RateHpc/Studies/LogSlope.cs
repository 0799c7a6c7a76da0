namespace RateHpc;

internal static class LogSlope
{
    /// <summary>The least-squares slope of ln y on ln x, or null with fewer than two distinct points.</summary>
    public static double? Of(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] logs = [.. points.Where(point => point.Y > 0).Select(point => (Scalar.Log(point.X), Scalar.Log(point.Y)))];
        if (logs.DistinctBy(point => point.X).Count() < 2)
            return null;
        double centre = logs.Average(point => point.X);
        return logs.Sum(point => (point.X - centre) * point.Y) / logs.Sum(point => Scalar.Square(point.X - centre));
    }
}

namespace RateHpc;

/// <summary>A time within an interval, the rate to which the drift alone leads by then, and roughly the deviation about that.</summary>
internal readonly record struct MeanPoint(int Interval, double Time, double Mean, double Deviation);

/// <summary>What the rate cannot pass during an interval. Either may be infinite.</summary>
internal readonly record struct RateBounds(double Floor, double Ceiling);

/// <summary>The coefficients of a one-factor model in turn, the bounds that they set on its rate, and a rough idea of where it goes.</summary>
internal sealed class OneFactorDynamics
{
    private const int PointsPerInterval = 32;
    private const double YearsToTypical = 10;
    private const double LeastTypical = 0.001;

    public OneFactorDynamics(double start, Coefficients[] terms, Intervals intervals)
    {
        Terms = terms;
        Intervals = intervals;
        Bounds = new RateBounds[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            bool isStart = i == 0;
            var before = isStart ? new(start, start) : Bounds[i - 1];
            Bounds[i] = new(terms[i].Bound(before.Floor, side: 1, isStart), terms[i].Bound(before.Ceiling, side: -1, isStart));
        }
        Start = start;
        Typical = Math.Max(LeastTypical, Math.Max(Math.Abs(start), Math.Abs(MeanPath(YearsToTypical)[^1].Mean)));
    }

    public double Start { get; }

    /// <summary>One for each interval.</summary>
    public Coefficients[] Terms { get; }

    public Intervals Intervals { get; }

    /// <summary>One for each interval. They never close in.</summary>
    public RateBounds[] Bounds { get; }

    /// <summary>The size of the rate, for scales and thresholds.</summary>
    public double Typical { get; }

    public bool IsGaussian => Array.TrueForAll(Terms, one => one.IsGaussian);

    public bool HasLogDrift => Array.Exists(Terms, one => one.C3 != 0);

    public RateBounds BoundsUpTo(double time) => Bounds[Intervals.Before(time)];

    /// <summary>Points from the start to the end of each interval before the horizon, closer where the interval begins.</summary>
    public List<MeanPoint> MeanPath(double horizon)
    {
        var points = new List<MeanPoint>();
        var point = new MeanPoint(0, 0, Start, 0);
        foreach (var (interval, years) in Intervals.Between(0, horizon))
        {
            point = point with { Interval = interval };
            points.Add(point);
            for (int k = 1; k <= PointsPerInterval; k++)
            {
                point = Advanced(point, Intervals.Start(interval) + years * Scalar.Square((double)k / PointsPerInterval));
                points.Add(point);
            }
        }
        return points;
    }

    /// <summary>
    /// Gaussian dynamics near these. In each interval the drift is the tangent at the mean rate, and the variance that the interval adds
    /// is that of the volatility along the mean. Intervals after the horizon are taken at the mean there.
    /// </summary>
    public OneFactorDynamics Linearised(double horizon)
    {
        var path = MeanPath(horizon);
        var byInterval = path.ToLookup(point => point.Interval);
        Coefficients Near(Coefficients terms, int interval)
        {
            MeanPoint[] points = [.. byInterval[interval].DefaultIfEmpty(path[^1])];
            double rate = Average(points, _ => 1, point => point.Mean);
            double kappa = terms.Reversion(rate);
            double Weight(MeanPoint point) => Scalar.Exp(2 * kappa * (point.Time - (kappa > 0 ? points[^1] : points[0]).Time));
            double variance = Average(points, Weight, point => Scalar.Square(terms.Volatility(point.Mean)));
            return new(terms.Drift(rate) + kappa * rate, -kappa, C3: 0, Math.Sqrt(variance), K2: 0, Gamma: 1);
        }
        return new(Start, [.. Terms.Select(Near)], Intervals);
    }

    /// <summary>Over time, by the trapezoid rule.</summary>
    private static double Average(MeanPoint[] points, Func<MeanPoint, double> weight, Func<MeanPoint, double> value)
    {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < points.Length; k++)
        {
            double share = weight(points[k]) * (points[Math.Min(k + 1, points.Length - 1)].Time - points[Math.Max(k - 1, 0)].Time);
            sum += share * value(points[k]);
            total += share;
        }
        return total > 0 ? sum / total : value(points[0]);
    }

    private MeanPoint Advanced(MeanPoint point, double time)
    {
        const double LargestVariance = 1e4;
        var terms = Terms[point.Interval];
        double years = time - point.Time;
        var (floor, ceiling) = Bounds[point.Interval];
        double mean = Math.Clamp(terms.Flow(point.Mean, years), floor, ceiling);
        double middle = (point.Mean + mean) / 2;
        double kappa = terms.Reversion(middle);
        double kept = Scalar.Square(point.Deviation) * Math.Min(Coefficients.LargestGrowth, Scalar.Exp(-2 * kappa * years));
        double added = Scalar.Square(terms.Volatility(middle)) * Math.Min(Coefficients.LargestGrowth, Decay.B(2 * kappa, years));
        return new(point.Interval, time, mean, Math.Sqrt(Math.Min(LargestVariance, kept + added)));
    }
}

namespace RateHpc;

/// <summary>Where the rate of a one-factor model can get to: whether it meets an edge, or zero under a log drift.</summary>
internal sealed class OneFactorReach
{
    /// <summary>So many deviations from the mean are within the paths' reach.</summary>
    private const double Near = 5;
    private const double YearsAfterChanges = 100;

    private readonly OneFactorDynamics _dynamics;
    private readonly List<MeanPoint> _path;

    public OneFactorReach(OneFactorDynamics dynamics)
    {
        _dynamics = dynamics;
        _path = dynamics.MeanPath(dynamics.Intervals.LastStart + YearsAfterChanges);
        TimeToEdge = FirstTime(point => EdgeAttracts(Terms(point)) && Terms(point).Distance(point.Mean) <= Near * point.Deviation);
    }

    /// <summary>The years after which their own drift and noise may take paths to an edge; infinite if they never do.</summary>
    public double TimeToEdge { get; }

    public bool ReachesEdge => double.IsFinite(TimeToEdge);

    /// <summary>Whether the Taylor schemes keep so far from any edge, and from zero under a log drift, that they show their order.</summary>
    public bool StaysClear => !ReachesEdge && !EdgePassesPaths && !LogMeetsZero && Array.TrueForAll(_dynamics.Terms, KeepsClear);

    /// <summary>Whether a change moves the edge past some of the paths.</summary>
    private bool EdgePassesPaths => _path.Zip(_path.Skip(1)).Any(pair => IsPassed(pair.First, Terms(pair.Second)));

    /// <summary>Whether the rate goes below zero while the drift has its r ln r.</summary>
    private bool LogMeetsZero =>
        _path.Exists(point => Terms(point).C3 != 0 && _dynamics.Bounds[point.Interval].Floor < 0 && point.Mean <= Near * point.Deviation);

    private double Gamma => _dynamics.Terms[0].Gamma;

    public IEnumerable<string> Notes()
    {
        if (Gamma > 0.5 && Array.Exists(_dynamics.Terms, terms => terms.K2 < 0))
            yield return "With k2 below zero and gamma above 0.5, negative rates have so heavy a tail that bonds are worth infinitely much. "
                + "Prices and zero rates leave out its far end.";
        if (LogMeetsZero)
            yield return "The rate can fall below zero, where r ln r is taken as zero.";
        if (ReachesEdge || EdgePassesPaths)
            yield return "The rate can reach the level where k1 + k2·r is zero. It has no volatility there or beyond.";
    }

    private Coefficients Terms(MeanPoint point) => _dynamics.Terms[point.Interval];

    /// <summary>The time of the point before the first that meets a condition.</summary>
    private double FirstTime(Predicate<MeanPoint> condition) =>
        _path.FindIndex(condition) is >= 0 and var first ? _path[Math.Max(0, first - 1)].Time : double.PositiveInfinity;

    /// <summary>At γ = ½ this is the failure of the Feller condition.</summary>
    private bool EdgeAttracts(Coefficients terms) =>
        terms.HasEdge && (Gamma < 0.5 || terms.Inflow < 0 || (Gamma == 0.5 && 2 * terms.Inflow < Math.Abs(terms.K2)));

    /// <summary>The way from the mean to the next edge is counted in deviations, which shrink with the volatility along it.</summary>
    private bool IsPassed(MeanPoint point, Coefficients next)
    {
        var terms = Terms(point);
        if (terms == next || !next.HasEdge)
            return false;
        double way = next.Distance(point.Mean);
        bool liesBeyondOldEdge = terms.HasEdge && terms.Distance(next.Edge) <= 1e-12;
        if (way <= 0 || liesBeyondOldEdge || !terms.HasNoise)
            return way < 0;
        double Stretch(double covered) => terms.Volatility(point.Mean) / terms.Volatility(point.Mean - next.Side * covered);
        return Decay.Integrate(Stretch, speed: 0, way) <= Near * point.Deviation;
    }

    /// <summary>As CIR does with eight degrees of freedom, from a start that is not near the edge.</summary>
    private bool KeepsClear(Coefficients terms)
    {
        if (!terms.HasEdge)
            return true;
        double typical = Math.Max(terms.Distance(_dynamics.Typical), terms.Distance(_dynamics.Start));
        double degrees = 4 * terms.Inflow * typical / Scalar.Square(terms.Sigma * Scalar.Pow(Math.Max(0, typical), Gamma));
        return Gamma < 1 && degrees >= 8 && terms.Distance(_dynamics.Start) >= typical / 10;
    }
}

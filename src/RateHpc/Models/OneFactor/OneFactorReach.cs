namespace RateHpc;

/// <summary>Where the rate of a one-factor model can get to: whether it meets an edge or zero, and what a grid must span.</summary>
internal sealed class OneFactorReach
{
    /// <summary>In deviations: what is within the paths' reach, and what a grid leaves beyond the mean.</summary>
    private const double Near = 5;
    private const double Far = 10;
    private const double Margin = 0.05;
    private const double YearsAfterChanges = 100;

    private readonly OneFactorDynamics _dynamics;
    private readonly List<MeanPoint> _path;

    public OneFactorReach(OneFactorDynamics dynamics)
    {
        _dynamics = dynamics;
        _path = dynamics.MeanPath(dynamics.Intervals.Start(dynamics.Intervals.Count - 1) + YearsAfterChanges);
        TimeToEdge = FirstTime(point => EdgeAttracts(Terms(point)) && Terms(point).Distance(point.Mean) <= Near * point.Deviation);
    }

    /// <summary>The years after which their own drift and noise may take paths to an edge; infinite if they never do.</summary>
    public double TimeToEdge { get; }

    public bool ReachesEdge => double.IsFinite(TimeToEdge);

    /// <summary>Whether a change moves the edge past some of the paths.</summary>
    public bool EdgePassesPaths => _path.Zip(_path.Skip(1)).Any(pair => IsPassed(pair.First, Terms(pair.Second)));

    /// <summary>Whether the Taylor schemes keep so far from any edge, and from zero under a log drift, that they show their order.</summary>
    public bool StaysClear => !ReachesEdge && !EdgePassesPaths && !LogMeetsZero && Array.TrueForAll(_dynamics.Terms, KeepsClear);

    /// <summary>Whether the rate goes below zero while the drift has its r ln r.</summary>
    public bool LogMeetsZero =>
        _dynamics.Floor < 0 && double.IsFinite(FirstTime(point => Terms(point).C3 != 0 && point.Mean <= Near * point.Deviation));

    private double Gamma => _dynamics.Terms[0].Gamma;

    /// <summary>The states of the pricing equation, closest at a bound that is within reach and otherwise at the start.</summary>
    public StateRange RangeUpTo(double horizon)
    {
        var path = _dynamics.MeanPath(horizon);
        if (IsNearlyLogNormal)
            return InLogs(path);

        // The side on which the volatility grows has a heavy tail.
        bool growsUpwards = path.Exists(point => Terms(point) is { HasEdge: true, Side: > 0 });
        double below = path.Exists(point => Terms(point) is { HasEdge: true, Side: < 0 }) ? 2 * Far : Far;
        double low = path.Min(point => point.Mean - below * point.Deviation) - Margin;
        double high = path.Max(point => point.Mean + Far * point.Deviation) + Margin;
        double scale = (high - low) / 8;
        if (growsUpwards)
            high = Math.Max(Gamma > 1 ? 1000 : 10, 20 * _dynamics.Typical);
        if (_dynamics.Floor >= low)
            return new(_dynamics.Floor, high, _dynamics.Floor, ScaleFrom(_dynamics.Floor), Shift: 0) { Reflects = Gamma > 1 };
        if (_dynamics.Ceiling <= high)
            return new(low, _dynamics.Ceiling, _dynamics.Ceiling, ScaleFrom(_dynamics.Ceiling), Shift: 0);
        return new(low, high, _dynamics.Start, scale, Shift: 0) { Reflects = growsUpwards && Gamma > 1 };
    }

    /// <summary>Near zero the bonds of such a model go as a small power of the rate, which only nodes even in its logarithm can follow.</summary>
    private bool IsNearlyLogNormal => _dynamics is { HasLogDrift: true, Floor: 0, Start: > 0 } && Gamma >= 1 && !ReachesEdge;

    private StateRange InLogs(List<MeanPoint> path)
    {
        const double Lowest = 1e-12;
        double LowerEnd(MeanPoint point) => point.Mean * Scalar.Exp(-Far * point.Deviation / Math.Max(Lowest, point.Mean) - 1);
        double low = Math.Max(Lowest, path.Min(LowerEnd));
        return new(low, Math.Max(Gamma > 1 ? 1000 : 20, 20 * _dynamics.Typical), Centre: 0, Scale: low, Shift: 0) { Reflects = Gamma > 1 };
    }

    private double ScaleFrom(double bound) => Math.Max(_dynamics.Typical, Math.Abs(_dynamics.Start - bound)) / 20;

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

namespace RateHpc;

/// <summary>The states on which the pricing equation of a one-factor model is solved. They lie closest where bond prices bend most.</summary>
internal sealed class OneFactorRange(OneFactorDynamics dynamics, double horizon)
{
    /// <summary>What a grid leaves beyond the mean: so many deviations, and a margin.</summary>
    private const double Far = 10;
    private const double Margin = 0.05;

    private readonly List<MeanPoint> _path = dynamics.MeanPath(horizon);
    private readonly RateBounds _bounds = dynamics.BoundsUpTo(horizon);
    private readonly Coefficients[] _terms = dynamics.Terms[..(dynamics.Intervals.Before(horizon) + 1)];

    /// <summary>Above γ = 1 a rate pays brief visits to very high levels.</summary>
    private bool IsSteep => _terms[0].Gamma > 1;

    private double Highest => Math.Max(IsSteep ? 1000 : 10, 20 * dynamics.Typical);

    /// <summary>Under a log drift with no noise at zero, a bond's price is a small power of the rate there, and all but jumps.</summary>
    private bool HasCusp => Array.Exists(_terms, terms => terms.C3 != 0 && terms.Volatility(0) == 0);

    private bool NeverMeetsZero =>
        _bounds.Floor == 0 && dynamics.Start > 0 && Array.TrueForAll(_terms, terms => terms is { Gamma: >= 1, C1: >= 0 });

    public StateRange States()
    {
        if (HasCusp && NeverMeetsZero)
            return InLogs();

        // The side on which the volatility grows has a heavy tail.
        bool growsUpwards = Array.Exists(_terms, terms => terms is { HasEdge: true, Side: > 0 });
        double below = Array.Exists(_terms, terms => terms is { HasEdge: true, Side: < 0 }) ? 2 * Far : Far;
        double low = _path.Min(point => point.Mean - below * point.Deviation) - Margin;
        double usualHigh = _path.Max(point => point.Mean + Far * point.Deviation) + Margin;
        double high = Math.Min(_bounds.Ceiling, growsUpwards ? Highest : usualHigh);
        return Spanning(Math.Max(_bounds.Floor, low), high, scale: (usualHigh - low) / 8) with { Reflects = growsUpwards && IsSteep };
    }

    private StateRange Spanning(double low, double high, double scale)
    {
        double ScaleFrom(double bound) => Math.Max(dynamics.Typical, Math.Abs(dynamics.Start - bound)) / 20;
        if (HasCusp && low < 0 && high > 0)
            return AboutZero(low, high);
        if (low == _bounds.Floor)
            return new(low, high, Centre: low, ScaleFrom(low), Shift: 0);
        if (high == _bounds.Ceiling)
            return new(low, high, Centre: high, ScaleFrom(high), Shift: 0);
        return new(low, high, Centre: dynamics.Start, scale, Shift: 0);
    }

    /// <summary>Nodes even in the logarithm of the rate.</summary>
    private StateRange InLogs()
    {
        const double Lowest = 1e-12;
        double LowerEnd(MeanPoint point) => point.Mean * Scalar.Exp(-Far * point.Deviation / Math.Max(Lowest, point.Mean) - 1);
        double low = Math.Max(Lowest, _path.Min(LowerEnd));
        return new(low, 2 * Highest, Centre: 0, Scale: low, Shift: 0) { Reflects = IsSteep };
    }

    /// <summary>Zero is made a node of every grid, by moving out an end that is no bound. Paths may gather there.</summary>
    private StateRange AboutZero(double low, double high)
    {
        const int Cells = BondEquation.RoughCells;
        var range = new StateRange(low, high, Centre: 0, dynamics.Typical / 1000, Shift: 0);
        double StateAt(double y) => range.Scale * (Scalar.Exp(y) - Scalar.Exp(-y)) / 2;
        double share = -range.First / range.Width;
        bool movesHigh = low == _bounds.Floor;
        double cellsBelow = Math.Clamp(movesHigh ? Math.Floor(Cells * share) : Math.Ceiling(Cells * share), 1, Cells - 1);
        double ratio = cellsBelow / (Cells - cellsBelow);
        return movesHigh
            ? new(low, StateAt(-range.First / ratio), Centre: 0, range.Scale, Shift: 0)
            : new(StateAt(-(range.First + range.Width) * ratio), high, Centre: 0, range.Scale, Shift: 0);
    }
}

namespace RateHpc;

/// <summary>One thing that can move.</summary>
/// <param name="Step">By how much a simulation moves it.</param>
/// <param name="Moved">The state after a move of any size. It refuses one that leaves the thing's range.</param>
internal sealed record RiskFactor(double Step, Func<double, RiskState> Moved)
{
    private const double BasisPoint = 1e-4;

    private const double ShareOfParameter = 0.003;
    private const double LeastParameterStep = 1e-6;

    /// <summary>It does not move what a simulation pays up to this time.</summary>
    public double From { get; init; }

    /// <summary>Whether it is one part of a curve, of which there are many.</summary>
    public bool IsLocal { get; init; }

    public RiskFactor Scaled(double scale) => this with { Step = scale * Step };

    /// <summary>Every zero rate of every curve; or without a curve, today's short rate or the asset's price.</summary>
    public static RiskFactor Parallel(RiskState today)
    {
        double step = ParallelStep.ForFormulas(today.Model);
        return today.Model?.StartDirection is { } direction
            ? new(step, size => today.Along(direction, size))
            : new(step, size => today.WithCurves((_, curve) => RaisedCurve.Everywhere(curve, size)));
    }

    /// <summary>Its step moves no forward rate by more than a few basis points, however close the keys.</summary>
    public static RiskFactor KeyRate(RiskState today, double[] keys, int key)
    {
        double step = BasisPoint * Math.Min(1, 2 * NarrowestGap(keys, key) / Math.Max(1, keys[key]));
        return new(step, size => today.WithCurves((_, curve) => new RaisedCurve(curve, keys, key, size)))
        {
            From = key == 0 ? 0 : keys[key - 1],
            IsLocal = true,
        };
    }

    /// <summary>−ln P at one node of a bootstrapped curve.</summary>
    public static RiskFactor Pillar(RiskState today, QuotedPillar pillar)
    {
        var own = (LogLinearCurve)today.Market!.Curves[pillar.CurveName];
        double[] times = [0, .. own.Nodes];
        RiskState Moved(double size) => today.WithCurves((name, curve) => name == pillar.CurveName ? own.Raised(pillar.Node, size) : curve);
        return new(BasisPoint * NarrowestGap(times, pillar.Node + 1), Moved) { From = times[pillar.Node], IsLocal = true };
    }

    public static RiskFactor OfParameter(RiskState today, int parameter)
    {
        double[] direction = new double[today.Model!.Parameters.Count];
        direction[parameter] = 1;
        double step = Math.Max(LeastParameterStep, ShareOfParameter * Math.Abs(today.Model.Parameters[parameter].Value));
        return new(step, size => today.Along(direction, size));
    }

    /// <summary>Every holding's own vol. It only rises, since one may be zero.</summary>
    public static RiskFactor OwnVols(RiskState today) =>
        new(0.1 * BasisPoint, size => today with { VolShift = Require.NonNegative(size) }) { From = double.PositiveInfinity };

    private static double NarrowestGap(double[] times, int i)
    {
        double before = i == 0 ? double.PositiveInfinity : times[i] - times[i - 1];
        return i + 1 == times.Length ? before : Math.Min(before, times[i + 1] - times[i]);
    }
}

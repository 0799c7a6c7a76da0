namespace RateHpc;

/// <summary>ln P is linear between pillars, and the last slope continues. Both lists start with the 0 of today.</summary>
internal sealed class LogLinearCurve(double[] times, double[] logs) : Curve
{
    internal override bool IsSmooth => false;

    internal override double[] Nodes => times[1..];

    /// <summary>Through the nodes of a table.</summary>
    public static LogLinearCurve Through(Curve table) => new([0, .. table.Nodes], [0, .. table.Nodes.Select(table.LogDiscount)]);

    /// <summary>With −ln P raised at one of the <see cref="Nodes"/>, and at no other.</summary>
    public LogLinearCurve Raised(int node, double height)
    {
        double[] raised = [.. logs];
        raised[node + 1] -= height;
        return new(times, raised);
    }

    internal override double LogDiscount(double maturity)
    {
        int i = NodeAtOrBefore(times, maturity);
        return logs[i] - ForwardAfter(i) * (maturity - times[i]);
    }

    /// <summary>At a pillar, that of the days after it.</summary>
    internal override double Forward(double maturity) => ForwardAfter(NodeAtOrBefore(times, maturity));

    private double ForwardAfter(int pillar)
    {
        int i = Math.Min(pillar, times.Length - 2);
        return (logs[i] - logs[i + 1]) / (times[i + 1] - times[i]);
    }
}

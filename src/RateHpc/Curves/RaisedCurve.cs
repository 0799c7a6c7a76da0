namespace RateHpc;

/// <summary>
/// A curve with a tent added to its zero rates: the height at one of the rising keys, and zero at that key's neighbours. The first and
/// the last tent stay flat outwards, so all the tents add up to a parallel move.
/// </summary>
internal sealed class RaisedCurve(Curve curve, double[] keys, int key, double height) : Curve
{
    internal override bool IsSmooth => curve.IsSmooth && keys.Length == 1;

    internal override double[] Nodes => curve.Nodes;

    public static RaisedCurve Everywhere(Curve curve, double height) => new(curve, keys: [0], key: 0, height);

    internal override double LogDiscount(double maturity) => curve.LogDiscount(maturity) - height * Tent(maturity) * maturity;

    /// <summary>At a key it jumps. The mean of its two sides is what a quadrature with a node there needs.</summary>
    internal override double Forward(double maturity)
    {
        double slope = Slope(key - 1, maturity) - Slope(key, maturity);
        return curve.Forward(maturity) + height * (Tent(maturity) + slope * maturity);
    }

    private double Tent(double maturity) => (key == 0 ? 1 : Ramp(key - 1, maturity)) - Ramp(key, maturity);

    /// <summary>It rises from 0 at one key to 1 at the next, if there is one.</summary>
    private double Ramp(int from, double maturity) =>
        from + 1 == keys.Length ? 0 : Math.Clamp((maturity - keys[from]) / (keys[from + 1] - keys[from]), 0, 1);

    private double Slope(int from, double maturity)
    {
        if (from < 0 || from + 1 == keys.Length)
            return 0;
        double inside = (Math.Sign(maturity - keys[from]) + Math.Sign(keys[from + 1] - maturity)) / 2.0;
        return inside / (keys[from + 1] - keys[from]);
    }
}

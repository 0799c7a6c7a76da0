namespace RateHpc;

/// <summary>
/// A factor on every volatility that is constant between rising times. There is one level more than times: the last continues.
/// </summary>
internal sealed class SigmaSteps(double[] levels, double[] until)
{
    private readonly Intervals _intervals = new(until);

    public static SigmaSteps Constant { get; } = new([1], []);

    public double[] Until => _intervals.Changes;

    /// <summary>∫ level(u)²·g(end − u) du over a stretch of time, given the integral of g from zero.</summary>
    public double Weigh(Func<double, double> integral, double start, double length)
    {
        double sum = 0;
        double left = length;
        int piece = _intervals.Holding(start);
        for (; _intervals.End(piece) - start < length; piece++)
        {
            double after = length - (_intervals.End(piece) - start);
            sum += levels[piece] * levels[piece] * (integral(left) - integral(after));
            left = after;
        }
        return sum + levels[piece] * levels[piece] * integral(left);
    }
}

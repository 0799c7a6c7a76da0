namespace RateHpc;

/// <summary>
/// A factor on every volatility that is constant between rising times. There is one level more than times: the last continues.
/// </summary>
internal sealed class SigmaSteps(double[] levels, double[] until)
{
    public static SigmaSteps Constant { get; } = new([1], []);

    public double[] Until => until;

    /// <summary>∫ level(u)²·g(end − u) du over a stretch of time, given the integral of g from zero.</summary>
    public double Weigh(Func<double, double> integral, double start, double length)
    {
        double sum = 0;
        double left = length;
        int piece = Array.BinarySearch(until, start) is var found && found >= 0 ? found + 1 : ~found;
        for (; piece < until.Length && until[piece] - start < length; piece++)
        {
            double after = length - (until[piece] - start);
            sum += levels[piece] * levels[piece] * (integral(left) - integral(after));
            left = after;
        }
        return sum + levels[piece] * levels[piece] * integral(left);
    }
}

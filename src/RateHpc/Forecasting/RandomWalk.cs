namespace RateHpc;

/// <summary>The baseline's forecast: normal about the last rate. Its methods take the change that came.</summary>
internal readonly record struct RandomWalk(double Deviation)
{
    private const double OneOverRootPi = 0.5641895835477563;
    private const double RootTwoOverPi = 0.7978845608028654;

    /// <summary>The variance of one step: the mean squared change of the window, not demeaned.</summary>
    [MethodImpl(Kernel)]
    public static double StepVariance(ReadOnlySpan<double> rates)
    {
        double squares = 0;
        for (int j = 1; j < rates.Length; j++)
            squares += Scalar.Square(rates[j] - rates[j - 1]);
        return squares / (rates.Length - 1);
    }

    /// <summary>How many deviations a central band of this level reaches to each side.</summary>
    public static double Reach(double level) => -Scalar.InverseNormal((1 - level) / 2);

    /// <summary>σ(x(2Φ(x) − 1) + 2φ(x) − 1/√π), with x = change/σ.</summary>
    public double Crps(double change)
    {
        if (Deviation == 0)
            return Math.Abs(change);
        double x = change / Deviation;
        return change * (2 * Scalar.NormalCdf(x) - 1) + Deviation * (RootTwoOverPi * Scalar.Exp(-0.5 * x * x) - OneOverRootPi);
    }

    public bool Covers(double change, double reach) => Math.Abs(change) <= reach * Deviation;

    /// <summary>As <see cref="BacktestRow.Pit"/>.</summary>
    public double Pit(double change) => Deviation > 0 ? Scalar.NormalCdf(change / Deviation) : 0.5 * (1 + Math.Sign(change));
}

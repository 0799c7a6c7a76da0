namespace RateHpc;

/// <summary>The vector functions at one lane. A run's constants use these because <c>Math.Exp</c> may differ between machines.</summary>
internal static class Scalar
{
    [MethodImpl(Kernel)]
    public static double Exp(double x) => VectorMath.Exp<Lanes64>(x).Value;

    /// <summary>One lane can branch past the special cases, which vectors must blend in.</summary>
    [MethodImpl(Kernel)]
    public static double Log(double x) =>
        x > 0 && double.IsNormal(x) ? VectorMath.LogOfNormal<Lanes64>(x).Value : VectorMath.Log<Lanes64>(x).Value;

    [MethodImpl(Kernel)]
    public static double NormalCdf(double z) => VectorMath.NormalSurvival<Lanes64>(-z).Value;

    [MethodImpl(Kernel)]
    public static double InverseNormal(double p) => VectorMath.InverseNormal<Lanes64>(p).Value;

    public static double Pow(double x, double power) => power == 0 ? 1 : Exp(power * Log(x));

    public static double Square(double x) => x * x;

    /// <summary>Summed in order, so that its bits do not depend on the machine.</summary>
    public static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
            sum += first[i] * second[i];
        return sum;
    }

    /// <summary>eˣ − 1. Kahan's quotient cancels the rounding of eˣ near 1.</summary>
    public static double ExpM1(double x)
    {
        double e = Exp(x);
        return Math.Abs(x) > 0.7 ? e - 1
            : e == 1 ? x
            : (e - 1) * x / Log(e);
    }

    /// <summary>ln(1 + x)/x, which is 1 at zero.</summary>
    public static double Log1POverX(double x) => 1 + x == 1 ? 1 : Log(1 + x) / (1 + x - 1);

    public static double Log1P(double x) => x * Log1POverX(x);

    /// <summary>ln Γ(x) for x &gt; 0, by Stirling's series after raising x to 15.</summary>
    [MethodImpl(Kernel)]
    public static double LogGamma(double x)
    {
        double product = 1;
        for (; x < 15; x++)
            product *= x;
        return (x - 0.5) * Log(x) - x + 0.9189385332046728 + StirlingRemainder(x) - Log(product);
    }

    /// <summary>ln Γ(x) − ((x − ½) ln x − x + ½ ln 2π) for x ≥ 15.</summary>
    [MethodImpl(Inline)]
    public static double StirlingRemainder(double x)
    {
        double s = 1 / (x * x);
        return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / x;
    }
}

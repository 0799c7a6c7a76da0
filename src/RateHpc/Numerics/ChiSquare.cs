namespace RateHpc;

/// <summary>The functions behind the chi-square laws, stable at large arguments.</summary>
internal static class ChiSquare
{
    /// <summary>From this √(ν² + z²) on, Debye's expansion gives the Bessel function I_ν(z).</summary>
    public const double DebyeRadius = 100;

    public static double Survival(double x, double degrees) => 1 - GammaCdf(degrees / 2, x / 2);

    public static double GammaCdf(double shape, double y) => GammaTails(shape, y, PoissonTerm(shape, y)).Below;

    /// <summary>
    /// The regularised incomplete gamma functions: a series below the mode and a continued fraction above it. In front of either stands
    /// the <see cref="PoissonTerm"/> of the same shape and y.
    /// </summary>
    [MethodImpl(Kernel)]
    public static Tails GammaTails(double shape, double y, double front)
    {
        if (shape == 0)
            return Tails.FromAbove(0);
        if (y <= 0)
            return Tails.FromBelow(0);
        if (front == 0)
            return Tails.FromBelow(y < shape ? 0 : 1);
        if (y < shape + 1)
        {
            double sum = 1,
                term = 1;
            for (double n = shape + 1; term > 1e-17 * sum; n++)
            {
                term *= y / n;
                sum += term;
            }
            return Tails.FromBelow(front * sum);
        }
        double b = y + 1 - shape,
            c = 1e300,
            d = 1 / b,
            fraction = d,
            change = 0;
        for (double n = 1; Math.Abs(change - 1) > 4e-16 && n < 1e6; n++)
        {
            double a = n * (shape - n);
            b += 2;
            d = 1 / (b + a * d);
            c = b + a / c;
            change = c * d;
            fraction *= change;
        }
        return Tails.FromAbove(front * shape * fraction);
    }

    /// <summary>yⁿ e^(−y)/Γ(n + 1), written around y = n so that large terms do not cancel.</summary>
    [MethodImpl(Kernel)]
    public static double PoissonTerm(double n, double y) =>
        n < 15
            ? Scalar.Exp(n * Scalar.Log(y) - y - Scalar.LogGamma(n + 1))
            : Scalar.Exp(n * LogRatio(y, n) - (y - n) - Scalar.StirlingRemainder(n)) / Math.Sqrt(2 * Math.PI * n);

    /// <summary>ln(I_ν(z)/(z/2)^ν) − z, which is finite at zero.</summary>
    public static double LogReducedBesselI(double order, double z) =>
        z < 1e-30 ? -Scalar.LogGamma(order + 1) : LogScaledBesselI(order, z) - order * Scalar.Log(z / 2);

    /// <summary>ln(I_ν(z) e^(−z)): the power series for small arguments, otherwise Debye's uniform expansion.</summary>
    [MethodImpl(Kernel)]
    public static double LogScaledBesselI(double order, double z)
    {
        double radius = Math.Sqrt(order * order + z * z);
        if (radius < DebyeRadius)
        {
            double sum = 1,
                term = 1;
            for (int n = 1; term > 1e-17 * sum; n++)
            {
                term *= z * z / (4 * n * (n + order));
                sum += term;
            }
            return order * Scalar.Log(z / 2) - Scalar.LogGamma(order + 1) + Scalar.Log(sum) - z;
        }
        order = Math.Abs(order);
        double p = Scalar.Square(order / radius),
            excess = order * order / (radius + z);
        double u1 = (3 - 5 * p) / 24,
            u2 = (81 + p * (-462 + 385 * p)) / 1152;
        double u3 = (30375 + p * (-369603 + p * (765765 - 425425 * p))) / 414720;
        double u4 = (4465125 + p * (-94121676 + p * (349922430 + p * (-446185740 + 185910725 * p)))) / 39813120;
        double series = 1 + (u1 + (u2 + (u3 + u4 / radius) / radius) / radius) / radius;
        return excess - order * Scalar.Log1P((order + excess) / z) + Scalar.Log(series / Math.Sqrt(2 * Math.PI * radius));
    }

    /// <summary>Debye's series in every lane, from p = (ν/R)² and 1/R. It multiplies where the scalar one divides.</summary>
    [MethodImpl(Inline)]
    public static V DebyeSeries<V>(V p, V inverse)
        where V : struct, ILanes<V>
    {
        V u1 = V.Fma(p, -5, 3) * (1.0 / 24);
        V u2 = V.Fma(V.Fma(p, 385, -462), p, 81) * (1.0 / 1152);
        V u3 = V.Fma(V.Fma(V.Fma(p, -425425, 765765), p, -369603), p, 30375) * (1.0 / 414720);
        V u4 = V.Fma(V.Fma(V.Fma(V.Fma(p, 185910725, -446185740), p, 349922430), p, -94121676), p, 4465125) * (1.0 / 39813120);
        return V.Fma(V.Fma(V.Fma(V.Fma(u4, inverse, u3), inverse, u2), inverse, u1), inverse, 1);
    }

    private static double LogRatio(double y, double n) => y < n / 2 ? Scalar.Log(y / n) : Scalar.Log1P((y - n) / n);
}

namespace RateHpc;

/// <summary>The central and non-central chi-square laws, stable at large non-centrality.</summary>
internal static class ChiSquare
{
    /// <summary>Above this mean the Poisson series is long, and Sankaran's approximation is within 1e-9.</summary>
    private const double NearlyNormal = 1e8;

    public static double Survival(double x, double degrees) => 1 - GammaCdf(degrees / 2, x / 2);

    /// <summary>P(X ≤ x): a Poisson mixture of gamma laws, summed outwards from its largest weight.</summary>
    public static double Cdf(double x, double degrees, double noncentrality)
    {
        if (x < 0 || (x == 0 && degrees > 0))
            return 0;
        if (x == 0)
            return Scalar.Exp(-noncentrality / 2);
        if (degrees + noncentrality > NearlyNormal)
            return Sankaran(x, degrees, noncentrality);
        double mean = noncentrality / 2,
            y = x / 2,
            mode = Math.Floor(mean),
            shape = degrees / 2;
        if (mean == 0)
            return GammaCdf(shape, y);

        double modeWeight = PoissonTerm(mode, mean),
            modeCdf = GammaCdf(shape + mode, y),
            modeTerm = PoissonTerm(shape + mode, y);
        double sum = modeWeight * modeCdf,
            weight = modeWeight,
            cdf = modeCdf,
            term = modeTerm;
        for (double n = mode + 1; weight > 1e-18; n++)
        {
            cdf -= term;
            term *= y / (shape + n);
            weight *= mean / n;
            sum += weight * cdf;
        }
        weight = modeWeight;
        cdf = modeCdf;
        term = modeTerm;
        for (double n = mode; n > 0 && weight > 1e-18; n--)
        {
            term = term > 1e-280 ? term * (shape + n) / y : PoissonTerm(shape + n - 1, y);
            cdf += term;
            weight *= n / mean;
            sum += weight * cdf;
        }
        return Math.Clamp(sum, 0, 1);
    }

    /// <summary>The log density. For degrees ≤ 0 it is that of the process absorbed at zero.</summary>
    public static double LogDensity(double x, double degrees, double noncentrality)
    {
        double order = degrees / 2 - 1,
            rootX = Math.Sqrt(x),
            rootLambda = Math.Sqrt(noncentrality);
        return -0.6931471805599453
            - Scalar.Square(rootX - rootLambda) / 2
            + order / 2 * Scalar.Log(x / noncentrality)
            + LogScaledBesselI(order <= -1 ? -order : order, rootX * rootLambda);
    }

    /// <summary>The regularised lower incomplete gamma function: a series below the mode and a continued fraction above it.</summary>
    public static double GammaCdf(double shape, double y)
    {
        if (shape == 0)
            return 1;
        if (y <= 0)
            return 0;
        double front = PoissonTerm(shape, y);
        if (front == 0)
            return y < shape ? 0 : 1;
        if (y < shape + 1)
        {
            double sum = 1,
                term = 1;
            for (double n = shape + 1; term > 1e-17 * sum; n++)
                sum += term *= y / n;
            return front * sum;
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
            fraction *= change = c * d;
        }
        return 1 - front * shape * fraction;
    }

    /// <summary>yⁿ e^(−y)/Γ(n + 1), written around y = n so that large terms do not cancel.</summary>
    private static double PoissonTerm(double n, double y) =>
        n < 15
            ? Scalar.Exp(n * Scalar.Log(y) - y - Scalar.LogGamma(n + 1))
            : Scalar.Exp(n * Scalar.Log1P((y - n) / n) - (y - n) - Scalar.StirlingRemainder(n)) / Math.Sqrt(2 * Math.PI * n);

    /// <summary>ln(I_ν(z) e^(−z)): the power series for small arguments, otherwise Debye's uniform expansion.</summary>
    private static double LogScaledBesselI(double order, double z)
    {
        double radius = Math.Sqrt(order * order + z * z);
        if (radius < 100)
        {
            double sum = 1,
                term = 1;
            for (int n = 1; term > 1e-17 * sum; n++)
                sum += term *= z * z / (4 * n * (n + order));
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

    private static double Sankaran(double x, double degrees, double noncentrality)
    {
        double mean = degrees + noncentrality,
            spread = degrees + 2 * noncentrality;
        double h = 1 - 2 * mean * (degrees + 3 * noncentrality) / (3 * spread * spread),
            p = spread / (mean * mean),
            m = (h - 1) * (1 - 3 * h);
        double centred = Scalar.ExpM1(h * Scalar.Log1P((x - mean) / mean)) - h * p * (h - 1 - (2 - h) * m * p / 2);
        return Scalar.NormalCdf(centred / (h * Math.Sqrt(2 * p) * (1 + m * p / 2)));
    }
}

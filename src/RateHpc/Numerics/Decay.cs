namespace RateHpc;

/// <summary>Integrals of exponential decay, accurate for reversion speeds of either sign and at zero.</summary>
internal static class Decay
{
    /// <summary>B(k, t) = (1 − e^(−kt))/k.</summary>
    public static double B(double k, double t) => Math.Abs(k * t) < 1e-100 ? t : -Scalar.ExpM1(-k * t) / k;

    /// <summary>∫₀ᵗ B(k, s) ds.</summary>
    public static double IntegralOfB(double k, double t)
    {
        if (Math.Abs(k * t) > 0.5)
            return (t - B(k, t)) / k;
        double sum = 1;
        for (int n = 18; n > 2; n--)
            sum = 1 - k * t * sum / n;
        return sum * t * t / 2;
    }

    /// <summary>∫₀ᵗ B(j, s) B(k, s) ds.</summary>
    public static double IntegralOfProduct(double j, double k, double t) =>
        Math.Min(Math.Abs(j), Math.Abs(k)) * t > 0.5
            ? (t - B(j, t) - B(k, t) + B(j + k, t)) / (j * k)
            : Integrate(s => B(j, s) * B(k, s), Math.Abs(j) + Math.Abs(k), t);

    /// <summary>∫₀ᵗ e^(−js) B(k, s) ds.</summary>
    public static double IntegralOfDampedB(double j, double k, double t) =>
        Math.Abs((j + k) * t) > 0.5
            ? (B(j, t) - Scalar.Exp(-j * t) * B(k, t)) / (j + k)
            : Integrate(s => Scalar.Exp(-j * s) * B(k, s), Math.Abs(j) + Math.Abs(k), t);

    /// <summary>∫₀ᵗ f by 8-point Gauss-Legendre panels, exact to rounding for an f that changes no faster than e^(±speed·s).</summary>
    public static double Integrate(Func<double, double> f, double speed, double t)
    {
        ReadOnlySpan<double> nodes = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
        ReadOnlySpan<double> weights = [0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626];
        int panels = (int)Math.Clamp(Math.Ceiling(speed * t / 2), 1, 10_000);
        double half = t / panels / 2,
            sum = 0;
        for (int panel = 0; panel < panels; panel++)
        {
            double centre = (2 * panel + 1) * half;
            for (int i = 0; i < nodes.Length; i++)
                sum += weights[i] * (f(centre - half * nodes[i]) + f(centre + half * nodes[i]));
        }
        return sum * half;
    }
}

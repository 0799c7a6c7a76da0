namespace RateHpc;

internal static class Tilt
{
    /// <summary>In deviations: how far the peak is looked for on each side, and how closely.</summary>
    private const double Reach = 4;
    private const double Spacing = 0.125;

    /// <summary>
    /// The λ of the measure change that centres a normal rate at expiry where payoff × density peaks (Glasserman, Heidelberger and
    /// Shahabuddin, 1999).
    /// </summary>
    public static double Towards(Claim option, double mean, double variance, Func<double, AffineBond> ofMaturity)
    {
        if (!(variance > 0))
            return 0;
        double deviation = Math.Sqrt(variance);
        double best = 0;
        double peak = 0;
        var bonds = Array.ConvertAll(option.Bonds, flow => ofMaturity(flow.Maturity));
        for (double z = -Reach; z <= Reach; z += Spacing)
        {
            double amount = option.Constant;
            for (int i = 0; i < bonds.Length; i++)
                amount += option.Bonds[i].Amount * Scalar.Exp(bonds[i].LogPrice(mean + z * deviation));
            double height = amount * Scalar.Exp(-z * z / 2);
            if (height > peak)
            {
                peak = height;
                best = z / deviation;
            }
        }
        return best;
    }
}

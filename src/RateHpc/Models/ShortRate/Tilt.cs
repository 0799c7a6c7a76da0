namespace RateHpc;

internal static class Tilt
{
    /// <summary>
    /// The λ of the measure change that centres a normal rate at expiry where payoff × density peaks (Glasserman, Heidelberger and
    /// Shahabuddin, 1999).
    /// </summary>
    public static double Towards(Claim option, double mean, double variance, Func<double, AffineBond> ofMaturity)
    {
        double deviation = Math.Sqrt(variance);
        double best = 0;
        double peak = 0;
        var bonds = Array.ConvertAll(option.Bonds, flow => ofMaturity(flow.Maturity));
        for (double z = -4; z <= 4 && variance > 0; z += 0.125)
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

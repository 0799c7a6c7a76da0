namespace RateHpc;

/// <summary>
/// dr = (c₁ + c₂r + c₃r ln r)dt + (k₁ + k₂r)ᵞ dW on one interval. The volatility is zero beyond its edge, where k₁ + k₂r is negative,
/// and so is r ln r below zero.
/// </summary>
internal readonly record struct Coefficients(double C1, double C2, double C3, double K1, double K2, double Gamma)
{
    /// <summary>A rate this far beyond an edge is on it.</summary>
    public const double Rounding = 1e-14;

    /// <summary>An exponential is held below this, so that zero times it is still zero.</summary>
    public const double LargestGrowth = 1e100;

    /// <summary>An edge further from zero than this is no edge: the volatility changes by less than a ten-millionth over any rates.</summary>
    private const double FarthestEdge = 1e6;

    /// <summary>The mean of a model that explodes is held within this, in size.</summary>
    private const double LargestMean = 10;
    private const int MostSubsteps = 256;

    public bool IsGaussian => C3 == 0 && K2 == 0;

    public bool HasNoise => K1 != 0 || K2 != 0;

    public bool HasEdge => Math.Abs(K1) < FarthestEdge * Math.Abs(K2);

    /// <summary>The rate at which the volatility vanishes.</summary>
    public double Edge => 0 - K1 / K2;

    /// <summary>1 if there is volatility above the edge, and −1 if below.</summary>
    public double Side => Math.Sign(K2);

    /// <summary>The drift at the edge, towards the side with volatility.</summary>
    public double Inflow => Side * Drift(Edge);

    /// <summary>The volatility is this times the distance from the edge to the power γ.</summary>
    public double Sigma => Scalar.Pow(Math.Abs(K2), Gamma);

    public double Drift(double rate) => C1 + C2 * rate + (rate > 0 ? C3 * rate * Scalar.Log(rate) : 0);

    public double Volatility(double rate) => Scalar.Pow(Math.Max(0, K1 + K2 * rate), Gamma);

    /// <summary>How far a rate lies from the edge, on the side with volatility.</summary>
    public double Distance(double rate) => Side * (rate - Edge);

    /// <summary>
    /// The floor (side 1) or the ceiling (side −1) of paths that start within a bound. An edge that none of them lies beyond is one, and
    /// stops a drift that points outwards. Otherwise an earlier bound holds only if nothing carries a path over it.
    /// </summary>
    public double Bound(double before, int side, bool isStart)
    {
        if (HasEdge && Side == side && Distance(before) >= -Rounding)
            return side > 0 ? Math.Min(before, Edge) : Math.Max(before, Edge);
        bool holds = !isStart && double.IsFinite(before) && Volatility(before) == 0 && side * Drift(before) >= 0;
        return holds ? before : side * double.NegativeInfinity;
    }

    /// <summary>
    /// The κ of a linear drift that resembles this one near a rate. Far below its level a log drift looks explosive, and yet it reverts.
    /// </summary>
    public double Reversion(double rate)
    {
        if (C3 == 0)
            return -C2;
        double slope = C2 + (rate > 0 ? C3 * (Scalar.Log(rate) + 1) : 0);
        return Math.Max(-slope, Math.Max(-C3, 0));
    }

    /// <summary>Where the drift alone takes a rate. The linear part and the log part are each solved exactly, and take turns.</summary>
    public double Flow(double rate, double years)
    {
        int substeps = C3 == 0 ? 1 : (int)Math.Clamp(Math.Ceiling(4 * years * (Math.Abs(C2) + Math.Abs(C3))), 1, MostSubsteps);
        double half = years / substeps / 2;
        double growth = Math.Min(LargestGrowth, Scalar.Exp(C2 * half));
        double inflow = C1 * Math.Min(LargestGrowth, Decay.B(-C2, half));
        for (int k = 0; k < substeps; k++)
        {
            rate = rate * growth + inflow;
            if (rate > 0 && C3 != 0)
                rate = Math.Min(LargestMean, Scalar.Pow(rate, Scalar.Exp(2 * C3 * half)));
            rate = Math.Clamp(rate * growth + inflow, -LargestMean, LargestMean);
        }
        return rate;
    }
}

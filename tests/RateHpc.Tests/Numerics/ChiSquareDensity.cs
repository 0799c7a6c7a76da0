namespace RateHpc.Tests;

/// <summary>The noncentral chi-square density at one point. It is checked against forty digits, and the vector likelihood against it.</summary>
internal static class ChiSquareDensity
{
    /// <summary>For degrees ≤ 0 it is that of the process absorbed at zero.</summary>
    public static double Log(double x, double degrees, double noncentrality)
    {
        double order = degrees / 2 - 1;
        double rootX = Math.Sqrt(x);
        double rootLambda = Math.Sqrt(noncentrality);
        return -Math.Log(2)
            - Scalar.Square(rootX - rootLambda) / 2
            + order / 2 * Math.Log(x / noncentrality)
            + ChiSquare.LogScaledBesselI(order <= -1 ? -order : order, rootX * rootLambda);
    }
}

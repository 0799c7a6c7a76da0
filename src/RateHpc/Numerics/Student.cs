using MathNet.Numerics.Distributions;

namespace RateHpc;

internal static class Student
{
    /// <summary>How many standard errors make a 95% interval, when the error is estimated with these degrees of freedom.</summary>
    public static double Multiplier95(long degrees)
    {
        if (degrees < 30)
            return FromLibrary(degrees);

        // Fisher's expansion in 1/degrees; its error is below 1e-7 from 30 up.
        const double Z = 1.959963984540054,
            Z2 = Z * Z;
        const double Term1 = (Z2 + 1) / 4,
            Term2 = ((5 * Z2 + 16) * Z2 + 3) / 96,
            Term3 = (((3 * Z2 + 19) * Z2 + 17) * Z2 - 15) / 384;
        const double Term4 = ((((79 * Z2 + 776) * Z2 + 1482) * Z2 - 1920) * Z2 - 945) / 92160;
        return Z * (1 + (Term1 + (Term2 + (Term3 + Term4 / degrees) / degrees) / degrees) / degrees);
    }

    /// <summary>Rounded, so that the platform's last bit does not reach a result.</summary>
    public static double TwoSidedP(double t, double degrees) => Math.Round(2 * StudentT.CDF(0, 1, degrees, -Math.Abs(t)), 10);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double FromLibrary(long degrees) => Math.Round(StudentT.InvCDF(0, 1, degrees, 0.975), 6);
}

namespace RateHpc;

/// <summary>
/// One step of a square-root diffusion. x′ has mean Persistence·x + Inflow and is Scale times a chi-square. The integral over the step is
/// Weight·(x + x′) + Constant, whose conditional mean is exact. With κ below zero that can fall short of Least, the integral at the floor.
/// </summary>
internal readonly record struct SquareRootStep(
    double Persistence,
    double Inflow,
    double Scale,
    double Weight,
    double Constant,
    double Least
)
{
    /// <summary>The law is that of one of the substeps, and the integral that of the whole step.</summary>
    public static SquareRootStep Of(LinearDrift drift, double variance, double h, int substeps = 1)
    {
        double k = drift.Kappa;
        double b = Decay.B(k, h);
        double weight = b / (1 + Scalar.Exp(-k * h));
        double part = Decay.B(k, h / substeps);
        double constant = drift.Level * (Decay.IntegralOfB(k, h) - weight * b) - drift.Shift * h;
        return new(Scalar.Exp(-k * h / substeps), drift.Level * part, variance * part / 4, weight, constant, -drift.Shift * h);
    }

    [MethodImpl(Kernel)]
    public unsafe void FillMoments<V>(QuadraticExponential<V> draw, double* state, int lanes)
        where V : struct, ILanes<V>
    {
        double* means = draw.Means;
        double* ratios = draw.Ratios;
        V persistence = Persistence;
        V inflow = Inflow;
        V halfInflow = Inflow / 2;
        V spread = 4 * Scale;
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V mean = V.Fma(V.Load(state + i), persistence, inflow);
            V.Store(mean, means + i);
            V.Store(spread * (mean - halfInflow) / V.Max(1e-200, mean * mean), ratios + i);
        }
    }
}

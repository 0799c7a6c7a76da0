namespace RateHpc;

/// <summary>
/// Gaussian factors at each date t under its own forward measure, where the discount factor is P(0, t) and the factors x are centred with
/// covariance S. With b = B(κ, T − t), a bond is P(0, T)/P(0, t)·exp(−b·x − ½bᵀSb).
/// </summary>
internal sealed class GaussianForwardPlan : PathPlan
{
    private readonly int _count;
    private readonly Observed?[] _observations;
    private readonly Widening _widening;

    public GaussianForwardPlan(GaussianFactors factors, PathRequest request)
    {
        _count = factors.Count;
        _observations = request.PerObservation(observation => ObservedOf(factors, observation));
        _widening = Widening.ForOptions(_observations.Max(observed => observed?.Deviation ?? 0));
    }

    public override double Work => _observations.Sum(observed => observed is null ? 0 : 1.0 + observed.Bonds.Length);

    public static SchemeSpec Direct(GaussianFactors factors) =>
        new(Scheme.Direct, Factors: 0, Order: null, request => new GaussianForwardPlan(factors, request))
        {
            EndNormals = factors.Count,
            PlanOfCash = request => new GaussianCashPlan(factors, request),
        };

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, this);

    private static Observed ObservedOf(GaussianFactors factors, Observation observation)
    {
        double t = observation.Time;
        double[] root = factors.RootAt(t);
        double[] Loadings(double maturity) => factors.Loadings(root, maturity - t);
        double[] longest = Loadings(observation.LastMaturity);
        LogLinearBond BondOf(double maturity)
        {
            double[] loadings = Turned(Loadings(maturity), longest);
            return new(factors.Curve.LogDiscount(maturity) - factors.Curve.LogDiscount(t) - Scalar.Dot(loadings, loadings) / 2, loadings);
        }
        return new(factors.Curve.Discount(t), Math.Sqrt(Scalar.Dot(longest, longest)), Array.ConvertAll(observation.Maturities, BondOf));
    }

    /// <summary>Householder's reflection of the normals, after which the first alone moves a bond with the main loadings.</summary>
    private static double[] Turned(double[] loadings, double[] main)
    {
        double length = Math.Sqrt(Scalar.Dot(main, main));
        if (length == 0)
            return loadings;
        double[] mirror = [.. main];
        mirror[0] += Math.CopySign(length, main[0]);
        double share = 2 * Scalar.Dot(mirror, loadings) / Scalar.Dot(mirror, mirror);
        for (int i = 0; i < loadings.Length; i++)
            loadings[i] -= share * mirror[i];
        return loadings;
    }

    /// <summary>The deviation is that of the log of the longest bond.</summary>
    private sealed record Observed(double Discount, double Deviation, LogLinearBond[] Bonds);

    private sealed class Paths<V>(Arena arena, GaussianForwardPlan plan) : SteplessKernel
        where V : struct, ILanes<V>
    {
        private readonly WideNormals<V> _normals = new(arena, plan._widening, plan._count);

        public override void Receive(PathRows endNormals) => _normals.Fill(endNormals, Lanes);

        [MethodImpl(Kernel)]
        public override void Observe(int observation, Snapshot snapshot)
        {
            var (discount, deviation, bonds) = plan._observations[observation]!;
            if (deviation > 0)
                snapshot.Discount.Set<V>(discount, _normals.Weight, 0, Lanes);
            else
                snapshot.Discount.Fill<V>(discount, Lanes);
            for (int slot = 0; slot < bonds.Length; slot++)
                bonds[slot].Fill<V>(snapshot.Bond(slot), _normals.Rows, Lanes);
        }
    }
}

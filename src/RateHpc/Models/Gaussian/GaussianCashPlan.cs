namespace RateHpc;

/// <summary>
/// Risk-neutral discount factors of a Gaussian model, each from the law of its own ∫r, which is normal with some deviation v. The normal
/// is widened to s·z, so with its weight a discount factor is s·exp(−E∫r − v·sz − (s² − 1)z²/2).
/// </summary>
internal sealed class GaussianCashPlan(GaussianFactors factors, PathRequest request) : PathPlan
{
    private readonly Exponent?[] _exponents = request.PerObservation(observation =>
    {
        double deviation = Math.Sqrt(Math.Max(0, factors.IntegralVariance(observation.Time)));
        double spread = Widening.SpreadForMean(deviation);
        return new Exponent(factors.DiscountLevel(observation.Time) + Scalar.Log(spread), -deviation * spread, (1 - spread * spread) / 2);
    });

    public override double Work => _exponents.Count(exponent => exponent is not null);

    public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(_exponents);

    private sealed record Exponent(double Constant, double Linear, double Square);

    private sealed unsafe class Paths<V>(Exponent?[] exponents) : SteplessKernel
        where V : struct, ILanes<V>
    {
        private PathRow _normal;

        public override void Receive(PathRows endNormals) => _normal = endNormals[0];

        public override void Observe(int observation, Snapshot snapshot)
        {
            var (constant, linear, square) = exponents[observation]!;
            snapshot.Discount.Set<V>(linear, _normal, constant, Lanes);
            snapshot.Discount.AddProduct<V>(square, _normal, _normal, Lanes);
            Row.Exp<V>(snapshot.Discount, 1, snapshot.Discount, 0, Lanes);
        }
    }
}

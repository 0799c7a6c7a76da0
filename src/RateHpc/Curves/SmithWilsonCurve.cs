namespace RateHpc;

/// <summary>
/// P(t) = e^(−ωt)·(1 + Σ bⱼH(t, uⱼ)), which passes through the discount factors at the maturities u and whose forward tends to ω. Wilson's
/// H is α·min − e^(−α·max)·sinh(α·min), of the two times.
/// </summary>
internal sealed class SmithWilsonCurve : Curve
{
    private readonly double[] _maturities;
    private readonly double[] _weights;
    private readonly double _ultimate;
    private readonly double _alpha;

    /// <summary>The ultimate forward is continuously compounded.</summary>
    public SmithWilsonCurve(Curve through, double[] maturities, double ultimate, double alpha)
    {
        _maturities = maturities;
        _ultimate = ultimate;
        _alpha = alpha;
        double[] matrix = [.. from t in maturities from u in maturities select Wilson(t, u).Value];
        if (!Cholesky.Factor(matrix, maturities.Length))
            throw new InvalidInputException("The maturities lie too close together for Smith-Wilson. Thin them out.");
        _weights = Array.ConvertAll(maturities, u => Scalar.ExpM1(through.LogDiscount(u) + ultimate * u));
        Cholesky.Solve(matrix, _weights);
    }

    /// <summary>False where the rates are so far above the ultimate one that a discount factor turns negative.</summary>
    public bool StaysPositive => 1 + _alpha * _maturities.Zip(_weights, (u, weight) => u * weight).Sum() > 0;

    internal override double LogDiscount(double maturity) => Scalar.Log1P(SumAt(maturity).Value) - _ultimate * maturity;

    internal override double Forward(double maturity)
    {
        var (sum, slope) = SumAt(maturity);
        return _ultimate - slope / (1 + sum);
    }

    private (double Value, double Slope) SumAt(double t)
    {
        double sum = 0;
        double slope = 0;
        for (int j = 0; j < _weights.Length; j++)
        {
            var term = Wilson(t, _maturities[j]);
            sum += _weights[j] * term.Value;
            slope += _weights[j] * term.Slope;
        }
        return (sum, slope);
    }

    /// <summary>With its slope in t. No exponent is positive, so nothing overflows.</summary>
    private (double Value, double Slope) Wilson(double t, double u)
    {
        double least = _alpha * Math.Min(t, u);
        double gap = Scalar.Exp(-_alpha * Math.Abs(t - u));
        double sinh = -gap * Scalar.ExpM1(-2 * least) / 2;
        double cosh = gap - sinh;
        return (least - sinh, _alpha * (t < u ? 1 - cosh : sinh));
    }
}

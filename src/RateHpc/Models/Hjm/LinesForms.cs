namespace RateHpc;

/// <summary>The closed forms of a Gaussian HJM model. The variance of a discounted bond is known for a table of volatilities too.</summary>
internal sealed class LinesForms(Curve curve, Volatility volatility) : ClosedForms(curve)
{
    private readonly ClosedForms _gaussian = volatility.FormulasOn(curve);

    public override Law? LawAt(double time) => _gaussian.LawAt(time);

    public override double? OptionValue(Claim claim) => _gaussian.OptionValue(claim);

    public override double? DeflatedVariance(double time, double tenor) =>
        Decay.Integrate(t => BondVariance(tenor + t), volatility.Speed, time);

    private double BondVariance(double life) => Enumerable.Range(0, volatility.Factors).Sum(j => Scalar.Square(volatility.Integral(j, life)));
}

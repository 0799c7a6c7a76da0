namespace RateHpc;

/// <summary>A short rate plus the function of time that makes it reprice a curve. It has every scheme and formula of that rate.</summary>
internal sealed class ShiftedModel : Model
{
    private readonly Model _inner;
    private readonly CurveShift _shift;

    public ShiftedModel(Model inner, Curve curve)
    {
        const string NoFormula = "kappa·(theta + shift) is negative, so the model has no bond formula to fit to a curve. Raise theta.";
        _inner = inner;
        _shift = new(inner.InitialCurve ?? throw new InvalidInputException(NoFormula), Require.NotNull(curve));
    }

    public override Curve InitialCurve => _shift.Target;

    internal override IReadOnlyList<Parameter> Parameters => _inner.Parameters;

    internal override ClosedForms Formulas => new Forms(_inner.Formulas, _shift);

    internal override double Speed => _inner.Speed;

    internal override double Stiffness => _inner.Stiffness;

    internal override string? Note => _inner.Note;

    internal override double[]? StartDirection => null;

    internal override Scheme BestScheme(bool forPrices) => _inner.BestScheme(forPrices);

    internal override Model? ControlModel(double horizon) => _inner.ControlModel(horizon)?.ShiftedTo(InitialCurve);

    private protected override Model Rebuild(double[] values, Curve? curve) => new ShiftedModel(_inner.With(values), curve ?? InitialCurve);

    private protected override SchemeSpec[] ListSchemes() => [.. _inner.Schemes.Select(Shifted)];

    private SchemeSpec Shifted(SchemeSpec spec)
    {
        if (spec.Extrapolates is { } plain)
            return Shifted(plain).Richardson();
        return spec with
        {
            Plan = request => new ShiftedPlan(spec.Plan(Unshifted(request)), _shift, request, hasBonds: true),
            PlanOfCash = spec.PlanOfCash is { } ofCash
                ? request => new ShiftedPlan(ofCash(request), _shift, request, hasBonds: false)
                : null,
            TiltTowards = spec.TiltTowards is { } tilt ? claim => tilt(_shift.Unshifted(claim)) : null,
        };
    }

    private PathRequest Unshifted(PathRequest request) =>
        request with
        {
            Hedged = Array.ConvertAll(
                request.Hedged,
                Product (product) => new ClaimProduct(Array.ConvertAll(product.Claims!, _shift.Unshifted))
            ),
        };

    private sealed class Forms(ClosedForms inner, CurveShift shift) : ClosedForms(shift.Target)
    {
        public override Law? LawAt(double time)
        {
            if (!double.IsFinite(time) || inner.LawAt(time) is not { } law)
                return null;
            double added = shift.RateAt(time);
            return new(law.Mean + added, law.Deviation, rate => law.Cdf(rate - added), p => law.Quantile(p) + added);
        }

        public override double? DeflatedVariance(double time, double tenor) => inner.DeflatedVariance(time, tenor);

        public override double? MeanAfter(Scheme scheme, double step, int steps) =>
            inner.MeanAfter(scheme, step, steps) + shift.RateAt(step * steps);

        public override double? OptionValue(Claim claim) => inner.OptionValue(shift.Unshifted(claim));
    }
}

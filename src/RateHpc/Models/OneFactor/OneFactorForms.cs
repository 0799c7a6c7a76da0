namespace RateHpc;

/// <summary>The cases of the one-factor model that have formulas: Gaussian, and with constant coefficients CIR and Black-Karasinski.</summary>
internal static class OneFactorForms
{
    public static (ClosedForms Formulas, Curve? Curve) Of(OneFactorDynamics dynamics)
    {
        if (dynamics.IsGaussian)
        {
            var gaussian = new PiecewiseGaussian(dynamics);
            return (gaussian, gaussian.Curve);
        }
        var terms = dynamics.Terms[0];
        bool isConstant = Array.TrueForAll(dynamics.Terms, other => other == terms);
        if (isConstant && terms is { C3: 0, K2: > 0, Gamma: 0.5, Edge: >= -1 })
            return SquareRoot(terms, dynamics.Start);
        if (isConstant && terms is { C1: 0, K1: 0, K2: > 0, Gamma: 1 } && dynamics.Start > 0)
        {
            var logDrift = new LinearDrift(Scalar.Log(dynamics.Start), terms.C2 - terms.K2 * terms.K2 / 2, -terms.C3, Shift: 0);
            return (new LogNormalForms(logDrift, terms.K2), null);
        }
        return (new(curve: null), null);
    }

    private static (ClosedForms, Curve?) SquareRoot(Coefficients terms, double start)
    {
        var forms = new CirForms(new(Math.Max(0, terms.Distance(start)), terms.Inflow, -terms.C2, -terms.Edge), terms.Sigma);
        return (forms, terms.Inflow >= 0 ? forms.Curve : null);
    }
}

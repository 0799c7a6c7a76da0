namespace RateHpc;

/// <summary>
/// A sum of bonds as a polynomial in a normal short rate, right to rounding. With x the rate less its mean, Σ aᵢPᵢ·exp(−Bᵢx) has the
/// coefficients Σ aᵢPᵢ(−Bᵢ)ᵏ/k!. So a date costs about one bond, however many are held.
/// </summary>
internal sealed class BondPolynomial
{
    /// <summary>It holds so many deviations out, which one path in 10¹⁸ passes.</summary>
    private const double Reach = 9;

    /// <summary>Beyond this exponent the terms cancel too many digits.</summary>
    private const double LargestExponent = 8;

    private const double LastTerm = 1e-15;
    private const int FewestBonds = 3;

    private readonly double _mean;
    private readonly double[] _coefficients;

    private BondPolynomial(double mean, double[] coefficients)
    {
        _mean = mean;
        _coefficients = coefficients;
    }

    /// <summary>Null where the model has no such rate, or the bonds themselves are the better way.</summary>
    public static BondPolynomial? Of(Model model, double time, CashFlow[] flows)
    {
        if (flows.Length < FewestBonds || model.BondsInNormalRate(time) is not { } bondAt)
            return null;
        var law = model.Formulas.LawAt(time)!;
        var bonds = Array.ConvertAll(flows, flow => bondAt(flow.Maturity));
        double exponent = Reach * law.Deviation * bonds.Max(bond => Math.Abs(bond.Loading));
        if (!(exponent <= LargestExponent))
            return null;
        double[] coefficients = new double[TermsFor(exponent)];
        foreach (var (flow, bond) in flows.Zip(bonds))
        {
            double term = flow.Amount * Scalar.Exp(bond.LogPrice(law.Mean));
            for (int k = 0; k < coefficients.Length; k++)
            {
                coefficients[k] += term;
                term *= -bond.Loading / (k + 1);
            }
        }
        return new(law.Mean, coefficients);
    }

    /// <summary>Horner's rule, four terms to a pass, so that no pass waits long on its own result.</summary>
    [MethodImpl(Kernel)]
    public void Fill<V>(PathRow sum, PathRow rate, int lanes)
        where V : struct, ILanes<V>
    {
        V mean = _mean;
        sum.Fill<V>(0, lanes);
        for (int k = _coefficients.Length - 4; k >= 0; k -= 4)
        {
            V a = _coefficients[k + 3];
            V b = _coefficients[k + 2];
            V c = _coefficients[k + 1];
            V d = _coefficients[k];
            for (nint i = 0; i < lanes; i += V.Count)
            {
                V x = rate.Load<V>(i) - mean;
                sum.Store(V.Fma(V.Fma(V.Fma(V.Fma(sum.Load<V>(i), x, a), x, b), x, c), x, d), i);
            }
        }
    }

    /// <summary>A multiple of four.</summary>
    private static int TermsFor(double exponent)
    {
        int terms = 1;
        for (double next = exponent; next > LastTerm || terms % 4 != 0; next *= exponent / terms)
            terms++;
        return terms;
    }
}

namespace RateHpc;

/// <summary>
/// The non-central chi-square law, as a Poisson mixture of gamma laws. With a = degrees/2 and y = x/2, term j has the Poisson weight wⱼ,
/// and its gamma tails differ from the next one's by tⱼ = y^(a + j)·e^(−y)/Γ(a + j + 1).
/// </summary>
internal readonly record struct ChiSquareLaw(double Degrees, double Noncentrality)
{
    /// <summary>Above this mean the series is long, and Sankaran's approximation is within 1e-9.</summary>
    private const double NearlyNormal = 1e8;
    private const double Negligible = 1e-18;

    /// <summary>A quantile lies above the first, or counts as zero, and within the second many deviations of the mean.</summary>
    private const double AlmostZero = 1e-40;
    private const double FarReach = 20;

    /// <summary>A Newton step this short leaves an error of its square. A bracket this narrow is rounding.</summary>
    private const double LastStep = 1e-7;
    private const double Rounding = 1e-14;

    public double Mean => Degrees + Noncentrality;

    public double Deviation => Math.Sqrt(2 * Degrees + 4 * Noncentrality);

    public Tails At(double x)
    {
        if (x < 0 || (x == 0 && Degrees > 0))
            return Tails.FromBelow(0);
        if (x == 0)
            return Tails.FromBelow(Scalar.Exp(-Noncentrality / 2));
        return Mean > NearlyNormal ? Tails.Normal(SankaranScore(x)) : Sum(x).Tails;
    }

    /// <summary>From z and a guess, the x with as much below it as a standard normal has below z. Calls share their bracket.</summary>
    public Func<double, double, double> Quantiles()
    {
        var law = this;
        if (Mean > NearlyNormal)
            return (z, _) => SankaranQuantile(law, z);
        var nearZero = Sum(AlmostZero).Tails;
        double low = Scalar.Log(AlmostZero);
        double high = Scalar.Log(Mean + FarReach * (Deviation + FarReach));
        return (z, guess) => law.SolveQuantile(z, guess, nearZero, low, high);
    }

    /// <summary>By Newton's method on the logs, within a bracket of them.</summary>
    [MethodImpl(Kernel)]
    private double SolveQuantile(double z, double guess, Tails nearZero, double low, double high)
    {
        double wanted = Scalar.NormalCdf(-Math.Abs(z));
        double Nearer(Tails tails) => z < 0 ? tails.Below : tails.Above;
        double Excess(Tails tails) => (z < 0 ? 1 : -1) * Scalar.Log(Nearer(tails) / wanted);
        if (Excess(nearZero) >= 0)
            return 0;
        double log = Scalar.Log(guess);
        double settled = LastStep * Math.Min(1, Deviation / Mean);
        while (high - low > Rounding * (1 + Math.Abs(high)))
        {
            if (!(log > low && log < high))
                log = (low + high) / 2;
            var (tails, slope) = Sum(Scalar.Exp(log));
            double excess = Excess(tails);
            double step = -excess * Nearer(tails) / slope;
            if (Math.Abs(step) < settled)
                return Scalar.Exp(log + step);
            if (excess > 0)
                high = log;
            else
                low = log;
            log += step;
        }
        return Scalar.Exp(high);
    }

    /// <summary>
    /// The tails, and x times the density. The nearer tail is summed from the end where the gamma tails are smallest, so that they grow
    /// by additions alone.
    /// </summary>
    [MethodImpl(Kernel)]
    private (Tails Tails, double Slope) Sum(double x)
    {
        bool isLow = x < Mean;
        double shape = Degrees / 2;
        double y = x / 2;
        double rate = Noncentrality / 2;
        double j = FirstTerm(shape, rate * y, isLow);
        double weight = rate == 0 ? 1 : ChiSquare.PoissonTerm(j, rate);
        double term = ChiSquare.PoissonTerm(shape + j, y);
        var gamma = ChiSquare.GammaTails(shape + j, y, term);
        double tail = isLow ? gamma.Below : gamma.Above;
        double sum = 0;
        double slope = 0;
        while (true)
        {
            sum += weight * tail;
            slope += weight * term * (shape + j);
            if (!(weight * tail >= Negligible * sum) || weight == 0 || (isLow && j == 0))
                break;
            if (isLow)
            {
                term *= (shape + j) / y;
                tail += term;
                weight *= j / rate;
                j--;
            }
            else
            {
                j++;
                tail += term;
                term *= y / (shape + j);
                weight *= rate / j;
            }
        }
        sum = Math.Min(sum, 1);
        return (isLow ? Tails.FromBelow(sum) : Tails.FromAbove(sum), slope);
    }

    /// <summary>wⱼtⱼ peaks where j(a + j) is the product of the Poisson rate and y. This is the last j past it that counts.</summary>
    [MethodImpl(Kernel)]
    private static double FirstTerm(double shape, double product, bool upwards)
    {
        double j = Math.Floor(Math.Sqrt(shape * shape / 4 + product) - shape / 2);
        for (double share = 1; upwards; j++)
        {
            share *= product / ((j + 1) * (shape + j + 1));
            if (!(share > Negligible))
                return j;
        }
        for (double share = 1; j > 0 && share > Negligible; j--)
            share *= j * (shape + j) / product;
        return j;
    }

    private static double SankaranQuantile(ChiSquareLaw law, double z) =>
        Root.Between(x => law.SankaranScore(x) - z, law.Mean - FarReach * law.Deviation, law.Mean + FarReach * law.Deviation);

    /// <summary>Sankaran (1963): a power of x is nearly normal.</summary>
    private double SankaranScore(double x)
    {
        double spread = Degrees + 2 * Noncentrality;
        double h = 1 - 2 * Mean * (Degrees + 3 * Noncentrality) / (3 * spread * spread);
        double p = spread / (Mean * Mean);
        double m = (h - 1) * (1 - 3 * h);
        double centred = Scalar.ExpM1(h * Scalar.Log1P((x - Mean) / Mean)) - h * p * (h - 1 - (2 - h) * m * p / 2);
        return centred / (h * Math.Sqrt(2 * p) * (1 + m * p / 2));
    }
}

namespace RateHpc;

/// <summary>The volatility of forward rates by time to maturity, for each of several independent factors.</summary>
public abstract class Volatility
{
    private protected Volatility(int factors) => Factors = (int)Require.Within(factors, 1, Limits.Factors, "The number of factors");

    internal int Factors { get; }

    internal virtual Parameter[] Parameters => [];

    /// <summary>The fastest rate of decay, per year.</summary>
    internal virtual double Speed => 0;

    /// <summary>σⱼ·e^(−κⱼτ), with one σ and one κ per factor.</summary>
    /// <param name="sigma">Each factor's volatility at the short end, as a decimal per √year.</param>
    /// <param name="kappa">How fast each decays with the time to maturity, per year.</param>
    /// <exception cref="InvalidInputException">
    /// The lists differ in length or have not 1 to 64 values, a value is not finite, or a sigma is negative.
    /// </exception>
    /// <exception cref="ArgumentNullException">A list is null.</exception>
    public static Volatility Exponential(IReadOnlyList<double> sigma, IReadOnlyList<double> kappa) =>
        Require.NotNull(sigma).Count == Require.NotNull(kappa).Count
            ? new Decaying([.. sigma], [.. kappa])
            : throw new InvalidInputException($"sigma and kappa need one value each per factor, but have {sigma.Count} and {kappa.Count}.");

    /// <summary>One list of volatilities per factor, linear between rising times to maturity and flat outside them.</summary>
    /// <param name="tenors">Times to maturity, in years.</param>
    /// <param name="factors">For each factor, a volatility at each tenor, as a decimal per √year.</param>
    /// <exception cref="InvalidInputException">
    /// The tenors do not rise, a list has another length, or there are not 1 to 64 factors.
    /// </exception>
    /// <exception cref="ArgumentNullException">A list is null.</exception>
    public static Volatility Table(IReadOnlyList<double> tenors, IReadOnlyList<IReadOnlyList<double>> factors) =>
        new Tabulated([.. Require.Items(factors).Select(factor => Curve.FromForwardRates(Require.NotNull(tenors), factor))]);

    /// <summary>The values begin with those of <see cref="Parameters"/>.</summary>
    internal virtual Volatility With(double[] values) => this;

    internal abstract double At(int factor, double tenor);

    /// <summary>The integral from 0 to the tenor, which is the volatility of a bond.</summary>
    internal abstract double Integral(int factor, double tenor);

    /// <summary>The closed forms of the Gaussian model with this volatility.</summary>
    internal ClosedForms FormulasOn(Curve curve) => FactorsOn(curve) is { } factors ? new GaussianForms(factors) : new ClosedForms(curve);

    /// <summary>The direct scheme of that model, if it has one.</summary>
    internal SchemeSpec[] DirectOn(Curve curve) => FactorsOn(curve) is { } factors ? [GaussianForwardPlan.Direct(factors)] : [];

    /// <summary>That model as a short rate, if a few factors hold its state.</summary>
    internal virtual GaussianFactors? FactorsOn(Curve curve) => null;

    private sealed class Decaying(double[] sigma, double[] kappa) : Volatility(sigma.Length)
    {
        internal override Parameter[] Parameters { get; } =
        [
            .. Parameter.PerFactor(Array.ConvertAll(sigma, value => Parameter.NonNegative(value, "sigma"))),
            .. Parameter.PerFactor(Array.ConvertAll(kappa, value => Parameter.Free(value, "kappa"))),
        ];

        internal override double Speed => kappa.Max(Math.Abs);

        internal override Volatility With(double[] values) => new Decaying(values[..Factors], values[Factors..(2 * Factors)]);

        internal override double At(int factor, double tenor) => sigma[factor] * Scalar.Exp(-kappa[factor] * tenor);

        internal override double Integral(int factor, double tenor) => sigma[factor] * Decay.B(kappa[factor], tenor);

        internal override GaussianFactors FactorsOn(Curve curve) => new(curve, kappa, sigma);
    }

    /// <summary>A forward curve is already a piecewise linear function with its integral.</summary>
    private sealed class Tabulated(Curve[] factors) : Volatility(factors.Length)
    {
        internal override double At(int factor, double tenor) => factors[factor].Forward(tenor);

        internal override double Integral(int factor, double tenor) => -factors[factor].LogDiscount(tenor);
    }
}

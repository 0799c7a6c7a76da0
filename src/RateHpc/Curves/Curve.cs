namespace RateHpc;

/// <summary>An initial term structure. Maturities are in years and rates are decimals.</summary>
public abstract class Curve
{
    private protected Curve() { }

    /// <summary>For a curve that was read from a file: what the reader assumed or left out.</summary>
    public IReadOnlyList<Notice> Notices { get; private set; } = [];

    /// <summary>False for tables, whose forward rates have kinks that a quadrature rule cannot integrate accurately.</summary>
    internal virtual bool IsSmooth => true;

    /// <summary>The rising maturities above zero that it was made from. A formula has none.</summary>
    internal virtual double[] Nodes => [];

    /// <summary>One continuously compounded rate at every maturity.</summary>
    /// <exception cref="InvalidInputException">The rate is not finite.</exception>
    public static Curve Flat(double rate)
    {
        Require.Finite(rate);
        return new FormulaCurve(t => -rate * t, _ => rate);
    }

    /// <summary>f(t) = β₀ + β₁e^(−t/τ₁) + β₂(t/τ₁)e^(−t/τ₁) + β₃(t/τ₂)e^(−t/τ₂), with the betas as decimals and the taus in years.</summary>
    /// <exception cref="InvalidInputException">A value is not finite, or a tau is not above zero.</exception>
    public static Curve Svensson(double beta0, double beta1, double beta2, double beta3, double tau1, double tau2)
    {
        Require.Finite(beta0);
        Require.Finite(beta1);
        Require.Finite(beta2);
        Require.Finite(beta3);
        Require.Positive(tau1);
        Require.Positive(tau2);
        static double Hump(double t, double tau) => t / tau * Scalar.Exp(-t / tau);
        static double HumpIntegral(double t, double tau) => Decay.B(1 / tau, t) - tau * Hump(t, tau);
        return new FormulaCurve(
            t => -(beta0 * t + beta1 * Decay.B(1 / tau1, t) + beta2 * HumpIntegral(t, tau1) + beta3 * HumpIntegral(t, tau2)),
            t => beta0 + beta1 * Scalar.Exp(-t / tau1) + beta2 * Hump(t, tau1) + beta3 * Hump(t, tau2)
        );
    }

    /// <summary>A curve through continuously compounded zero rates at rising maturities. It reprices them and has continuous forwards.</summary>
    /// <exception cref="InvalidInputException">
    /// The lists are empty or differ in length, the maturities do not rise, or a rate is not finite.
    /// </exception>
    /// <exception cref="ArgumentNullException">A list is null.</exception>
    public static Curve FromZeroRates(IReadOnlyList<double> maturities, IReadOnlyList<double> rates) =>
        TableCurve.ThroughIntegrals(maturities, Require.NotNull(rates), (maturity, rate) => maturity * rate);

    /// <summary>A curve through discount factors at rising maturities.</summary>
    /// <exception cref="InvalidInputException">
    /// The lists are empty or differ in length, the maturities do not rise, or a discount factor is not above zero.
    /// </exception>
    /// <exception cref="ArgumentNullException">A list is null.</exception>
    public static Curve FromDiscountFactors(IReadOnlyList<double> maturities, IReadOnlyList<double> discounts) =>
        TableCurve.ThroughIntegrals(
            maturities,
            Require.NotNull(discounts),
            (_, discount) => -Scalar.Log(Require.Positive(discount, "A discount factor"))
        );

    /// <summary>A curve whose instantaneous forward rate is linear between rising maturities and flat outside them.</summary>
    /// <exception cref="InvalidInputException">
    /// The lists are empty or differ in length, the maturities do not rise, or a rate is not finite.
    /// </exception>
    /// <exception cref="ArgumentNullException">A list is null.</exception>
    public static Curve FromForwardRates(IReadOnlyList<double> maturities, IReadOnlyList<double> rates) =>
        TableCurve.ThroughForwards(maturities, Require.NotNull(rates));

    /// <summary>Today's price of 1 paid at the maturity.</summary>
    /// <exception cref="InvalidInputException">The maturity is negative or not finite.</exception>
    public double Discount(double maturity) => Scalar.Exp(LogDiscount(Require.NonNegative(maturity)));

    internal Curve With(Notice[] notices)
    {
        var copy = (Curve)MemberwiseClone();
        copy.Notices = notices;
        return copy;
    }

    /// <summary>Continuously compounded.</summary>
    internal double ZeroRate(double maturity) => maturity == 0 ? Forward(0) : -LogDiscount(maturity) / maturity;

    internal abstract double LogDiscount(double maturity);

    /// <summary>The instantaneous forward rate, −d ln P/dT.</summary>
    internal abstract double Forward(double maturity);

    /// <summary>Its index among rising times, or 0 if there is none.</summary>
    private protected static int NodeAtOrBefore(double[] times, double maturity)
    {
        int found = Array.BinarySearch(times, maturity);
        return Math.Max(0, found >= 0 ? found : ~found - 1);
    }
}

internal sealed class FormulaCurve(Func<double, double> logDiscount, Func<double, double> forward) : Curve
{
    internal override double LogDiscount(double maturity) => logDiscount(maturity);

    internal override double Forward(double maturity) => forward(maturity);
}

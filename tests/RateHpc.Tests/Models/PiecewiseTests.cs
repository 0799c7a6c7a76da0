using MathNet.Numerics;

namespace RateHpc.Tests;

/// <summary>Expected values are sums over fine slices of time, with the runtime's own exponential.</summary>
public class PiecewiseTests
{
    private const double Kappa = 0.2;

    private static readonly HullWhite Model = HullWhite.Piecewise(Curve.Flat(0.03), Kappa, [0.03, 0, 0.012], [0.7, 2.2]);

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.7)]
    [InlineData(1.5)]
    [InlineData(4)]
    public void TheLawAndABondOptionFollowTheIntegralsOfSigma(double time)
    {
        double variance = Integral(time, u => Math.Exp(-2 * Kappa * (time - u)));
        var law = Model.Formulas.LawAt(time);
        Check.Relative(Math.Sqrt(variance), law.Deviation, 1e-8);
        Check.Near(0.03 + Integral(time, u => Math.Exp(-Kappa * (time - u)) * B(time - u)), law.Mean, 1e-11);
        Check.Relative(Integral(time, u => Math.Pow(B(time + 3 - u), 2)), Model.Formulas.DeflatedVariance(time, 3), 1e-8);

        // At the forward price, a call is worth the bond times 2Φ(deviation/2) − 1.
        var call = Instrument.BondOption(OptionType.Call, time, time + 3, Math.Exp(-0.09));
        double expected = Math.Exp(-0.03 * (time + 3)) * SpecialFunctions.Erf(B(3) * Math.Sqrt(variance / 8));
        Check.Relative(expected, Model.Formulas.Value(call.Product), 1e-8);
    }

    /// <summary>One step spans both changes; of 5, two equal ones each hold one; of 40, changes fall on their ends.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(40)]
    public void AnyStepsAreExact(int steps)
    {
        Instrument[] instruments = [Instrument.ZeroBond(4), Instrument.Swaption(SwaptionType.Payer, 4, 9, 1, 0.03)];
        var prices = Pricer.PriceAll(
            Model,
            instruments,
            new()
            {
                Scheme = Scheme.Exact,
                Steps = steps,
                Paths = 1 << 16,
            }
        );
        Check.Priced(Math.Exp(-0.12), prices[0]);
        Check.Priced(prices[1].Exact.Value, prices[1]);
        Assert.All(prices, price => Assert.InRange(price.StandardError.Value, 0, 2e-5));
    }

    [Fact]
    public void EqualSigmasAreOne()
    {
        var swaption = Instrument.Swaption(SwaptionType.Receiver, 3, 10, 2, 0.025).Product;
        double plain = new HullWhite(Zoo.Kinked, -0.02, 0.01).Formulas.Value(swaption).Value;
        Check.Relative(plain, HullWhite.Piecewise(Zoo.Kinked, -0.02, [0.01, 0.01], [1, 2]).Formulas.Value(swaption), 1e-12);
    }

    [Fact]
    public void ListsThatDoNotFitAreRefused()
    {
        Check.Refused(() => HullWhite.Piecewise(Zoo.Kinked, 0, [0.01, 0.01], []), "1 for 2, not 0");
        Check.Refused(() => HullWhite.Piecewise(Zoo.Kinked, 0, [0.01, 0.01, 0.01], [2, 1]), "1 follows 2");
        Check.Refused(() => HullWhite.Piecewise(Zoo.Kinked, 0, [0.01, -0.01], [1]), "sigma must be zero or more");
    }

    private static double B(double t) => (1 - Math.Exp(-Kappa * t)) / Kappa;

    /// <summary>∫ σ(u)² g(u) du by midpoints, in slices that end on every change.</summary>
    private static double Integral(double time, Func<double, double> g)
    {
        const double Slice = 1e-4;
        static double Sigma(double u) =>
            u < 0.7 ? 0.03
            : u < 2.2 ? 0
            : 0.012;
        return Enumerable
            .Range(0, (int)Math.Round(time / Slice))
            .Select(k => (k + 0.5) * Slice)
            .Sum(u => Sigma(u) * Sigma(u) * g(u) * Slice);
    }
}

using MathNet.Numerics;

namespace RateHpc.Tests;

/// <summary>Options on payments of both signs, against the payoff summed over a fine grid of the factors.</summary>
public class ExerciseRegionTests
{
    private const double Expiry = 4;

    /// <summary>A butterfly with two roots; a payoff with three; and a swap whose small alternating payments leave it one.</summary>
    [Theory]
    [InlineData(new[] { 1, -2.003, 1 })]
    [InlineData(new[] { -1, 2.003, -1 })]
    [InlineData(new[] { 1, -3.02, 3.02, -1 })]
    [InlineData(new[] { 1, 0.002, -0.01, 0.002, -0.99 })]
    public void EveryStretchThatPaysCounts(double[] amounts)
    {
        // With no reversion and a flat zero curve, the log of a bond with t years left has the deviation σ·t·√T.
        var claim = new Claim(Expiry, 0, [.. amounts.Select((amount, i) => new CashFlow(Expiry + 1 + 3 * i, amount))], IsOption: true);
        double Payoff(double z) => Math.Max(0, amounts.Select((amount, i) => amount * Bond(0.02 * (1 + 3 * i) * 2, z)).Sum());
        Check.Near(Mean(Payoff, 1e-4), new HullWhite(Curve.Flat(0), 0, 0.02).Formulas.OptionValue(claim), 1e-9);
    }

    /// <summary>The fast factor moves both bonds alike, so the direction of either is not that of their difference.</summary>
    [Fact]
    public void AnExchangeOfTwoLateBondsUnderTwoFactorsIsMargrabes()
    {
        static double B(double kappa, double t) => (1 - Math.Exp(-kappa * t)) / kappa;
        double fast = 0.05 * (B(1, 9.25) - B(1, 9));
        double slow = 0.001 * (B(0.1, 9.25) - B(0.1, 9));
        double variance = fast * fast * B(2, Expiry) + slow * slow * B(0.2, Expiry) - 0.6 * fast * slow * B(1.1, Expiry);
        var claim = new Claim(Expiry, 0, [new(13, 1), new(13.25, -1)], IsOption: true);
        var model = new G2(Curve.Flat(0), 1, 0.05, 0.1, 0.001, -0.3);
        Check.Relative(SpecialFunctions.Erf(Math.Sqrt(variance / 8)), model.Formulas.OptionValue(claim), 1e-9);
    }

    private static double Bond(double deviation, double z) => Math.Exp(deviation * (z - deviation / 2));

    private static double Mean(Func<double, double> payoff, double step) =>
        Enumerable.Range(0, (int)(18 / step)).Select(k => k * step - 9).Sum(z => payoff(z) * Math.Exp(-z * z / 2))
        * step
        / Math.Sqrt(2 * Math.PI);
}

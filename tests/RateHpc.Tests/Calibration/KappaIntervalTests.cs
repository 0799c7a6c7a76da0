using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public class KappaIntervalTests
{
    /// <summary>
    /// With an error of 1 over 2 years, each estimate is a κ plus a quantile at 2κ: one of the table, one halfway between two rows,
    /// and one at four times the last row, which is halfway to the normal.
    /// </summary>
    [Theory]
    [InlineData(1, -0.70, 2.92)]
    [InlineData(4.5, -1.205, 2.55)]
    [InlineData(24, -1.659982, 2.219982)]
    [InlineData(-2, -1.04, 2.90)]
    [InlineData(-24, -1.884982, 2.029982)]
    public void TheEndsAreWhereTheStatisticMeetsItsQuantiles(double kappa, double low, double high)
    {
        Check.Near(kappa, KappaInterval.Of(kappa + high, 1, 2).Lower, 1e-12);
        Check.Near(kappa, KappaInterval.Of(kappa + low, 1, 2).Upper, 1e-12);
    }

    /// <summary>
    /// Histories come from the exact transition laws, through another library's samplers. The first case has so few observations a year
    /// that the Euler step's κ is a fifth too low, and the second so few in all that GMM's own error would cover 80%.
    /// </summary>
    [Theory]
    [Trait("Category", "Statistics")]
    [InlineData(FitModel.Vasicek, FitMethod.Gmm, 2, 200, 4)]
    [InlineData(FitModel.Cir, FitMethod.Gmm, 0.2, 1, 52)]
    [MemberData(nameof(Cases))]
    public void TheIntervalCovers(FitModel model, FitMethod method, double kappa, int years, int perYear)
    {
        const int Histories = 500;
        var options = new FitOptions { Model = model, Method = method, Dt = 1.0 / perYear };
        KappaInterval IntervalOf(int seed) => Calibrator.Fit(History(model, kappa, years, perYear, seed), options).KappaInterval();
        int covered = ParallelEnumerable.Range(0, Histories).Select(IntervalOf).Count(interval => interval?.Lower <= kappa && !(interval.Upper < kappa));
        Assert.InRange(covered / (double)Histories, 0.91, 0.98);
    }

    public static IEnumerable<TheoryDataRow<FitModel, FitMethod, double, int, int>> Cases =>
        from model in new[] { FitModel.Cir, FitModel.Vasicek, FitModel.Ckls }
        from method in new[] { FitMethod.Gmm, FitMethod.Mle }
        where (model, method) != (FitModel.Ckls, FitMethod.Mle)
        from history in new (double Kappa, int Years, int PerYear)[] { (0.2, 1, 250), (0.5, 4, 250), (0.4, 30, 12) }
        select new TheoryDataRow<FitModel, FitMethod, double, int, int>(model, method, history.Kappa, history.Years, history.PerYear);

    [Fact]
    public void OnlyALongWindowShowsMeanReversion()
    {
        bool Shows(int years) => Calibrator.Fit(History(FitModel.Vasicek, 0.5, years, 52, 1), new() { Dt = 1.0 / 52 }).KappaInterval().ShowsMeanReversion;
        Assert.Equal((false, true), (Shows(1), Shows(200)));
    }

    [Fact]
    public void AFitWithoutAFreeDriftHasNoInterval()
    {
        Assert.Null(Calibrator.Fit(new double[50]).KappaInterval());
        Assert.Null(Calibrator.Fit(MadeUp.History.AsSpan(220), new() { Constraint = FitConstraint.Nonnegative }).KappaInterval());
    }

    /// <summary>At one observation a year, an Euler κ of 0.5 is a halving, and one of 1 leaves no memory.</summary>
    [Fact]
    public void AnEulerStepCannotBoundASpeedThatLeavesNoMemory()
    {
        Check.Near(Math.Log(2), KappaInterval.Of(0.5, 1e-9, 100).FromEulerSteps(1).Upper, 1e-8);
        Assert.Null(KappaInterval.Of(1, 0.1, 100).FromEulerSteps(1).Upper);
        Assert.Null(KappaInterval.Of(1.5, 0.1, 100).FromEulerSteps(1));
    }

    /// <summary>It starts at its long-run rate of 4%. CKLS is fitted to the CIR model, which is its case γ = ½.</summary>
    private static double[] History(FitModel model, double kappa, int years, int perYear, int seed)
    {
        const double Theta = 0.04;
        var random = new MathNet.Numerics.Random.MersenneTwister(seed);
        double decay = Math.Exp(-kappa / perYear);
        double Vasicek(double rate) => Normal.Sample(random, Theta + (rate - Theta) * decay, 0.008 * Math.Sqrt((1 - decay * decay) / (2 * kappa)));
        double Cir(double rate)
        {
            const double Variance = 0.05 * 0.05;
            double unit = Variance * (1 - decay) / (4 * kappa);
            double shifted = Normal.Sample(random, Math.Sqrt(rate * decay / unit), 1);
            return unit * (shifted * shifted + Gamma.Sample(random, (4 * kappa * Theta / Variance - 1) / 2, 0.5));
        }
        double[] rates = new double[years * perYear + 1];
        rates[0] = Theta;
        for (int t = 1; t < rates.Length; t++)
            rates[t] = model == FitModel.Vasicek ? Vasicek(rates[t - 1]) : Cir(rates[t - 1]);
        return rates;
    }
}

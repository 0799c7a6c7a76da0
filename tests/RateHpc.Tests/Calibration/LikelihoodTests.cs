using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

public class LikelihoodTests
{
    private const double Dt = 0.004;

    /// <summary>Rates from 1e-7 to 0.1 put some steps on each side of the switch between the Bessel function's two forms.</summary>
    [Fact]
    public void TheDensityOfAWindowIsTheProductOfItsStepsAtEveryWidth() =>
        Check.ForAll(
            Gen.Select(Gen.Double[-7, -1].Array[2, 40], Gen.Double[-6, -3], Gen.Double[-6, 300], Gen.Double[-0.5, 0.1]),
            300,
            drawn =>
            {
                var (logRates, logScale, degrees, logPersistence) = drawn;
                double[] x = Array.ConvertAll(logRates, log => Math.Pow(10, log));
                double scale = Math.Pow(10, logScale);
                double Step(double from, double to) =>
                    ChiSquareDensity.Log(to / scale, degrees, from * Math.Exp(logPersistence) / scale) - Math.Log(scale);
                double[] steps = [.. x.Zip(x.Skip(1), Step)];
                var density = new Density(x, scale, degrees, logPersistence);
                double actual = Assert.Single(VectorWidth.Available.Select(bits => VectorWidth.Dispatch(bits, density)).Distinct());
                Check.Near(steps.Sum(), actual, 1e-12 * steps.Sum(step => 100 + Math.Abs(step)));
            }
        );

    /// <summary>
    /// The rate stays within a thousandth of its level, as Euribor did for months in 2017. Vasicek's fit is then that of a regression of
    /// each rate on the one before, with the slope e^(βΔ). CIR's differs from it by about that thousandth.
    /// </summary>
    [Theory]
    [InlineData(FitModel.Vasicek, 1e-4)]
    [InlineData(FitModel.Cir, 3e-3)]
    public void ARateThatBarelyMovesHasTheStandardErrorsOfARegression(FitModel model, double share)
    {
        double[] x = Zoo.History(new Vasicek(0.01, 25, 0.01, 3e-5), 250, 1);
        var (from, to) = (x[..^1], x[1..]);
        var (meanFrom, meanTo) = (from.Average(), to.Average());
        double squares = from.Sum(rate => Math.Pow(rate - meanFrom, 2));
        double slope = from.Zip(to, (a, b) => (a - meanFrom) * (b - meanTo)).Sum() / squares;
        double noise = from.Zip(to, (a, b) => Math.Pow(b - meanTo - slope * (a - meanFrom), 2)).Average();
        double error = Math.Sqrt(noise / squares) / (slope * Dt);

        var fit = Calibrator.Fit(x, new() { Model = model, Method = FitMethod.Mle, Dt = Dt });
        Check.Near(Math.Log(slope) / Dt, fit.Beta.Value.Value, share * error);
        Check.Near(error, fit.Beta.Value.StandardError, share * error);
        Check.Near(meanFrom * error, fit.Alpha.Value.StandardError, 3e-3 * meanFrom * error);
    }

    private sealed class Density(double[] rates, double scale, double degrees, double logPersistence) : IAtWidth<double>
    {
        /// <summary>A longer window goes first, so that anything it leaves behind would show.</summary>
        public double At<V>()
            where V : struct, ILanes<V>
        {
            using var arena = new Arena();
            var density = new SquareRootDensity<V>(arena, 2 * rates.Length);
            density.Load([.. rates, .. rates]);
            density.Log(1, 1, 0);
            density.Load(rates);
            return density.Log(scale, degrees, logPersistence);
        }
    }
}

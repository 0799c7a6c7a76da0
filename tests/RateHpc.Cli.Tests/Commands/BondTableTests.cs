using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RateHpc.Cli.Tests;

public class BondTableTests
{
    /// <summary>
    /// Under Carverhill and Pang's shapes (7) and (8) a bond is lognormal, so a call on it has Black's formula. The table's straight lines
    /// and the steps each move it by less than 1e-6.
    /// </summary>
    [Fact]
    public void ThePapersShapesGiveBlacksPriceAndTheControlsCutItsError()
    {
        const double Strike = 0.91;
        static double Decayed(double life) => (1 - Math.Exp(-0.5 * life)) / 0.5;
        static double Level(double life) => 0.006 * Decayed(life) + 0.006 * life;
        static double Tilt(double life) => 0.009 * life - 0.006 * Decayed(life);
        static double Variance(double t) => Math.Pow(Level(6 - t) - Level(3 - t), 2) + Math.Pow(Tilt(6 - t) - Tilt(3 - t), 2);
        double deviation = Math.Sqrt(Integrate.GaussLegendre(Variance, 0, 3, 32));
        double d = (-0.09 - Math.Log(Strike)) / deviation + deviation / 2;
        double black = Math.Exp(-0.18) * Normal.CDF(0, 1, d) - Strike * Math.Exp(-0.09) * Normal.CDF(0, 1, d - deviation);

        (double Price, double Error) Price(string flags)
        {
            var row = Json(
                $"price --curve flat:rate=0.03 --instrument bond-option:type=call,expiry=3,maturity=6,strike={Strike} --steps 24 {flags} --model",
                "bond-table:file=" + Repo.At("data/volatilities/carverhill-pang.csv")
            )["rows"][0];
            return ((double)row["price"], (double)row["std_error"]);
        }
        var quiet = Price("--sampler sobol --variance control");
        Check.Near(black, quiet.Price, 2e-6 + Check.Sigmas * quiet.Error);
        Assert.InRange(Price("--variance none").Error / Price("--variance control").Error, 1.8, 10);
    }
}

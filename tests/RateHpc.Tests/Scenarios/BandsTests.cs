namespace RateHpc.Tests;

public class BandsTests
{
    [Theory]
    [InlineData("cir", 100_000)]
    [InlineData("cir", 1000)]
    [InlineData("cir-feller", 100_000)]
    [InlineData("hull-white", 100_000)]
    [InlineData("g2", 100_000)]
    public void BandsFollowTheExactLaw(string name, int paths)
    {
        var model = Zoo.Models[name];
        foreach (var band in Bands.Of(Scenarios.Of(model, new() { Paths = paths, Steps = 4 }, 6, 2, []), Zoo.Alone).Skip(1))
        {
            var law = model.Formulas.LawAt(band.Time);
            Check.Near(law.Mean, band.Mean.Mean, Check.Sigmas * band.Mean.Error.Value);
            Check.Relative(law.Deviation / Math.Sqrt(paths), band.Mean.Error, 20 / Math.Sqrt(paths));
            foreach (var (p, quantile) in Bands.Probabilities.Zip(band.Quantiles))
                Check.Near(p, law.Cdf(quantile.Mean), Check.Sigmas * Math.Sqrt(p * (1 - p) / paths), $"quantile {p}");
        }
    }

    /// <summary>A bound at 99.98% lies beyond all of the usual pilot's paths. The run at 99% is its own pilot.</summary>
    [Theory]
    [InlineData(0.5, 4000)]
    [InlineData(0.99, 4000)]
    [InlineData(0.9998, 800_000)]
    public void BoundsHoldTheirLevelAndMoveNoQuantile(double level, int paths)
    {
        var model = Zoo.Models["vasicek"];
        var scenarios = Scenarios.Of(model, new() { Paths = paths, Steps = 1 }, 2, 1, []);
        var band = Bands.Of(scenarios, Zoo.Alone, level)[1];
        var law = model.Formulas.LawAt(2);
        foreach (var (p, bound) in new[] { (1 - level) / 2, (1 + level) / 2 }.Zip(band.Bounds))
        {
            double error = Math.Sqrt(p * (1 - p) / paths) / MathNet.Numerics.Distributions.Normal.PDF(law.Mean, law.Deviation, law.Quantile(p));
            Check.Near(law.Quantile(p), bound.Mean, Check.Sigmas * error);

            // The error is measured across 2√(Np(1 − p)) gaps between paths, each of them exponential.
            Check.Relative(error, bound.Error, Check.Sigmas / Math.Sqrt(2 * Math.Sqrt(paths * p * (1 - p))));
        }
        Assert.Equal(Bands.Of(scenarios, Zoo.Alone)[1].Quantiles, band.Quantiles);
    }
}

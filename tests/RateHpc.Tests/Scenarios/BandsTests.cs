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
}

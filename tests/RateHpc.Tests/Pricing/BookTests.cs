namespace RateHpc.Tests;

public class BookTests
{
    private static readonly Model Model = Zoo.Models["hull-white"];

    /// <summary>A spread of two close swaptions, whose errors mostly cancel, and a small floor.</summary>
    private static readonly Instrument[] Book =
    [
        Instrument.Swaption(SwaptionType.Payer, 2, 7, 1, 0.034).WithNotional(100),
        Instrument.Swaption(SwaptionType.Payer, 2, 7, 1, 0.036).WithNotional(-100),
        Instrument.Floor(1, 3, 1, 0.03).WithNotional(5),
    ];

    /// <summary>The root mean square of 200 standard scores has a deviation of 0.05.</summary>
    [Theory]
    [InlineData(Sampler.Pseudo, VarianceReduction.None, 1024)]
    [InlineData(Sampler.Pseudo, VarianceReduction.Antithetic | VarianceReduction.Control, 16384)]
    [InlineData(Sampler.Sobol, VarianceReduction.None, 1024)]
    public void TheErrorOfTheTotalIsItsTrueSpread(Sampler sampler, VarianceReduction variance, int paths)
    {
        double exact = Book.Sum(instrument => Valuer.ValueUnder(instrument, Model).Value);
        var options = new SimulationOptions
        {
            Scheme = Scheme.Exact,
            Sampler = sampler,
            Variance = variance,
            Paths = paths,
            Threads = 1,
        };
        var books = Enumerable.Range(1, 200).Select(seed => Pricer.PriceBook(Model, Book, options with { Seed = (ulong)seed })).ToList();
        Check.Near(1, Math.Sqrt(books.Average(book => Math.Pow((book.Total - exact) / book.StandardError.Value, 2))), 0.05 * Check.Sigmas);
        Assert.Equal(Pricer.PriceAll(Model, Book, options).Select(price => price.Price), books[0].Prices.Select(price => price.Price));
    }

    [Theory]
    [InlineData(Sampler.Pseudo)]
    [InlineData(Sampler.Sobol)]
    public void APerfectHedgeHasNoError(Sampler sampler)
    {
        var book = Pricer.PriceBook(Model, [Book[0], Book[0].WithNotional(-100)], new() { Sampler = sampler, Paths = 2048 });
        Assert.Equal(-100 * book.Prices[0].Price, book.Prices[1].Value);
        Assert.Equal(0, book.Total);
        Assert.InRange(book.StandardError.Value, 0, 1e-8 * Book[0].Notional * book.Prices[0].StandardError.Value);
    }
}

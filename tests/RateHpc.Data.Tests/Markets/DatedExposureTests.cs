using static RateHpc.Data.Tests.MadeUpMarket;

namespace RateHpc.Data.Tests;

public class DatedExposureTests
{
    private static readonly HullWhite Model = new(Euro.DiscountCurve, 0.03, 0.011);
    private static readonly DatedSwap Ois = Swap with { Index = "estr", Start = new(2024, 3, 7), Notionals = null, Notional = -2 };

    private static readonly Dictionary<string, Trade> Trades = new()
    {
        ["seasoned swap"] = Swap,
        ["running OIS"] = Ois,
        ["seasoned cap"] = Cap,
        ["bond"] = new DatedBond
        {
            Maturity = new(2027, 5, 31),
            Coupon = 0.04,
            Index = "euribor-6m",
        },
    };

    public static TheoryData<string> Names => [.. Trades.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EpeLessEneIsTodaysValueOfThePaymentsThatAreLeft(string name)
    {
        var value = Valuer.Value(Trades[name], Euro, Model);
        var options = new ExposureOptions
        {
            Simulation = new() { Sampler = Sampler.Sobol, Paths = 16384 },
        };
        var found = ExposureSimulator.Run(Model, [Trades[name].Resolve(Euro)], options);
        Check.Near(value.Value, found.Value.Value, 1e-13);
        double ofFits = name.EndsWith("cap", StringComparison.Ordinal) ? 0.001 * value.Value : 1e-9;
        foreach (var date in found.Profile)
        {
            double left = value.Payments.Where(payment => payment.Time > date.Time).Sum(payment => payment.Amount * payment.Discount);
            Check.Near(
                left,
                date.Epe.Value - date.Ene.Value,
                Check.Sigmas * (date.Epe.StandardError + date.Ene.StandardError).Value + ofFits
            );
        }
    }

    /// <summary>
    /// Near the end of a single period, a term rate was fixed long ago and an overnight one has built up since. With no mean reversion
    /// their variances are σ²·1 and σ²·(1 + 1/3) after a wait of one year, and EPE goes with the root.
    /// </summary>
    [Theory]
    [InlineData("euribor-6m", 6, 1.0)]
    [InlineData("estr", 12, 4.0 / 3)]
    public void ARunningCouponKeepsItsFixingOrCompounds(string index, int months, double years)
    {
        var market = new Market(Today, Curve.Flat(0), ConventionsFile.BuiltIn);
        var start = Today.AddDays(365);
        var swap = Ois with { Index = index, Start = start, Maturity = start.AddMonths(months), Strike = 0, Spread = 0, Notional = 1 };
        double length = (swap.Maturity.DayNumber - start.DayNumber) / 365.0;
        var found = ExposureSimulator.Run(
            new HullWhite(market.DiscountCurve, 0, 0.01),
            [swap.Resolve(market)],
            new() { Step = 0.99 + length }
        );
        Check.Relative(length * 0.01 * Math.Sqrt(years / (2 * Math.PI)), Assert.Single(found.Profile).Epe.Value, 0.03);
    }

    /// <summary>
    /// Between the second exercise and its period's start, the first period is not yet paid. Only paths that exercised a year before
    /// hold it. At the low strike all have, and at the one between the two periods' rates none has.
    /// </summary>
    [Fact]
    public void ABermudanHoldsOnlyThePeriodsAfterItsExercise()
    {
        var bermudan = new DatedBermudan
        {
            Index = "euribor-6m",
            Type = SwaptionType.Payer,
            Start = new(2025, 3, 14),
            Maturity = new(2027, 3, 14),
            Strike = null,
        };
        var still = new HullWhite(Euro.DiscountCurve, 0.03, 0);
        var options = new ExposureOptions
        {
            Step = 731.0 / 365,
            Simulation = new() { Paths = 64 },
        };
        double Net(Trade trade) =>
            ExposureSimulator.Run(still, [trade.Resolve(Euro)], options).Profile[0] is var date ? date.Epe.Value - date.Ene.Value : 0;
        var whole = Swap with { Start = bermudan.Start, Maturity = bermudan.Maturity, Spread = 0, Notionals = null };
        Check.Near(Net(whole with { Strike = 0.001 }), Net(bermudan with { Strike = 0.001 }), 1e-12);
        Check.Near(Net(whole with { Strike = 0.014, Notionals = [0, 1] }), Net(bermudan with { Strike = 0.014 }), 1e-12);
        Assert.True(Net(bermudan with { Strike = 0.014 }) > 1e-4);
    }
}

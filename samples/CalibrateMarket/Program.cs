using RateHpc;
using RateHpc.Data;

// The arguments are a file of quotes and a file of vols.
var today = new DateOnly(2026, 6, 15);
var market = Bootstrapper.Run(today, MarketFile.ReadQuotes(args[0]), ConventionsFile.BuiltIn);
var fit = VolCalibrator.Run(market, MarketFile.ReadVols(args[1]), new() { Model = VolModel.HullWhite });
foreach (var notice in market.Notices.Concat(fit.Notices))
    Console.WriteLine(notice);

var swaption = new DatedSwaption
{
    Index = "euribor-6m",
    Type = SwaptionType.Payer,
    Expiry = new(2031, 6, 16),
    Start = new(2031, 6, 18),
    Maturity = new(2041, 6, 18),
    Strike = 0.035,
    Notional = 1e6,
};
var book = Pricer.PriceBook(fit.Model, [swaption.Resolve(market)]);
Console.WriteLine($"{book.Total:F2} ± {book.StandardError:F2}; by formula {Valuer.Value(swaption, market, fit.Model).Value:F2}");

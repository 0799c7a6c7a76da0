using RateHpc;
using RateHpc.Data;

// The arguments are a file of quotes and a file of vols.
var market = Bootstrapper.Run(new(2026, 6, 15), MarketFile.ReadQuotes(args[0]), ConventionsFile.BuiltIn);
var fit = VolCalibrator.Run(market, MarketFile.ReadVols(args[1]));
var bermudan = new DatedBermudan
{
    Index = "euribor-6m",
    Type = SwaptionType.Payer,
    Start = new(2027, 6, 17),
    Maturity = new(2031, 6, 17),
    Strike = 0.03,
    Notional = 1e6,
};

var risk = RiskAnalyser.ThroughCalibration(fit, [bermudan]);
var largest = risk.Total.Where(figure => figure.Measure == RiskMeasure.Quote).MaxBy(figure => Math.Abs(figure.Value))!;
Console.WriteLine($"{largest.Bucket}: {largest.PerBasisPoint:F2} for 1 bp");

var exposure = ExposureSimulator.Run(fit.Model, [bermudan.Resolve(market)], new() { Hazard = 0.02 });
Console.WriteLine($"CVA {exposure.Cva.Value:F2} ± {exposure.Cva.StandardError:F2}");

using RateHpc;

var curve = Curve.FromZeroRates([1, 5, 10], [0.021, 0.025, 0.028]);
var model = new HullWhite(curve, kappa: 0.1, sigma: 0.01);
var swaption = Instrument.Swaption(SwaptionType.Payer, expiry: 2, maturity: 7, frequency: 1, strike: 0.028);

var estimate = Pricer.Price(model, swaption, new() { Tolerance = 1e-5 });
Console.WriteLine($"{estimate} from {estimate.Paths} paths; closed form {estimate.Exact:F7}");

namespace RateHpc.Tests;

/// <summary>Random prices with closed forms, over the ranges of hard-prices.json. A test checks them, and a benchmark times them.</summary>
internal static class HardSweep
{
    public const int Count = 240;
    public const double Tolerance = 1e-5;

    /// <summary>The last two have a formula for bonds alone.</summary>
    private static readonly string[] Models =
    [
        "vasicek",
        "cir",
        "hull-white",
        "cir",
        "g2",
        "hjm-gaussian",
        "cir",
        "bond-gaussian",
        "longstaff-schwartz",
        "fong-vasicek",
        "bond-stochastic",
    ];

    public static (string Name, Model Model, Instrument Instrument) Case(int index)
    {
        var random = new RandomModels((uint)index);
        string name = Models[index % Models.Length];
        var model = random.Next(name);
        while (true)
        {
            var (kind, instrument) = Next(random, model.InitialCurve!);
            // Under a negative kappa, a bond of a century can be worth a million.
            if (model.Formulas.Value(instrument.Product) is < 10)
                return ($"{name} {kind}", model, instrument);
        }
    }

    /// <summary>Strikes lie up to 2.5% to each side of the forward rate.</summary>
    private static (string Kind, Instrument Instrument) Next(RandomModels random, Curve curve)
    {
        double expiry = Math.Round(random.Scale(0.25, 25), 2);
        double maturity = expiry + Math.Round(random.Scale(1, 30));
        double rate = Math.Log(curve.Discount(expiry) / curve.Discount(maturity)) / (maturity - expiry) + random.Between(-0.025, 0.025);
        double price = Math.Exp(-rate * (maturity - expiry));
        double frequency = random.OneOf(1, 2, 4);
        return random.OneOf(
            ("zcb", Instrument.ZeroBond(random.Between(1, 100))),
            ("bond", Instrument.Bond(maturity, 0.03, 1)),
            ("option", Instrument.BondOption(random.OneOf(OptionType.Call, OptionType.Put), expiry, maturity, price)),
            ("swaption", Instrument.Swaption(random.OneOf(SwaptionType.Payer, SwaptionType.Receiver), expiry, maturity, 1, rate)),
            ("cap", Instrument.Cap(1 / frequency, Math.Ceiling(expiry) + 1, frequency, rate)),
            ("floor", Instrument.Floor(1 / frequency, Math.Ceiling(expiry) + 1, frequency, rate))
        );
    }
}

using static RateHpc.Data.Tests.MadeUpMarket;
using Gen = CsCheck.Gen;

namespace RateHpc.Data.Tests;

public class DatedTradeTests
{
    private static readonly Volatility TwoFactors = Volatility.Exponential([0.008, 0.006], [0.05, 0.9]);

    private static readonly Dictionary<string, Func<Curve, Model>> Models = new()
    {
        ["hull-white"] = curve => new HullWhite(curve, 0.03, 0.011),
        ["piecewise"] = curve => HullWhite.Piecewise(curve, 0.03, [0.014, 0.005, 0.01], [0.8, 2]),
        ["g2"] = curve => new G2(curve, 0.6, 0.012, 0.04, 0.011, -0.7),
        ["vasicek"] = new Vasicek(0.01, 0.1, 0.03, 0.01).FittedTo,
        ["cir"] = new Cir(0.03, 0.2, 0.04, 0.06).FittedTo,
        ["hjm-gaussian"] = curve => Hjm.Gaussian(curve, TwoFactors),
        ["bond-gaussian"] = curve => BondVolatilityModel.Deterministic(curve, TwoFactors),
        ["hjm-proportional"] = curve => Hjm.Proportional(curve, Volatility.Exponential([0.2], [0.05])),
        ["hjm-table"] = curve =>
            Hjm.Gaussian(
                curve,
                Volatility.Table(
                    [0, 5],
                    [
                        [0.006, 0.009],
                    ]
                )
            ),
        ["bond-sqrt"] = curve => BondVolatilityModel.SquareRoot(curve, Volatility.Exponential([0.05], [0.2])),
        ["bond-stochastic"] = curve => BondVolatilityModel.Stochastic(curve, TwoFactors, 1, 1, 1, 0.5, [0.3, -0.2]),
    };

    private static readonly DatedSwap Ois = Swap with { Index = "estr", Start = new(2024, 3, 7), Notionals = null, Spread = 0 };

    public static TheoryData<string> AllModels => [.. Models.Keys];

    public static MatrixTheoryData<string, Scheme> WithFormulas =>
        new(["hull-white", "piecewise", "g2", "cir"], [Scheme.Auto, Scheme.Exact]);

    /// <summary>The start, and six fixed payments of which the last falls on the end.</summary>
    [Fact]
    public void OnOneCurveAFloatingLegLeavesOnlyItsEndsAtAnyLevelOfRates() =>
        Check.ForAll(Gen.Double[-0.01, 0.1], 50, rate =>
        {
            var market = new Market(Today, Curve.Flat(rate), ConventionsFile.BuiltIn);
            Assert.Equal(7, Swaption.Resolve(market).Product.Timeline[0].Maturities.Length);
        });

    [Theory]
    [MemberData(nameof(WithFormulas))]
    public void SimulatedOptionsAgreeWithTheFormulas(string name, Scheme scheme)
    {
        var model = Models[name](Euro.DiscountCurve);
        Trade[] trades =
        [
            Swaption,
            Swaption with
            {
                Type = SwaptionType.Receiver,
                Strike = 0.012,
                Notionals = [1, 1, 0.7, 0.7, 0.4, 0.1],
            },
            Swaption with
            {
                Index = "estr",
                Expiry = new(2025, 1, 15),
                Strike = null,
            },
            Swaption with
            {
                Expiry = Swaption.Start,
            },
            Cap,
            Cap with
            {
                IsFloor = true,
                Strike = 0.015,
            },
        ];
        var options = new SimulationOptions
        {
            Scheme = scheme,
            Steps = scheme == Scheme.Exact ? 48 : null,
            Paths = 1 << 15,
        };
        var prices = Pricer.PriceAll(model, [.. trades.Select(trade => trade.Resolve(Euro))], options);
        foreach (var (trade, price) in trades.Zip(prices))
        {
            Assert.InRange(price.StandardError.Value, 1e-12, 0.02 * price.Price);
            Check.Priced(Valuer.Value(trade, Euro, model).Value, price);
        }
    }

    [Theory]
    [MemberData(nameof(AllModels))]
    [Trait("Category", "Statistics")]
    public void SwapsAndBondsRepriceUnderEveryModelOfACurve(string name)
    {
        var market = At(level: 0.02);
        Trade[] trades =
        [
            Swap,
            Ois,
            new DatedBond
            {
                Index = "euribor-6m",
                Maturity = new(2028, 8, 15),
                Coupon = 0.03,
            },
        ];
        var prices = Pricer.PriceAll(
            Models[name](market.DiscountCurve),
            [.. trades.Select(trade => trade.Resolve(market))],
            new() { Paths = 8192 }
        );
        foreach (var (trade, price) in trades.Zip(prices))
        {
            Assert.InRange(price.StandardError.Value + price.BiasBound.Value, 0, 1e-4);
            Check.Priced(Valuer.Value(trade, market).Value, price, price.BiasBound.Value + 1e-13);
        }
    }

    [Fact]
    public void OptionsKeepTheirParityWithTheSwap() =>
        Check.ForAll(
            Gen.Select(Gen.Double[-0.03, 0.06], Gen.Int[0, 4]),
            40,
            one =>
            {
                var (strike, choice) = one;
                var model = Models.Values.ElementAt(choice)(Euro.DiscountCurve);
                double Value(Trade trade) => Valuer.Value(trade, Euro, model).Value;
                var payer = Swaption with { Strike = strike };
                var swap = Swap with { Start = payer.Start, Maturity = payer.Maturity, Strike = strike, Spread = 0, Notionals = null };
                Check.Near(Value(swap), Value(payer) - Value(payer with { Type = SwaptionType.Receiver }), 1e-12);
                var cap = Valuer.Value(Cap with { Strike = strike }, Euro, model);
                Check.Near(
                    cap.Annuity.Value * (cap.ParRate.Value - strike),
                    cap.Value - Value(Cap with { Strike = strike, IsFloor = true }),
                    1e-12
                );
            }
        );

    /// <summary>Thursday at 0.5%, Friday at 0.4% for three days, and Monday at 0.1%; then the curve to the stub's end.</summary>
    [Fact]
    public void ARunningOvernightPeriodCompoundsItsFixings()
    {
        var first = Valuer.Value(Ois, Euro).Payments.First(payment => payment.Kind == PaymentKind.Floating);
        Assert.Equal((new DateOnly(2024, 11, 20), new DateOnly(2024, 11, 21)), (first.End.Value, first.Date.Value));
        double growth = (1 + 0.005 / 360) * (1 + 0.004 * 3 / 360) * (1 + 0.001 / 360) / Euro.DiscountCurve.Discount(253 / 365.0);
        Check.Near(growth - 1, first.Amount, 1e-15);
    }

    [Fact]
    public void AFixedCapletPaysWhatIsKnown() =>
        Check.Near((0.012 - 0.005) * 182 / 360, Valuer.Value(Cap with { Vol = 0.01 }, Euro).Payments[0].Amount, 1e-16);

    [Fact]
    public void ABondWithoutAStartHasRegularCoupons()
    {
        var bond = new DatedBond
        {
            Maturity = new(2027, 8, 15),
            Coupon = 0.04,
            Frequency = 2,
            Notional = 100,
        };
        Check.Near(2 * 26 / 182.0, Valuer.Value(bond, Euro).Accrued, 1e-13);
        Assert.Equal(Valuer.Value(bond with { Start = new(2020, 8, 15) }, Euro).Value, Valuer.Value(bond, Euro).Value);
    }

    [Fact]
    public void WhatHasMaturedIsWorthNothing()
    {
        var old = Swap with { Start = new(2019, 3, 12), Maturity = Today };
        var bond = new DatedBond { Maturity = new(2020, 1, 1), Coupon = 0.04 };
        foreach (var trade in new Trade[] { old, bond, Cap with { Start = old.Start, Maturity = Today } })
        {
            var found = Valuer.Value(trade, Euro);
            Assert.Equal((0, null, null, 0), (found.Value, found.ParRate, found.Yield, found.Payments.Count));
            Assert.Equal(0, Pricer.Price(Models["g2"](Euro.DiscountCurve), trade.Resolve(Euro)).Price);
        }
    }

    [Fact]
    public void AWrongTradeIsRefusedWithTheCause()
    {
        static void Refused(Trade trade, params string[] words) => Check.Refused(() => trade.Resolve(Euro), words);
        Refused(Swap with { Start = new(2023, 12, 20), Maturity = new(2028, 12, 20) }, "euribor-6m on 2023-12-18 is missing");
        Refused(Ois with { Start = new(2024, 1, 10) }, "estr on 2024-01-10 is missing");
        Refused(Swap with { Index = "euribor-3m" }, "no curve for euribor-3m");
        Refused(Swap with { Index = "ust" }, "curve of bonds");
        Refused(Swap with { Notionals = [1, 1] }, "each of the 5 fixed periods");
        Refused(Swap with { Maturity = new(2023, 1, 1) }, "must end after its start");
        Refused(Swap with { Strike = double.NaN }, "strike must be a finite");
        Refused(Swaption with { Expiry = Today.AddDays(-1) }, "expired");
        Refused(Swaption with { Expiry = new(2026, 7, 1) }, "before its expiry");
        Refused(Cap with { Index = "estr" }, "term rate");
        Refused(
            new DatedBond
            {
                Maturity = new(2030, 1, 1),
                Coupon = 0,
                Frequency = 5,
            },
            "1, 2, 3, 4, 6 or 12"
        );
        Check.Refused(() => Valuer.Value(Swaption, Euro, new HullWhite(Euro.Curves["euribor-6m"], 0, 0.01)), "DiscountCurve");
    }
}

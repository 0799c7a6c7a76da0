namespace RateHpc.Cli.Tests;

public sealed class ValueCommandTests : IDisposable
{
    private static readonly Dictionary<string, string> Keys = new()
    {
        ["side"] = "type",
        ["end"] = "maturity",
        ["fixedRate"] = "strike",
        ["endOfMonth"] = "eom",
        ["dayCount"] = "daycount",
        ["settlementDays"] = "settlement",
        ["parRate"] = "par_rate",
        ["forward"] = "par_rate",
    };

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("eur-2016-02-05")]
    [InlineData("eur-2023-01-31")]
    [InlineData("usd-2023-01-31")]
    public void EveryKeyOfASnapshotsTradesReachesItsTerm(string day)
    {
        string folder = Repo.Shared($"market/{day}");
        var trades = JsonNode.Parse(File.ReadAllText($"{folder}/expected.json"))["trades"].AsArray();
        string instruments = string.Concat(trades.Select(one => $" --instrument {Written(one["trade"])},notional=-100"));
        var result = Json($"value --quotes {folder}/quotes.csv --fixings {folder}/fixings.csv --date {day[4..]}{instruments}");
        foreach (var (one, row) in trades.Zip(result["rows"].AsArray()))
        {
            foreach (
                var (key, expected) in one["expected"]
                    .AsObject()
                    .Where(pair => pair.Key is not ("hullWhite" or "g2" or "floatingLeg" or "caplets"))
            )
            {
                double scale = key is "parRate" or "forward" or "yield" ? 1 : -100;
                if (key == "settlement")
                    Assert.Equal((string)expected, (string)row[key]);
                else
                    Check.Near(
                        (double)expected,
                        (double)row[Keys.GetValueOrDefault(key, key)] / scale,
                        key == "annuity" ? 1e-9 : 1e-10,
                        key
                    );
            }
        }
        Check.Near(-100 * trades.Sum(one => (double)one["expected"]["value"]), (double)result["summary"]["total"], 1e-7);
    }

    /// <summary>Spot is Friday 2027-02-26, its month's last business day.</summary>
    [Theory]
    [InlineData("2026-06-15")]
    [InlineData("2027-02-24")]
    public void ASwapByTenorHasTheRateOfItsQuote(string date)
    {
        string quote = File.ReadLines(Repo.At("data/market/quotes.csv"))
            .Single(line => line.StartsWith("euribor-6m,swap,,7Y", StringComparison.Ordinal));
        var row = Json($"value --quotes sample --date {date} --instrument swap:index=euribor-6m,type=payer,maturity=7Y,strike=atm")["rows"][
            0
        ];
        Check.Near(CommandFlags.ParseNumber(quote.Split(',')[^1]).Value, (double)row["par_rate"], 1e-14);
        Check.Near(0, (double)row["value"], 1e-15);
    }

    [Fact]
    public void AVolComesBeforeTheModelAndTheModelIsTheExactPrice()
    {
        const string Swaption = "--instrument swaption:type=payer,expiry=4,maturity=5,frequency=1,strike=atm";
        var rows = Json($"value {HullWhiteModel} {Swaption},vol=0.01 {Swaption}")["rows"];
        Check.Near(Math.Exp(-0.15) * 0.02 / Math.Sqrt(2 * Math.PI), (double)rows[0]["value"], 1e-15);
        Check.Near((double)Json($"price {HullWhiteModel} {Swaption}")["rows"][0]["exact"], (double)rows[1]["value"], 1e-15);
    }

    [Fact]
    public void PaymentsAddUpToTheValueAndPrintInCents()
    {
        const string Line =
            "value --quotes sample --instrument swap:index=euribor-6m,type=receiver,maturity=2028-09-17,strike=0.025,stub=short-last,"
            + "notional=1e6 --instrument cap:index=euribor-6m,maturity=2Y,strike=0.02,vol=0.007 --instrument zcb:maturity=1 --cashflows";
        var result = Json(Line, "--report", _files["flows.html"]);
        var rows = result["rows"].AsArray();
        Check.Near((double)result["summary"]["total"], rows.Sum(row => (double)row["present_value"]), 1e-9);
        Assert.Equal(
            ["2027-06-17", "2028-06-19", "2028-09-18"],
            rows.Where(row => (string)row["leg"] == "fixed").Select(row => (string)row["pay"])
        );
        Assert.Equal(("floating", "2026-06-15", 1), ((string)rows[0]["leg"], (string)rows[0]["fixing"], (int)rows[0]["position"]));
        Assert.Contains(" 25,000.00 ", Run(Line).Out, StringComparison.Ordinal);
        Assert.Contains("Net payments by year", File.ReadAllText(_files["flows.html"]), StringComparison.Ordinal);
    }

    /// <summary>With no volatility and no interest, a call that is struck at nothing is the sum of the payments.</summary>
    [Theory]
    [InlineData("expiry=1Y,maturity=5Y,frequency=1", 4)]
    [InlineData("expiry=2027-08-31,maturity=2057-02-28,frequency=2", 59)]
    [InlineData("expiry=1,maturity=30Y,frequency=1", 29)]
    [InlineData("expiry=2027-07-01,maturity=2057-06-15,frequency=1", 30)]
    public void LeapDaysAddNoPeriodToAnInstrumentWithoutAnIndex(string times, int coupons)
    {
        const string Still = "value --curve flat:rate=0 --date 2026-06-15 --model hull-white:kappa=0,sigma=0 --instrument";
        double frequency = times[^1] - '0';
        var call = Json($"{Still} bond-option:type=call,strike=0,coupon=0.03,{times}")["rows"][0];
        Check.Near(1 + coupons * 0.03 / frequency, (double)call["value"], 1e-13);
        string cap = times.Replace("expiry", "start", StringComparison.Ordinal);
        Assert.Equal(coupons, Json($"{Still} cap:strike=0,{cap} --cashflows")["rows"].AsArray().Count);
    }

    [Fact]
    public void OneCurveAndADateServeEveryIndex()
    {
        var ran = Run(
            "value --curve flat:rate=0.03 --date 2024-03-12 --json --instrument swap:index=sonia,type=payer,maturity=2Y,strike=atm"
        );
        Check.Near(Math.Exp(0.03) - 1, (double)JsonNode.Parse(ran.Out)["rows"][0]["par_rate"], 1e-15);
        Assert.Contains("The one curve projects", ran.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--instrument zcb:maturity=1", "needs --quotes, --curve or --model")]
    [InlineData("--quotes sample --instrument cap:index=euribor-6m,maturity=2Y,strike=0.02", "needs a vol")]
    [InlineData("--quotes sample --instrument cap:index=euribor-6m,maturity=2Y,strike=0.02,vol=70", "90 bp is 0.009")]
    [InlineData("--model black-karasinski:r0=0.03,kappa=0.1,theta=0.03,sigma=0.2 --instrument zcb:maturity=1", "by simulation")]
    [InlineData("--quotes sample --vols sample --instrument zcb:maturity=1", "--vols needs --model hull-white or g2")]
    public void WhatCannotBeValuedIsRefused(string flags, string words) => Run($"value {flags}").Refused(words);

    private static string Written(JsonNode trade)
    {
        string kind = (string)trade["type"] == "ois" ? "swap" : (string)trade["type"];
        string KeyOf(string key) => key == "curve" && kind != "bond" ? "index" : Keys.GetValueOrDefault(key, key);
        static string ValueOf(JsonNode value) => value is JsonArray list ? string.Join('/', list) : value.ToString();
        var terms = trade.AsObject().Where(pair => pair.Key is not ("id" or "type"));
        return $"{kind}:{string.Join(',', terms.Select(pair => $"{KeyOf(pair.Key)}={ValueOf(pair.Value)}"))}";
    }
}

namespace RateHpc.Cli.Tests;

/// <summary>The sample's date is Monday 2026-06-15.</summary>
public class DatedExerciseTests
{
    private const string Sample = "--quotes sample --model hull-white:kappa=0.03,sigma=0.008";
    private const string Certain = "price --quotes sample --model hull-white:kappa=0.03,sigma=0 --paths 16";
    private const string Terms = "index=euribor-6m,type=payer,strike=0.025";

    /// <summary>The value and the days of exercise were worked out apart from this code.</summary>
    [Fact]
    public void TheDesksBermudanHoldsFromQuotesAndVols()
    {
        string folder = Repo.Shared("market/eur-2023-01-31");
        var desk = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "desk.json")));
        var result = Json(
            "price --date 2023-01-31 --model hull-white --kappa 0.03 --piecewise --paths 2048"
                + " --instrument bermudan:index=euribor-6m,type=payer,start=2024-02-02,maturity=2034-02-02,strike=0.028",
            ["--quotes", Path.Combine(folder, "quotes.csv"), "--vols", Path.Combine(folder, "coterminal-11y.csv")]
        );
        var row = result["rows"][0];
        Assert.InRange((double)row["bias_bound"], 0, 0.25e-4);
        Check.Near((double)desk["value"], (double)row["price"], 4 * (double)row["std_error"] + (double)desk["valueError"] + (double)row["bias_bound"]);
        Assert.Equal(desk["exercise"].Texts(), Days(result));
    }

    /// <summary>Past periods need no fixings, and 17 June 2028 is a Saturday.</summary>
    [Theory]
    [InlineData("start=2019-06-17,maturity=2029-06-17", "2026-06-15 2027-06-15 2028-06-15")]
    [InlineData("start=2019-06-16,maturity=2029-06-16", "2027-06-14 2028-06-14")]
    [InlineData("start=2019-06-17,expiry=2026-06-16,maturity=2029-06-17", "2027-06-15 2028-06-15")]
    [InlineData("expiry=1Y,maturity=3Y", "2027-06-15 2028-06-15")]
    public void ABermudanIsExercisedTheSpotLagBeforeEachPeriodThatIsLeft(string dates, string days) =>
        Assert.Equal(days.Split(' '), Days(Json($"{Certain} --instrument bermudan:{Terms},{dates}")));

    [Fact]
    public void TheReportDrawsTheDaysOfExerciseOnTheCalendar()
    {
        using var files = new Scratch();
        Run($"{Certain} --instrument bermudan:{Terms},expiry=1Y,maturity=4Y --report", files["page.html"]).Succeeded();
        Assert.Matches(@">2028-\d\d-\d\d</text>", File.ReadAllText(files["page.html"]));
    }

    [Fact]
    public void OneDateLeftIsTheEuropeanWithItsNotional()
    {
        var price = Json($"price {Sample} --instrument bermudan:{Terms},start=2027-06-17,expiry=2028-01-01,maturity=2029-06-17,notionals=1/0.4");
        var european = Json($"value {Sample} --instrument swaption:{Terms},start=2028-06-17,maturity=2029-06-17,notional=0.4");
        var row = price["rows"][0];
        Check.Near((double)european["rows"][0]["value"], (double)row["price"], Check.Sigmas * (double)row["std_error"]);
    }

    /// <summary>
    /// A coupon far from the market's is redeemed at once: a bond to that day, and the strike's premium. Its curve is not the model's.
    /// </summary>
    [Theory]
    [InlineData("callable-bond", 0.09)]
    [InlineData("puttable-bond", 0.0)]
    public void ABondIsRedeemedAtItsStrikeOnItsOwnCurve(string kind, double coupon)
    {
        static double Value(string terms) =>
            (double)Json($"value --quotes sample --instrument bond:curve=euribor-6m,{terms}")["rows"][0]["value"];
        string bond = $"start=2025-03-18,frequency=2,coupon={coupon}";
        var result = Json($"{Certain} --instrument {kind}:curve=euribor-6m,{bond},maturity=2029-03-18,expiry=2027-04-01,strike=1.02");
        double expected = Value($"{bond},maturity=2027-09-18") + 0.02 * Value("coupon=0,maturity=2027-09-18");
        Check.Near(expected, (double)result["rows"][0]["price"], 1e-12);
        Assert.Equal(["2027-09-20", "2028-03-20", "2028-09-18"], Days(result));
    }

    [Fact]
    public void ABondWhoseCallsHavePassedIsAPlainOne()
    {
        var rows = Json($"{Certain} --instrument callable-bond:coupon=0.03,maturity=2027-01-15,expiry=2022-01-15")["rows"];
        Check.Near((double)rows[0]["exact"], (double)rows[0]["price"], 1e-14);
    }

    [Fact]
    public void WhatCannotBeExercisedOrValuedIsRefused()
    {
        Run($"{Certain} --instrument bermudan:{Terms},start=2020-01-15,maturity=2027-01-15").Refused("last exercise was on 2026-01-13");
        Run($"{Certain} --instrument bermudan:{Terms},start=2027-01-15,expiry=2029-06-01,maturity=2030-01-15").Refused("before its expiry");
        Run($"{Certain} --instrument callable-bond:coupon=0.03,maturity=2030-01-15,expiry=2029-06-01").Refused("cannot be redeemed early");
        Run($"{Certain} --instrument callable-bond:coupon=0.03,frequency=12,maturity=60Y,expiry=1Y").Refused("exercise dates", "600");
        Run($"value {Sample} --instrument bermudan:{Terms},expiry=1Y,maturity=3Y").Refused("no formula");
        Run($"value {Sample} --instrument puttable-bond:coupon=0.03,expiry=1Y,maturity=3Y").Refused("no formula");
    }

    private static IEnumerable<string> Days(JsonNode result) =>
        result["summary"]["exercise"][0]["dates"].AsArray().Select(date => (string)date["date"]);
}

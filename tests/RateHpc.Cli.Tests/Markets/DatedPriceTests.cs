namespace RateHpc.Cli.Tests;

public sealed class DatedPriceTests : IDisposable
{
    private const string Sample = "price --quotes sample --model hull-white:kappa=0.03,sigma=0.008 --paths 2048";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    /// <summary>The sample's date is Monday 2026-06-15, and spot is the 17th.</summary>
    [Theory]
    [InlineData(
        "swap:index=estr,type=payer,strike=0.02,maturity=10Y",
        "swap:index=estr,type=payer,strike=0.02,start=2026-06-17,maturity=2036-06-17"
    )]
    [InlineData(
        "swap:index=estr,type=payer,strike=0.02,start=2,maturity=10",
        "swap:index=estr,type=payer,strike=0.02,start=2028-06-17,maturity=2036-06-17"
    )]
    [InlineData("cap:index=euribor-6m,strike=0.02,maturity=3Y", "cap:index=euribor-6m,strike=0.02,start=2026-12-17,maturity=2029-06-17")]
    [InlineData(
        "swaption:index=estr,type=payer,strike=0.02,expiry=3Y,maturity=8Y",
        "swaption:index=estr,type=payer,strike=0.02,start=2029-06-19,maturity=2034-06-19"
    )]
    [InlineData(
        "bond:coupon=0.02,maturity=2Y",
        "bond:curve=estr,coupon=0.02,start=2026-06-15,maturity=2028-06-15,daycount=act/act-icma,calendar=target"
    )]
    [InlineData("zcb:maturity=1Y", "zcb:maturity=1")]
    [InlineData("caplet:expiry=2027-06-15,maturity=2028-06-14,strike=0.02", "caplet:expiry=1,maturity=2,strike=0.02")]
    public void TenorsAndDatesMeanTheSameDays(string first, string second)
    {
        var rows = Json($"{Sample} --instrument {first} --instrument {second}")["rows"];
        Assert.Equal((double)rows[0]["price"], (double)rows[1]["price"]);
    }

    [Fact]
    public void PricesStayPerUnitAndValuesAndTheTotalAreInTheNotional()
    {
        string book = _files.Write(
            "book.csv",
            "name,instrument,index,type,expiry,maturity,strike,notional\n"
                + "long,swaption,euribor-6m,payer,2Y,7Y,atm,1e6\nshort,swaption,euribor-6m,receiver,2Y,7Y,atm,-1e6\n"
        );
        var result = Json($"{Sample} --portfolio", book);
        var (payer, receiver, summary) = (result["rows"][0], result["rows"][1], result["summary"]);
        Assert.Equal(-1e6 * (double)receiver["price"], (double)receiver["value"]);
        Assert.Equal(1e6 * (double)receiver["std_error"], (double)receiver["value_se"]);
        Assert.Equal((double)payer["value"] + (double)receiver["value"], (double)summary["total"]);

        // Together they are a swap at the money.
        Check.Near(0, (double)summary["total"], Check.Sigmas * (double)summary["total_std_error"]);
        Assert.InRange((double)summary["total_std_error"], 1e-9, 0.01 * (double)payer["value"]);
        Assert.Contains("The total value is", Run($"{Sample} --portfolio", book).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("maturity=5Y,strike=0.35", "Warning: strike=0.35 is 35%")]
    [InlineData("maturity=5Y,strike=atm,spread=0.1", "Warning: spread=0.1 is 10%")]
    [InlineData("maturity=2030-03-15,strike=atm,eom=true", "Warning: eom=true moves")]
    [InlineData("start=2020-01-06,maturity=2025-01-06,strike=0.01", "A swap ended on 2025-01-06")]
    public void ADoubtfulTermIsWarnedOf(string terms, string words) =>
        Assert.Contains(words, Run($"{Sample} --instrument swap:index=estr,type=payer,{terms}").Error, StringComparison.Ordinal);

    [Fact]
    public void APortfolioOfReleaseOneKeepsItsColumns()
    {
        string plain = _files.Write("plain.csv", "instrument,expiry,maturity,strike\ncaplet,1,2,0.03\n");
        string wide = _files.Write(
            "wide.csv",
            "instrument,expiry,maturity,strike,index,vol,spread,notional\ncaplet,1,2,0.03,libor,25,3,40\n"
        );
        var before = Json($"price {HullWhiteModel} --portfolio", plain)["rows"][0];
        var after = Json($"price {HullWhiteModel} --portfolio", wide)["rows"][0];
        Assert.Equal("caplet:expiry=1,maturity=2,strike=0.03", (string)after["instrument"]);
        Assert.Equal(((double)before["price"], 40 * (double)before["price"]), ((double)after["price"], (double)after["value"]));
    }

    [Theory]
    [InlineData("swap:index=libor,type=payer,maturity=5Y,strike=atm", "There is no index 'libor'")]
    [InlineData(
        "swap:index=euribor-6m,type=payer,start=2026-01-05,maturity=2031-01-05,strike=0.02",
        "on 2025-12-31 is missing. Give a table of index, date and rate as --fixings"
    )]
    [InlineData("swap:index=estr,type=payer,start=5Y,maturity=5Y,strike=atm", "counts from now")]
    [InlineData("swap:index=estr,type=payer,maturity=31.12.2030,strike=atm", "a date or a tenor")]
    [InlineData("swap:index=estr,type=payer,maturity=5Y,strike=atm,eom=perhaps", "true or false")]
    [InlineData("swaption:index=estr,type=payer,maturity=5Y,strike=atm", "needs an expiry")]
    [InlineData("bond:maturity=5Y,coupon=0.02,frequency=1.5", "whole number")]
    [InlineData("swap:index=estr,type=payer,maturity=5Y,strike=2.15", "3% is 0.03")]
    [InlineData("swap:index=estr,type=payer,maturity=5Y,strike=atm,spread=10", "spread must be a decimal")]
    [InlineData("zcb:maturity=2020-01-01", "before the valuation date")]
    [InlineData("zcb:maturity=1,notional=1e99", "notional must be at most")]
    public void AWrongInstrumentIsRefused(string instrument, string words) => Run($"{Sample} --instrument {instrument}").Refused(words);

    [Theory]
    [InlineData("swap:index=estr,type=payer,maturity=5,strike=0.02")]
    [InlineData("zcb:maturity=2030-01-01")]
    [InlineData("bond:maturity=2030-01-01,coupon=0")]
    public void ADateNeedsAMarket(string instrument) => Run($"price {HullWhiteModel} --instrument {instrument}").Refused("give --date");
}

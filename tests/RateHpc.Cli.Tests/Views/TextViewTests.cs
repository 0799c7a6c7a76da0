namespace RateHpc.Cli.Tests;

/// <summary>Printed text: what comes first, its units and its labels. The figures expected are those of the JSON view, or of a formula.</summary>
public sealed class TextViewTests
{
    private const string Swaption = "swaption:type=payer,expiry=2,maturity=7,frequency=1,strike=";

    [Theory]
    [InlineData("forecast sample --series 1Y --model trend --track-record 0", "The forecast of '1Y', 5 observations ahead, is ")]
    [InlineData($"price {CirModel} --instrument zcb:maturity=1", "The price is 0.968")]
    [InlineData($"value {HullWhiteModel} --instrument zcb:maturity=2,notional=1e6", "The value is 941,764.53.")]
    [InlineData($"risk {HullWhiteModel} --instrument zcb:maturity=2,notional=1e6", "The value is 941,764.53.\n- 1 bp on every zero rate changes it by -188.4 ")]
    [InlineData($"simulate {CirModel} --horizon 2", "After 2 years the mean short rate is 3.6")]
    [InlineData($"study martingale {HullWhiteModel} --horizon 1 --paths 256", "Passed: ")]
    public void TheAnswerComesFirst(string line, string start) =>
        Assert.StartsWith(start, Run(line).Succeeded().Out.ReplaceLineEndings("\n"), StringComparison.Ordinal);

    [Fact]
    public void OnOneScreenAWarningOfTheInputsComesBeforeTheAnswerAndANoteAfterIt()
    {
        using var screen = new StringWriter();
        string[] words = ["value", "--curve", "sample", "--instrument", "bond:maturity=2,coupon=0.6"];
        Assert.Equal(0, Tool.Run(words, new(screen, screen)));
        Assert.Matches(@"(?s)^Warning: coupon=0\.6 .*\nThe value is .*\nThe sample curve is made up\.\s*$", screen.ToString());
    }

    [Theory]
    [InlineData($"price {HullWhiteModel} --instrument zcb:maturity=2 --paths 1024 --sampler pseudo --shard 0/2", "This is shard 0/2")]
    [InlineData($"price {HullWhiteModel} --instrument bermudan:type=payer,expiry=1,maturity=3,frequency=1,strike=0.03 --paths 256", "a trained rule")]
    [InlineData($"exposure {HullWhiteModel} --instrument zcb:maturity=2 --paths 256", "one standard error")]
    [InlineData("calibrate sample --series 1Y", "(95% interval ")]
    [InlineData("calibrate sample --series 1Y --model vasicek", "Hansen's test rejects")]
    public void WhatQualifiesTheAnswerIsPrintedAlsoWithAFile(string line, string words)
    {
        using var files = new Scratch();
        Assert.Contains(words, Run(line, "-o", files["out.arrow"]).Succeeded().Out.ReplaceLineEndings(" "), StringComparison.Ordinal);
    }

    /// <summary>A rate that grows by 1% a day has no mean reversion.</summary>
    [Fact]
    public void AFitWithoutMeanReversionIsWarnedOfWhereItIsUsed()
    {
        using var files = new Scratch();
        var rates = Enumerable.Range(0, 100).Select(day => $"{new DateOnly(2024, 1, 1).AddDays(day):O},{Math.Pow(1.01, day) + day * day % 7 / 1e3}%");
        Run("calibrate --model vasicek", files.Write("rates.csv", "date,rate\n" + string.Join('\n', rates)), "-o", files["fit.csv"]).Succeeded();
        string told = Run("simulate --horizon 0.1 --paths 16 --model", files["fit.csv"]).Succeeded().Error;
        Assert.Contains("Warning: the fit has no mean reversion", told, StringComparison.Ordinal);
    }

    [Fact]
    public void ANoteIsNotLostWhenTheAnswerCannotBePrinted()
    {
        using var files = new Scratch();
        var ran = Bash("ratehpc curve --curve sample > /dev/full", files.Folder);
        Assert.Equal(1, ran.Status);
        Assert.StartsWith("The sample curve is made up.", ran.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheLogOfALongRunHasItsNotesBeforeItEnds()
    {
        using var files = new Scratch();
        const string Endless = "ratehpc price --model hull-white:kappa=0.1,sigma=0.01 --curve sample --instrument zcb:maturity=9 --paths 2^40";
        var ran = Bash($"{Endless} --sampler pseudo --threads 1 2> log & timeout 60 sh -c 'until [ -s log ]; do sleep 0.1; done' || true; kill -9 $!; cat log", files.Folder);
        Assert.Equal("The sample curve is made up.\n", ran.Out);
    }

    [Fact]
    public void APriceHasItsErrorInBasisPointsButThatOfAnAssetHasNone()
    {
        const string Plain = "--paths 4096 --sampler pseudo --variance none";
        const string Bond = $"price {HullWhiteModel} --instrument zcb:maturity=5 {Plain}";
        double error = (double)Json(Bond)["rows"][0]["std_error"];
        Check.Relative(1e4 * error, Cell(Bond, "std_error_bp", row: 0), 0.05);
        const string Call = $"price --model gbm:s0=100,rate=0.03,sigma=0.2 --instrument european:type=call,expiry=1,strike=100 {Plain}";
        Check.Relative((double)Json(Call)["rows"][0]["std_error"], Cell(Call, "std_error", row: 0), 0.05);
    }

    [Fact]
    public void AShortPositionIsShownInItsNotionalWithItsIntervalTurnedRound()
    {
        const string Line = $"price {HullWhiteModel} --instrument zcb:maturity=5,notional=-2e6 --paths 4096 --sampler pseudo --variance none";
        var row = Json(Line)["rows"][0];
        Check.Near(-2e6 * (double)row["upper"], Cell(Line, "lower", row: 0), 0.5);
        Check.Near(-2e6 * (double)row["lower"], Cell(Line, "upper", row: 0), 0.5);
        Check.Near(2e6 * (double)row["std_error"], Cell(Line, "std_error", row: 0), 0.5);
        Check.Near(-2e6 * Math.Exp(-0.15), Cell(Line, "exact", row: 0), 0.5);
    }

    [Fact]
    public void BandsAreInPercentAndHaveDatesWithAValuationDate()
    {
        const string Line = $"simulate {CirModel} --horizon 2 --every 12 --paths 256";
        Check.Near(100 * (double)Json(Line)["rows"][2]["q95"], Cell(Line, "q95_pct", row: 2), 5e-5);
        Check.Near(4 - Math.Exp(-1), Cell(Line, "exact_mean_pct", row: 2), 5e-5);
        Assert.Matches(@"\n +2  2026-03-01 ", Run($"simulate {HullWhiteModel} --date 2024-03-01 --horizon 2 --every 12 --paths 256").Out);
    }

    [Fact]
    public void VegasAreLaidOutByExpiryAndTenor()
    {
        const string Line =
            "risk --quotes sample --vols sample --model hull-white --instrument swaption:index=euribor-6m,type=payer,expiry=2Y,maturity=7Y,strike=atm,notional=1e7";
        var vega = Json(Line)["rows"].AsArray().Single(row => (string)row["bucket"] == "3Y 10Y");
        Check.Near((double)vega["per_bp"], Cell(Line, "10Y", row: 2, firstHeader: "expiry"), 1e-3);
    }

    [Theory]
    [InlineData("zcb:maturity=1 zcb:maturity=2", "zcb:maturity=1|zcb:maturity=2")]
    [InlineData("zcb:maturity=1 zcb:maturity=1", "zcb:maturity=1 #1|zcb:maturity=1 #2")]
    [InlineData($"{Swaption}0.03", "swaption")]
    [InlineData($"{Swaption}0.03 zcb:maturity=1 {Swaption}0.04", "swaption strike=0.03|zcb|swaption strike=0.04")]
    [InlineData($"{Swaption}0.03 {Swaption}0.03", "swaption #1|swaption #2")]
    [InlineData($"{Swaption}0.03 swaption:type=receiver,expiry=3,maturity=9,frequency=2,strike=0.04", "swaption #1|swaption #2")]
    public void ALabelIsShortAndTellsItsRowFromTheOthers(string instruments, string labels)
    {
        var unnamed = instruments.Split(' ').Select(text => (text, (string)null));
        Assert.Equal(labels.Split('|'), InstrumentLabels.Of(unnamed));
    }

    [Fact]
    public void ANameIsItsOwnLabelAndALongOneIsCut()
    {
        const string Long = "A counterparty under the master agreement of ";
        Assert.Equal(
            ["hedge", "swaption", "A counterparty under the master a... #3", "A counterparty under the master a... #4"],
            InstrumentLabels.Of([($"{Swaption}0.03", "hedge"), ($"{Swaption}0.04", null), ("zcb", Long + "2002"), ("zcb", Long + "1992")])
        );
    }

    [Theory]
    [InlineData("one 1,234.5 ± 6.7 more", "one\n1,234.5 ± 6.7\nmore")]
    [InlineData("it is at most 12 bp", "it is at most\n12 bp")]
    public void ANumberStaysOnALineWithItsErrorAndItsUnit(string text, string lines) => Assert.Equal(lines, Prose.Wrapped(text, width: 16));

    /// <summary>A number under its header. Numbers are aligned on the right.</summary>
    private static double Cell(string line, string column, int row, string firstHeader = "")
    {
        string[] lines = Run(line).Succeeded().Out.ReplaceLineEndings(" \n").Split('\n');
        int EndOfHeader(string text) => text.IndexOf($"  {column} ", StringComparison.Ordinal) is >= 0 and var at ? at + column.Length + 2 : -1;
        int header = Array.FindIndex(lines, text => text.StartsWith(firstHeader, StringComparison.Ordinal) && EndOfHeader(text) > 0);
        return double.Parse(lines[header + 1 + row][..EndOfHeader(lines[header])].Split(' ')[^1], null);
    }
}

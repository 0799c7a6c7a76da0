namespace RateHpc.Data.Tests;

public sealed class TableFileTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("maturity,zero\n0.5,-0.002\n2,0.03\n")]
    [InlineData("My curve\n\nZero Rate (%);Tenor\n3;2Y\n-0,2;6M\n\nSource: made up\n")]
    [InlineData("MATURITY\tZERO\n1/2\t-0.2%\n2\t3%\n")]
    [InlineData("Maturity (months),discount\n0,1\n6,1.0010005001667084\n24,0.9417645335842487\n")]
    [InlineData("maturity,0.5,2\nzero,-0.002,0.03\n")]
    [InlineData("date,6M,2Y\n2024-01-02,9,9\n2024-01-03,-0.2,3\n")]
    [InlineData("date,tenor,rate\n2024-01-02,6M,9\n2024-01-02,2Y,9\n2024-01-03,6M,-0.2\n2024-01-03,2Y,3\n")]
    [InlineData("maturity,price\n0.5,1.0010005001667084\n2,0.9417645335842487\n")]
    [InlineData("maturity,zero (annual compounding)\n0.5,-0.001998001332666921\n2,0.030454533953516855\n")]
    public void TheSameCurveInEveryLayout(string text)
    {
        var curve = CurveFile.Read(_files.Write("curve.csv", text));
        Check.Relative(Math.Exp(0.001), curve.Discount(0.5), 1e-15);
        Check.Relative(Math.Exp(-0.06), curve.Discount(2), 1e-15);
    }

    [Theory]
    [InlineData(Compounding.Annual, 1 / 1.0816)]
    [InlineData(Compounding.Semiannual, 1 / 1.08243216)]
    [InlineData(Compounding.Simple, 1 / 1.08)]
    public void CompoundingIsConverted(Compounding compounding, double discount) =>
        Check.Relative(
            discount,
            CurveFile.Read(_files.Write("curve.csv", "maturity,zero\n2,0.04\n"), new() { Compounding = compounding }).Discount(2),
            1e-14
        );

    [Theory]
    [InlineData("maturity,zero\n1,0.03\n#REF!,0.04\n3,0.03\n", "line 3")]
    [InlineData("maturity,zero\n1,0.03\n1,0.04\n", "twice")]
    [InlineData("maturity,Euro,Norway\n1,0.03,0.04\n", "options.Column")]
    [InlineData("Country,Euro\n1,0.03\n", "options.Units")]
    [InlineData("maturity,zero\n", "no rows.")]
    [InlineData("1,0.03\n2,0.04\n", "header")]
    [InlineData("maturity,Swap rate\n1,3\n", "par rates")]
    public void ACurvesFaultIsNamed(string text, string cause) =>
        Check.Refused(() => CurveFile.Read(_files.Write("curve.csv", text)), cause);

    [Fact]
    public void TheEiopaAndEcbCurvesNeedFlagsAlone()
    {
        string eiopa = Repo.Shared("data/curves/eiopa-rfr-2023-08-no-va.csv"),
            ecb = Repo.Shared("data/curves/ecb-aaa-spot-2019-2024.csv");
        var curve = CurveFile.Read(
            eiopa,
            new()
            {
                Column = "euro",
                Units = RateUnits.Decimals,
                Compounding = Compounding.Annual,
            }
        );
        foreach (double[] row in File.ReadLines(eiopa).Skip(1).Select(line => line.Split(',')[..2].Select(NumberText.ToDouble).ToArray()))
            Check.Relative(Math.Pow(1 + row[1], -row[0]), curve.Discount(row[0]), 1e-13);
        double oneYear = NumberText.ToDouble(File.ReadLines(ecb).ElementAt(1).Split(',')[5]);
        Check.Relative(Math.Exp(-oneYear / 100), CurveFile.Read(ecb, new() { Date = new(2019, 10, 17) }).Discount(1), 1e-15);
        Check.Refused(() => CurveFile.Read(ecb, new() { Date = new(2019, 10, 19) }), "2019-10-18");
    }

    [Theory]
    [InlineData("instrument,expiry,maturity,strike\nzcb,,2.5,\ncaplet,0.5,1,0.035\n")]
    [InlineData("Book\n\nStrike;Maturity;Expiry;Instrument\n;2,5;;ZCB\n3,5%;1Y;6M;Caplet\n\nEnd of list\n")]
    [InlineData("instrument\nzcb:maturity=2.5\n\"caplet:expiry=0.5,maturity=1,strike=0.035\"\n")]
    [InlineData("zcb:maturity=2.5\ncaplet:expiry=0.5,maturity=1,strike=0.035\n")]
    public void TheSamePortfolioInEveryLayout(string text) =>
        Assert.Equal(
            [
                ["maturity=2.5", "zcb"],
                ["caplet", "expiry=0.5", "maturity=1", "strike=0.035"],
            ],
            PortfolioFile
                .Read(_files.Write("book.csv", text), ["expiry", "maturity", "strike"], _ => { })
                .Select(row => row.Specification.Split(':', ',').Order().ToArray())
        );

    [Theory]
    [InlineData("maturity,first,second\n0.5,0.01,-0.002\n2,0.007,0.004\n")]
    [InlineData("maturity,first,second\n2Y,0.7%,0.4%\n6M,1%,-0.2%\n")]
    [InlineData("maturity,first (%),second (%)\n0.5,1%,-0.2\n2,0.7,0.4%\n")]
    [InlineData("In basis points\n,first,Maturity (months),second,note\n0,100,6,-20,short\n1,70,24,40,long\n")]
    public void TheSameVolatilitiesInEveryLayout(string text)
    {
        var volatility = VolatilityFile.Read(_files.Write("factors.csv", text));
        Assert.Equal(2, volatility.Factors);
        Check.AllNear(
            [0.01, 0.009, -0.002, 0.004],
            [volatility.At(0, 0.5), volatility.At(0, 1), volatility.At(1, 0), volatility.At(1, 9)],
            1e-17
        );
    }

    [Theory]
    [InlineData("maturity,a,b\n1,0.01,0.01\n2,0.01,-0.26\n", "above 0.25")]
    [InlineData("maturity,a\n1,0.01\n2,high\n", "line 3")]
    [InlineData("life,a\n1,0.01\n", "headed maturity")]
    public void AVolatilityTablesFaultIsNamed(string text, string cause) =>
        Check.Refused(() => VolatilityFile.Read(_files.Write("factors.csv", text)), cause);

    [Theory]
    [InlineData("maturity,forward\n0,0.02\n2,0.04\n")]
    [InlineData("days,spot\n365,1\n730,3\n730,3\n")]
    [InlineData("tenor,zero\n,bp\n1Y,100\n2Y,300\n")]
    [InlineData("maturity,zero (annual continuous)\n0,9\n2,3\n")]
    [InlineData("maturity,zero semi-annual\n2,0.030226129231437957\n")]
    [InlineData("maturity,zero simple\n2,0.030918273272679813\n")]
    [InlineData("maturity,volume,DF\n1,7,NA\n2,7,94.17645335842487%\n")]
    [InlineData("Curve of 2024\nBucket,Euro\n1,1\n2,3\n")]
    [InlineData("made,maturity,zero\n2024-01-02,1,0.01\n2024-01-03,2,0.03\n")]
    public void EveryKindOfCurveGivesTheSameTwoYearBond(string text) =>
        Check.Relative(Math.Exp(-0.06), CurveFile.Read(_files.Write("curve.csv", text)).Discount(2), 1e-15);

    [Fact]
    public void OptionsOverrideWhatACurveFileSays()
    {
        double Bond(string text, CurveFileOptions options) => CurveFile.Read(_files.Write("curve.csv", text), options).Discount(2);
        const string Both = "maturity,zero,forward\n0,0.09,0.02\n2,0.09,0.04\n";
        const string History = "date,1Y,2Y\n01/02/2024,0.97,0.9\n02/02/2024,0.97,0.8\n";
        Check.Relative(Math.Exp(-0.06), Bond(Both, new() { Kind = CurveKind.Forward }), 1e-15);
        Check.Relative(Math.Exp(-0.0018), Bond(Both, new() { Column = "ZERO", Units = RateUnits.Percent }), 1e-15);
        Check.Relative(Math.Exp(-0.06), Bond("maturity,Swap rate\n2,3\n", new() { Kind = CurveKind.Zero }), 1e-15);
        Check.Relative(0.9, Bond(History, new() { Kind = CurveKind.Discount, DateOrder = DateOrder.Mdy, Date = new(2024, 1, 2) }), 1e-15);
        Check.Refused(() => Bond(Both, new() { Kind = CurveKind.Forward, Compounding = Compounding.Annual }), "zero rates alone");
        Check.Refused(() => Bond(Both, new() { Date = new(2024, 1, 2) }), "no history");
        Check.Refused(() => Bond(Both, new() { Column = "zer" }), "Did you mean zero?");
        Check.Refused(() => Bond(History, new() { Column = "1Y", DateOrder = DateOrder.Mdy }), "history of curves");
        Check.Refused(() => Bond("maturity,discount\n1,0.97\n2,3.5\n", new()), "3.5 is not plausible");
        Check.Refused(() => Bond("date,12M,1Y\n2024-01-02,3,3\n", new()), "several series for one maturity");
    }

    [Theory]
    [InlineData("maturity,zero\n1,0.15\n", "")]
    [InlineData("maturity,zero\n1,0.01\n2,-0.16\n", "DoubtfulData Warning: the curve is read as decimals")]
    [InlineData("maturity,zero\n1,0.1\n2,-0.26\n", "Assumption The curve is read as percent")]
    [InlineData("maturity,Euro (%)\n1,3\n", "Assumption Warning: the curve is taken as continuously")]
    [InlineData("maturity,zero\n1,0.03\n2,\n3,NA\n", "lines 3-4 (no value)")]
    [InlineData("date,1Y,3Y\n2024-01-02,2,3\n2024-01-03,2,\n", "Warning: The curve is that of 2024-01-03|continuously compounded")]
    [InlineData("date,1Y,3Y\n2024-01-02,2,3\n", "that of 2024-01-02, in percent: 2 points, the last at 3 years|continuously compounded")]
    public void WhatIsAssumedOfACurveIsSaid(string text, string expected)
    {
        string[] notes = [.. CurveFile.Read(_files.Write("curve.csv", text)).Notices.Select(notice => $"{notice.Kind} {notice}")];
        string[] words = expected.Split('|', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(words.Length, notes.Length);
        Assert.All(words.Zip(notes), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    [Theory]
    [
        InlineData(
            "id,instrument,maturity (years),strike (bp),desk\nA1,Caplet,2,350,x\nTotal,,2,,\n",
            "caplet:maturity=2,strike=0.035",
            "A1",
            2
        ),
    ]
    [InlineData("In percent\nkind,maturity,strike\ncaplet,18M,3.5\n# end,,\n", "caplet:maturity=1.5,strike=0.035", null, 1)]
    [InlineData("instrument,name\ncaplet:maturity=2,strike=0.035,A1\nEnd of list\n", "caplet:maturity=2,strike=0.035", "A1", 1)]
    [InlineData("name,product\nA1,zcb:maturity=2\n", "zcb:maturity=2", "A1", 0)]
    [InlineData("# zcb:maturity=1\nzcb:maturity=2,a remark\n", "zcb:maturity=2", null, 1)]
    public void APortfolioRowKeepsItsNameAndWhatIsLeftOutIsSaid(string text, string specification, string name, int noted)
    {
        var notes = new List<Notice>();
        var row = Assert.Single(PortfolioFile.Read(_files.Write("book.csv", text), ["maturity", "strike"], notes.Add));
        Assert.Equal((specification, name, noted), (row.Specification, row.Label, notes.Count));
    }

    /// <summary>The shifted rate has the drift 0.03 − 0.5x, so the rate itself reverts to 5%.</summary>
    [Fact]
    public void TheLastUsableFitOfATableBecomesAModel()
    {
        const string Header = "end,model,last,shift,alpha,beta,sigma,gamma\n";
        (Model, string) Read(string rows) => FitFile.Read(InputFile.Read(_files.Write("fits.csv", Header + rows)));
        var (model, description) = Read(
            "2024-01-02,cir,0.09,0,0.01,-1,0.1,0.5\n2024-01-03,cir,0.02,0.01,0.03,-0.5,0.08,0.5\n2024-01-04,cir,0.09,0,,,,\n"
        );
        Assert.Equal("cir, fitted to the window that ends 2024-01-03", description);
        Check.Relative(new Cir(0.02, 0.5, 0.05, 0.08, shift: 0.01).InitialCurve.Discount(5), model.InitialCurve.Discount(5), 1e-15);
        Check.Refused(() => Read("2024-01-04,cir,0.09,0,,,,\n"), "no usable fit");
    }
}

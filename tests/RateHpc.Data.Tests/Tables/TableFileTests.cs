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
    [InlineData("maturity,Euro,Norway\n1,0.03,0.04\n", "--curve-column")]
    [InlineData("Country,Euro\n1,0.03\n", "--curve-units")]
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
        foreach (double[] row in File.ReadLines(eiopa).Skip(1).Select(line => line.Split(',')[..2].Select(NumberText.Invariant).ToArray()))
            Check.Relative(Math.Pow(1 + row[1], -row[0]), curve.Discount(row[0]), 1e-13);
        double oneYear = NumberText.Invariant(File.ReadLines(ecb).ElementAt(1).Split(',')[5]);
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
}

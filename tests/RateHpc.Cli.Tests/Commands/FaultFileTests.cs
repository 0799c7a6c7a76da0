namespace RateHpc.Cli.Tests;

/// <summary>The layouts on which release 1 was wrong or refused, with answers that were worked out apart from the reader.</summary>
public sealed class FaultFileTests
{
    private const string Price = "price --model hull-white:kappa=0.1,sigma=0.01 --paths 64";
    private static readonly JsonNode Expected = JsonNode.Parse(File.ReadAllText(At("files/expected.json")));

    public static TheoryData<string> SeriesFiles => [.. Expected["files"].AsArray().Select(one => (string)one["file"])];

    public static TheoryData<string> CurveFiles => [.. Expected["curves"].AsArray().Select(one => (string)one["file"])];

    [Theory]
    [MemberData(nameof(SeriesFiles))]
    public void Series(string file)
    {
        var expected = Expected["files"].AsArray().Single(one => (string)one["file"] == file);
        string[] words = [At("files/" + file), .. expected["args"].Texts()];
        if (expected["refuse"] is { } cause)
        {
            Run("import", words).Refused(cause.Texts());
            return;
        }
        var found = Json("import", words)["rows"].AsArray().GroupBy(row => (string)row["series"]).ToList();
        Assert.Equal(expected["series"].AsArray().Count, found.Count);
        foreach (var series in expected["series"].AsArray())
        {
            JsonNode[] rows = [.. Assert.Single(found, one => one.Key == ((string)series["name"] ?? one.Key))];
            Assert.Equal(
                (
                    (int)series["count"],
                    (string)series["first_date"],
                    (double)series["first_value"],
                    (string)series["last_date"],
                    (double)series["last_value"]
                ),
                (rows.Length, (string)rows[0]["date"], (double)rows[0]["rate"], (string)rows[^1]["date"], (double)rows[^1]["rate"])
            );
            Check.Near((double)series["sum"], rows.Sum(row => (double)row["rate"]), 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(CurveFiles))]
    public void Curves(string file)
    {
        var expected = Expected["curves"].AsArray().Single(one => (string)one["file"] == file);
        foreach (var bond in expected["discounts"].AsArray())
            Check.Near((double)bond["value"], Bond((double)bond["maturity"], [At("files/" + file), .. expected["args"].Texts()]), 1e-9);
    }

    [Fact]
    public void EiopasWorkbookNamesTheSheetThatIsNotUsedAndTheFlagChoosesIt()
    {
        string[] words =
        [
            At("files/curve-parameter-rows.xlsx"),
            .. "--curve-column Euro --curve-units decimal --curve-compounding annual".Split(' '),
        ];
        string told = Run($"{Price} --instrument zcb:maturity=7 --quiet --curve", words).Succeeded().Error.ReplaceLineEndings(" ");
        Assert.Matches("Warning: .*'spot_with_VA'.*--curve-sheet", told);
        Check.Near(Math.Pow(1.0074, -7), Bond(7, [.. words, "--curve-sheet", "spot_with_VA"]), 1e-15);
    }

    /// <summary>The expected rows are those that Polars reads.</summary>
    [Fact]
    public void TypedColumnsOfEveryKindGiveTheirDatesAndMaturities()
    {
        Assert.Equal("20: 2024-01-08 rate 0.035 to 2024-02-02 rate 0.03519", Ends("delta-dates.parquet"));
        Assert.Equal("20: 2024-01-08 rate 0.035 to 2024-02-02 rate 0.03519", Ends("new-york-close.parquet"));
        Assert.Equal("20: 2024-01-08 A 3M 0.035 to 2024-02-02 B 6M 0.03519", Ends("uint16-dictionary.arrow"));
        Assert.Equal("40: 2022-01-08 3M 0.02 to 2022-01-27 6M 0.03009", Ends("two-batches-lz4.arrow"));
        Check.Near(Math.Exp(-5 * 0.025), Bond(5, [At("contracts/int8-curve.parquet")]), 1e-15);
    }

    private static string At(string name) => Repo.At("tests/reference/faults/" + name);

    private static string Ends(string file)
    {
        var rows = Json("import", At("contracts/" + file))["rows"].AsArray();
        string Shown(JsonNode row) => $"{row["date"]} {row["series"]} {(double)row["rate"]:G10}";
        return $"{rows.Count}: {Shown(rows[0])} to {Shown(rows[^1])}";
    }

    private static double Bond(double maturity, string[] curve) =>
        (double)Json($"{Price} --instrument zcb:maturity={maturity} --curve", curve)["rows"][0]["exact"];
}

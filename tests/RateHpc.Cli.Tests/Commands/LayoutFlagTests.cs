namespace RateHpc.Cli.Tests;

/// <summary>Each override reaches the reader from a flag and from a job, and each refusal names its own file's flag.</summary>
public sealed class LayoutFlagTests : IDisposable
{
    private const string Price = "price --model hull-white:kappa=0.1,sigma=0.01 --paths 64";
    private const string Odd = "old~0~0\nwhen~seen~krótki~b\n2024K1~2020K1~shut~9\n2024K2~2020K2~-1~9\n2024K3~2020K3~2~3\n";
    private const string Overrides =
        "header-row=2 date-column=when date-format=%YK%q missing=shut missing=-1 encoding=cp1250 separator=~ sheet=1";
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ForASeries()
    {
        var rows = Json($"import {Flags("")} --series krótki", Write(Odd))["rows"];
        Assert.Equal("""[{"date":"2024-07-01","series":"krótki","rate":0.02}]""", rows.ToJsonString(JsonView.Compact));
        const string Job = """
            [[task]]
            command = "import"
            file = "odd.txt"
            series = "krótki"
            header_row = 2
            date-format = "%YK%q"
            missing = ["shut", -1]
            encoding = 1250
            separator = "~"
            """;
        Assert.True(JsonNode.DeepEquals(rows, Json("run", _files.Write("job.toml", Job))["summary"]["tasks"][0]["rows"]));
        Run("import --separator ab", _files["odd.txt"]).Refused("--separator must be one character");
        string tokyo = Repo.At("tests/reference/faults/contracts/tokyo-monthly.arrow");
        Assert.Equal("2021-12-31", (string)Json("import --time-zone UTC", tokyo)["rows"][0]["date"]);
    }

    [Fact]
    public void ForACurve()
    {
        string line = $"{Price} --instrument zcb:maturity=0.5 --instrument zcb:maturity=2 {Flags("curve-")} --curve {Write(Odd)}";
        var rows = Json(line, "--curve-maturities", "krótki=6M, b=2")["rows"].AsArray();
        Check.AllNear([Math.Exp(-0.01), Math.Exp(-0.06)], rows.Select(row => (double)row["exact"]), 1e-15);
        Run(line).Refused("--curve-maturities");
        Run(line, "--curve-maturities", "b=soon").Refused("NAME=TENOR");
        string table = $"{Price} --instrument zcb:maturity=2 --curve {Write("zero,life\n3,24\n")}";
        Check.Near(
            Math.Exp(-0.06),
            (double)Json($"{table} --curve-maturity-column life --curve-maturity-unit months")["rows"][0]["exact"],
            1e-15
        );
        Run($"{Price} --instrument zcb:maturity=2 --curve {Write("date,1,12,60\n2024-01-02,3,3,3\n")}")
            .Refused("--curve-maturity-unit months");
    }

    [Fact]
    public void ForAPortfolio()
    {
        string books = Repo.At("tests/reference/faults/contracts/two-books.xlsx");
        Assert.Equal(3, Json($"{Price} --curve flat:rate=0.03 --portfolio", books)["rows"].AsArray().Count);
        Assert.Single(Json($"{Price} --curve flat:rate=0.03 --portfolio-sheet Options --portfolio", books)["rows"].AsArray());
        string line = $"{Price} --curve flat:rate=0.03 --portfolio {Write("name,instrument\nŁódź,zcb:maturity=1\n")}";
        Assert.Contains("--portfolio-encoding", Run(line).Succeeded().Error);
        Assert.Equal("Łódź", (string)Json($"{line} --portfolio-encoding cp1250")["rows"][0]["name"]);
        Run($"{Price} --curve flat:rate=0.03 --instrument zcb:maturity=1 --portfolio-sheet A").Refused("is for a portfolio");
    }

    [Fact]
    public void ForPca()
    {
        string path = Write(
            "date,a,b,c\n" + string.Concat(Enumerable.Range(10, 15).Select(day => $"2024-01-{day},3.{day * day % 17},4.{day % 7},9\n"))
        );
        Run("pca", path).Refused("--maturities");
        Assert.Equal(2, Json("pca --factors 1 --kind forward --maturities a=1,b=5Y", path)["rows"].AsArray().Count);
    }

    /// <summary>A message that named an option without a flag would leave its reader stuck.</summary>
    [Fact]
    public void EveryOptionOfTheReadersHasItsFlag()
    {
        string[] Named<T>(string path, string prefix) =>
            [
                .. typeof(T)
                    .GetProperties()
                    .Where(one => one.Name != "Layout")
                    .Select(one => OptionNames.AsFlags($" options.{path}{one.Name}", prefix)[3..]),
            ];
        string[] FlagsOf(string command) => [.. CommandList.Find(command).Flags.Select(flag => flag.Name)];
        Assert.Empty(Named<RateFileOptions>("", "").Concat(Named<FileLayout>("Layout.", "")).Except(FlagsOf("backtest")));
        Assert.Empty(Named<CurveFileOptions>("", "curve-").Concat(Named<FileLayout>("Layout.", "curve-")).Except(FlagsOf("simulate")));
    }

    private static string Flags(string prefix) =>
        string.Join(' ', Overrides.Split(' ').Select(pair => $"--{prefix}{pair.Replace('=', ' ')}"));

    private string Write(string text) =>
        _files.Write("odd.txt", System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1250).GetBytes(text));
}

using System.Security.Cryptography;
using DuckDB.NET.Data;

namespace RateHpc.Cli.Tests;

/// <summary>Every kind of output, read back by readers that are not ours. The values expected are those of the JSON view.</summary>
public sealed class ReadBackTests : IDisposable
{
    private readonly Scratch _files = new();

    public static TheoryData<string> Names => [.. ResultKinds.Names];

    /// <summary>With a file, simulate writes paths in place of bands.</summary>
    public static TheoryData<string> FileKinds => [.. ResultKinds.Names.Except(["bands"])];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(FileKinds))]
    public async Task ParquetInArrowCppAndDuckDb(string kind)
    {
        foreach (string compression in kind is "paths" or "backtest" ? ["none", "snappy", "zstd", "gzip"] : new[] { "snappy" })
        {
            var (path, expected) = (Write(kind, "parquet", compression), Expected(kind));
            using (var reader = new ParquetSharp.Arrow.FileReader(path))
            {
                using var batches = reader.GetRecordBatchReader();
                Assert.Equal(expected, Columns(JsonView.Rows([await batches.ReadNextRecordBatchAsync()])));
                Assert.Equal(compression, (string)JsonNode.Parse(reader.Schema.Metadata["ratehpc"])["compression"]);
            }
            using var connection = new DuckDBConnection("DataSource=:memory:");
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = $"select * from read_parquet('{path}')";
            using var rows = command.ExecuteReader();
            var columns = Enumerable.Range(0, rows.FieldCount).ToDictionary(rows.GetName, _ => new List<object>());
            while (rows.Read())
            {
                foreach (var (name, values) in columns)
                    values.Add(
                        rows[name] switch
                        {
                            DBNull => null,
                            DateOnly date => $"{date:O}",
                            string text => text,
                            var number => Convert.ToDouble(number, null),
                        }
                    );
            }
            Assert.Equal(expected, Timeless(columns));
        }
    }

    [Theory]
    [MemberData(nameof(FileKinds))]
    public void IpcInApacheArrowAndPolars(string kind)
    {
        Assert.SkipUnless(Directory.Exists(Repo.At("tests/npm-readers/node_modules")), "Needs Node and tests/npm-readers/install.");
        foreach (var (reader, compression) in new[] { ("arrow", "none"), ("polars", "lz4"), ("polars", "zstd") })
        {
            var read = JsonNode.Parse(
                Bash($"node read.cjs {reader} {Write(kind, "arrow", compression)}", Repo.At("tests/npm-readers")).Succeeded().Out
            );
            Assert.Equal(
                Expected(kind),
                Timeless(read["columns"].AsObject().ToDictionary(pair => pair.Key, pair => pair.Value.AsArray().Select(Plain).ToList()))
            );
            if (reader == "arrow")
                Assert.True((double)read["run"]["seconds"] > 0);
        }
    }

    [Fact]
    public void RowGroupsAreBoundedAndCarryStatistics()
    {
        Run($"simulate {CirModel} --horizon 1 --steps 99 --paths 6000 -o", _files["paths.parquet"]).Succeeded();
        using var reader = new ParquetSharp.ParquetFileReader(_files["paths.parquet"]);
        Assert.True(reader.FileMetaData.NumRowGroups > 1);
        using var last = reader.RowGroup(reader.FileMetaData.NumRowGroups - 1);
        Assert.Equal(5999L, last.MetaData.GetColumnChunkMetaData(0).Statistics.MaxUntyped);
    }

    [Fact]
    public void InfoPrintsTheCommandThatMakesTheFileAgain()
    {
        string input = _files.Write("my rates.csv", SmallSeries()),
            output = _files["it's.parquet"];
        Run("backtest --window 30 --seed 7 --paths 64", input, "-o", output).Succeeded();
        var (rows, summary) = (Rows(output), Json("info", output)["summary"]);
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(input))), (string)summary["run"]["inputs"][0]["sha256"]);
        File.Delete(output);
        Bash((string)summary["command"], _files.Folder).Succeeded();
        Assert.Equal(rows, Rows(output));
    }

    [Fact]
    public void UsersTextStaysTextInCsvAndHtml()
    {
        const string Name = "=cmd|<script>alert(1)</script>&";
        Run("import", _files.Write("rates.csv", SmallSeries(Name)), "-o", _files["out.csv"], "--report", _files["out.html"]).Succeeded();
        Assert.Equal($"2024-01-01,'{Name},0.03", File.ReadLines(_files["out.csv"]).ElementAt(1));
        Assert.DoesNotContain("<script", File.ReadAllText(_files["out.html"]), StringComparison.Ordinal);
        Assert.Equal(Name, RateFile.Read(_files["out.csv"], new() { Units = RateUnits.Decimals }).Name);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryResultFitsATerminalAndHasAReportThatNeedsNoNetwork(string kind)
    {
        var ran = Run(Line(kind).Replace("--float32", "", StringComparison.Ordinal), "--report", _files["page.html"]).Succeeded();
        Assert.All(ran.Out.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.DoesNotMatch(@"\(s\)|\banchor\b|\bguide\b", ran.Out + ran.Error);
        string page = File.ReadAllText(_files["page.html"]).Replace("=\"http://www.w3.org/", "", StringComparison.Ordinal);
        Assert.Contains("<svg", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("https?:|<script|NaN|Exception", page);
    }

    private static object Plain(JsonNode value) =>
        value?.GetValueKind() != System.Text.Json.JsonValueKind.Number ? (string)value
        : value.GetValue<object>() is float narrow ? (double)narrow
        : NumberText.ToDouble(value.ToJsonString());

    private static Dictionary<string, List<object>> Timeless(Dictionary<string, List<object>> columns) =>
        columns.Where(pair => pair.Key is not ("seconds" or "efficiency")).ToDictionary();

    private static Dictionary<string, List<object>> Columns(JsonArray rows) =>
        Timeless(rows[0].AsObject().ToDictionary(pair => pair.Key, pair => rows.Select(row => Plain(row[pair.Key])).ToList()));

    private string Line(string kind) => ResultKinds.Line(kind, _files);

    private string Write(string kind, string format, string compression)
    {
        Run($"{Line(kind)} --compression {compression} -o", _files["out." + format]).Succeeded();
        return _files["out." + format];
    }

    /// <summary>Paths have no JSON view, so theirs come from the batches in memory.</summary>
    private Dictionary<string, List<object>> Expected(string kind) =>
        Columns(
            !kind.StartsWith("paths", StringComparison.Ordinal)
                ? Json(Line(kind))["rows"].AsArray()
                : JsonView.Rows(PathTable.Of(FewPaths(kind == "paths" ? [2] : []), kind == "paths32"))
        );

    private static ScenarioSet FewPaths(double[] tenors) =>
        Simulator.Paths(new Cir(0.03, 0.5, 0.04, 0.06), new() { Horizon = 1, Tenors = tenors, Simulation = new() { Steps = 3, Paths = 5 } });
}

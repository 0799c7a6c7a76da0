using System.Text.Json.Nodes;

namespace RateHpc.Data.Tests;

public class PublisherTests
{
    [Fact]
    public void EverySeriesOfEveryPublisherIsReadRight()
    {
        foreach (var file in JsonNode.Parse(File.ReadAllText(Repo.Shared("data/publishers/expected.json")))["files"].AsArray())
        {
            foreach (var expected in file["series"].AsArray().Where(one => (int)one["count"] > 0))
            {
                var (path, options) = (
                    Repo.Shared($"data/publishers/{file["file"]}"),
                    new RateFileOptions { Series = (string)expected["name"] }
                );
                var series = RateFile.Read(path, options with { Units = RateUnits.Percent });
                Assert.Equal(
                    ((int)expected["count"], (string)expected["first_date"], (string)expected["last_date"]),
                    (series.Values.Length, $"{series.Dates[0]:O}", $"{series.Dates[^1]:O}")
                );
                foreach (
                    var (key, ours) in new[]
                    {
                        ("first_value", series.Values[0]),
                        ("last_value", series.Values[^1]),
                        ("sum", series.Values.Sum()),
                    }
                )
                    Check.Near((double)expected[key], 100 * ours, 1e-6, $"{path} {key}");

                // Without the flag: the same rates, or where the rule asks for it, the question.
                if (Record.Exception(() => Assert.Equal(series.Values, RateFile.Read(path, options).Values)) is { } error)
                    Assert.True(
                        error is InvalidInputException
                            && error.Message.Contains("options.Units", StringComparison.Ordinal)
                            && series.Values.Max(Math.Abs) <= 0.0025,
                        error.Message
                    );
            }
        }
    }

    [Theory]
    [InlineData("int32_decimal", "value", 24, 1, 24)]
    [InlineData("int64_decimal", "value", 24, 1, 24)]
    [InlineData("fixed_length_decimal", "value", 24, 1, 24)]
    [InlineData("byte_array_decimal", "value", 24, 1, 24)]
    [InlineData("byte_stream_split.zstd", "f64", 300, -1.3065268517353166, -0.17858909208732915)]
    public void FormatSamplesReadRight(string name, string column, int count, double first, double last)
    {
        double[] values = RateFile
            .Read(Repo.Shared($"data/parquet/{name}.parquet"), new() { Series = column, Units = RateUnits.Decimals })
            .Values;
        Assert.Equal((count, first, last), (values.Length, values[0], values[^1]));
    }

    [Fact]
    public void DeltaEncodedSamplesMatchTheirExpectedValues()
    {
        string[][] expected =
        [
            .. File.ReadLines(Repo.Shared("data/parquet/delta_binary_packed_expect.csv")).Select(line => line.Split(',')),
        ];
        var sheet = InputFile.Read(Repo.Shared("data/parquet/delta_binary_packed.parquet"))[0];
        for (int row = 1; row < expected.Length; row++)
            Assert.Equal(expected[row].Select(NumberText.ToDouble), sheet[row].Select(cell => cell.Value));
    }

    /// <summary>The structure of these formats lies near their ends, so that is where the damage goes.</summary>
    [Theory]
    [InlineData("emmi-2014-transposed.xls")]
    [InlineData("duckdb-ust-monthly.parquet")]
    [InlineData("pandas-dgs10.parquet")]
    public void ADamagedDownloadIsReadOrRefusedAndNeverCrashes(string name)
    {
        using var files = new Scratch();
        byte[] whole = File.ReadAllBytes(Repo.Shared("data/publishers/" + name));
        Check.ForAll(CsCheck.Gen.Select(CsCheck.Gen.Int[-2000, 1000], CsCheck.Gen.Byte), 100, damage =>
        {
            byte[] bytes = [.. whole];
            bytes[(damage.Item1 + bytes.Length) % bytes.Length] = damage.Item2;
            Assert.True(
                Record.Exception(() => InputFile.Read(files.Write("damaged", bytes))) is null or InvalidInputException,
                $"{damage}"
            );
        });
    }

    [Fact]
    public void EveryFormatSampleIsReadOrRefusedWithACause() =>
        Assert.All(Directory.GetFiles(Repo.Shared("data/parquet"), "*.parquet"), path =>
            Assert.True(
                Record.Exception(() => new SeriesCatalogue([path], new() { Units = RateUnits.Percent }).Many([]))
                    is null
                        or InvalidInputException
            )
        );
}

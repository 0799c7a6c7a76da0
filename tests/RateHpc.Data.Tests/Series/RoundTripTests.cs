using System.Globalization;
using System.Text;
using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Data.Tests;

public sealed class RoundTripTests : IDisposable
{
    private static readonly string[] DateFormats =
        ["yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "d.M.yyyy", "dd-MMM-yy", "MMMM d yyyy", "yyyyMMdd"],
        Names = ["1W", "3 Month", "Euribor 6m", "OIS"];
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    /// <summary>Twenty days or more in a row always hold one past the 12th, which settles the order.</summary>
    [Fact]
    public void RandomTablesSurviveEveryLayout() =>
        Check.ForAll(
            Gen.Select(
                Gen.Int[0, 20_000],
                Gen.Int[-900, 15_000].Array[4].Array[20, 40],
                Gen.Int[1, 4],
                Pick(DateFormats),
                Pick(',', ';', '\t', '|'),
                Gen.Int[0, 2],
                Gen.Bool.Array[6]
            ),
            400,
            random =>
            {
                var (offset, thousandths, count, format, separator, shape, flags) = random;
                var (comma, reversed, titled, wide, windows, gaps) = (flags[0], flags[1], flags[2], flags[3], flags[4], flags[5]);
                bool Present(int row, int k) => !gaps || thousandths[row][k] % 7 != 0;
                DateOnly Day(int row) => new DateOnly(1975, 1, 1).AddDays(offset + row);
                string When(int row) => Day(row).ToString(format, CultureInfo.InvariantCulture);
                string Value(int row, int k) =>
                    Present(row, k) ? Invariant($"{thousandths[row][k] / 1000m}").Replace('.', comma ? ',' : '.') : "NA";
                int[] rows = [.. Enumerable.Range(0, thousandths.Length).OrderBy(row => reversed ? -row : row)],
                    columns = [.. Enumerable.Range(0, count)];
                string[][] table = shape switch
                {
                    0 =>
                    [
                        ["Date", .. Names[..count]],
                        .. rows.Select(row => (string[])[When(row), .. columns.Select(k => Value(row, k))]),
                    ],
                    1 =>
                    [
                        ["Date", "Series", "Value"],
                        .. rows.SelectMany(row => columns.Select(k => new[] { When(row), Names[k], Value(row, k) })),
                    ],
                    _ =>
                    [
                        ["", .. rows.Select(When)],
                        .. columns.Select(k => (string[])[Names[k], .. rows.Select(row => Value(row, k))]),
                    ],
                };
                string end = windows ? "\r\n" : "\n",
                    text = string.Concat(
                        table.Select(cells =>
                            string.Join(
                                separator,
                                cells.Select(cell => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell)
                            ) + end
                        )
                    );
                text = titled ? $"Daily fixings{end}{end}{text}{end}Source: made up{end}" : text;
                string path = _files.Write(
                    "table.csv",
                    wide ? [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)] : Encoding.UTF8.GetBytes(text)
                );
                foreach (int k in columns)
                {
                    var series = RateFile.Read(path, new() { Series = Names[k] });
                    int[] kept = [.. rows.Order().Where(row => Present(row, k))];
                    Assert.Equal(kept.Select(Day), series.Dates);
                    Assert.Equal(kept.Select(row => thousandths[row][k] / 1e5), series.Values);
                }
            }
        );

    [Theory]
    [InlineData("csv", "none")]
    [InlineData("parquet", "none")]
    [InlineData("parquet", "snappy")]
    [InlineData("parquet", "zstd")]
    [InlineData("arrow", "none")]
    [InlineData("arrow", "lz4")]
    [InlineData("arrow", "zstd")]
    [InlineData("xlsx", "none")]
    public void ADamagedFileIsReadOrRefusedAndNeverCrashes(string kind, string compression)
    {
        int[] rows = [.. Enumerable.Range(0, 30)];
        using var stream = new MemoryStream();
        if (kind == "xlsx")
            stream.Write(
                Workbook.Of([
                    ["date", "r"],
                    .. rows.Select(row => new object[] { new DateOnly(2024, 1, 1 + row), 3.0 + row }),
                ])
            );
        else
            ResultWriter.Write(
                stream,
                ResultWriter.FormatOf("x." + kind),
                Enum.Parse<ResultCompression>(compression, true),
                new TableBuilder<int>(rows)
                    .Date("date", row => new(2024, 1, 1 + row))
                    .Text("series", _ => "r")
                    .Real("rate", row => 3.0 + row)
                    .Build(),
                () => new() { [ResultWriter.RunKey] = "{\"format_version\":1}" }
            );
        byte[] whole = stream.ToArray();
        Assert.Equal(30, RateFile.Read(_files.Write("whole", whole)).Values.Length);
        Check.ForAll(Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte, Gen.Bool), 300, damage =>
        {
            var (at, value, cut) = damage;
            var error = Record.Exception(() =>
                RateFile.Read(_files.Write("damaged", cut ? whole[..at] : [.. whole[..at], value, .. whole[(at + 1)..]]))
            );
            Assert.True(error is InvalidInputException || (error is null && (!cut || kind == "csv")), $"{damage}: {error}");
        });
    }

    [Fact]
    public void RandomTextIsReadOrRefusedAndNeverCrashes() =>
        Check.ForAll(
            Pick(
                "date",
                "maturity",
                "zero",
                "time",
                "instrument",
                "3M",
                "1Y",
                "2024-01-02",
                "2024-01-03",
                "13/1/24",
                "45363",
                "3.5",
                "0,1",
                "1",
                "0",
                "NA",
                "\"",
                "%",
                "",
                "x"
            )
                .Array[1, 4]
                .Array[0, 6],
            3000,
            rows =>
            {
                string path = _files.Write("noise.csv", string.Join('\n', rows.Select(cells => string.Join(';', cells))));
                foreach (
                    Action read in new Action[]
                    {
                        () => RateFile.Read(path),
                        () => CurveFile.Read(path),
                        () => VolatilityFile.Read(path),
                        () => PortfolioFile.Read(path, ["maturity"], _ => { }),
                        () => FitFile.Read(path),
                    }
                )
                    Assert.True(
                        Record.Exception(read) is null or InvalidInputException,
                        $"{File.ReadAllText(path)}\n{Record.Exception(read)}"
                    );
            }
        );

    private static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);
}

using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Data.Tests;

/// <summary>Random series, written in random layouts, come back exactly.</summary>
public sealed class RoundTripTests : FileTests
{
    private static readonly string[] Names = ["1W", "3 Month", "Euribor 6m", "OIS"];
    private static readonly string[] DailyFormats =
    [
        "yyyy-MM-dd",
        "dd/MM/yyyy",
        "M/d/yyyy",
        "d.M.yyyy",
        "dd-MMM-yy",
        "MMMM d yyyy",
        "yyyyMMdd",
        "serial",
        "era",
    ];
    private static readonly string[] MonthlyFormats = ["yyyy-MM", "yyyyMM", "MMM yyyy", "M/d/yyyy", "yyyy.MM"];

    private enum Shape
    {
        Wide,
        Long,
        Transposed,
        WideUnderALegend,
    }

    private enum Container
    {
        Text,
        Utf16,
        Gzip,
        Zip,
        Workbook,
        Json,
    }

    /// <summary>Twenty days in a row hold one past the 12th, and twenty months a new year, which settles the order of day and month.</summary>
    [Fact]
    public void RandomSeriesSurviveEveryLayout() =>
        Check.ForAll(
            Gen.ULong,
            1500,
            seed =>
            {
                var style = new Style(new(1, seed));
                string path = Files.Write("table", style.Bytes());
                foreach (int series in Enumerable.Range(0, style.Count))
                {
                    int[] kept = [.. Enumerable.Range(0, style.Rows).Where(row => style.IsPresent(row, series))];
                    var error = Record.Exception(() =>
                    {
                        var read = RateFile.Read(path, new() { Series = Names[series] });
                        Assert.Equal(kept.Select(style.Day), read.Dates);
                        Assert.Equal(kept.Select(row => style.Thousandths[row][series] / 1e5), read.Values);
                    });
                    Assert.True(error is null, $"{error?.Message}\n{style}");
                }
            }
        );

    /// <summary>The series, and one way of writing them.</summary>
    private sealed class Style
    {
        private readonly bool _monthly,
            _comma,
            _reversed,
            _titled,
            _gaps,
            _flagged;
        private readonly int _offset;
        private readonly string _format,
            _missing,
            _unit,
            _lineEnd;
        private readonly char _separator;
        private readonly Shape _shape;
        private readonly Container _container;

        public Style(PCG random)
        {
            T Draw<T>(Gen<T> generator) => generator.Generate(random, null, out _);
            T Pick<T>(params T[] choices) => choices[Draw(Gen.Int[0, choices.Length - 1])];
            Thousandths = Draw(Gen.Int[-900, 15_000].Array[4].Array[20, 40]);
            Count = Draw(Gen.Int[1, 4]);
            _monthly = Pick(false, false, true);
            _offset = Draw(Gen.Int[0, _monthly ? 500 : 20_000]);
            _format = Pick(_monthly ? MonthlyFormats : DailyFormats);
            _container = Pick(Enum.GetValues<Container>());
            _shape = _container == Container.Json ? Pick(Shape.Wide, Shape.Long) : Pick(Enum.GetValues<Shape>());
            if (_format == "yyyy.MM" && _shape == Shape.Transposed)
                _shape = Shape.Wide;
            _missing = Pick("NA", "", ".", "N/E", "-99.99");
            _unit = Pick("", "%", "title");
            _separator = Pick(',', ';', '\t', '|');
            _lineEnd = Pick("\n", "\r\n");
            (_comma, _reversed, _titled, _gaps, _flagged) = Draw(Gen.Select(Gen.Bool, Gen.Bool, Gen.Bool, Gen.Bool, Gen.Bool));
        }

        public int[][] Thousandths { get; }

        public int Count { get; }

        public int Rows => Thousandths.Length;

        private bool InBasisPoints => _unit == "title" && _shape == Shape.WideUnderALegend && _missing != "-99.99";

        public bool IsPresent(int row, int series) => !_gaps || Thousandths[row][series] % 7 != 0;

        public DateOnly Day(int row) =>
            _monthly ? new DateOnly(1975, 1, 1).AddMonths(_offset + row) : new DateOnly(1975, 1, 1).AddDays(_offset + row);

        public byte[] Bytes() =>
            _container switch
            {
                Container.Utf16 => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Text())],
                Container.Gzip => Packing.Gzip(Packing.Bytes(Text())),
                Container.Zip => Packing.Zip(("readme.txt", Packing.Bytes("Made up")), ("data/rates.csv", Packing.Bytes(Text()))),
                Container.Workbook => Workbook.Of(
                    [
                        ["Read me"],
                    ],
                    [.. Titled().Select(row => row.Select(Typed).ToArray())]
                ),
                Container.Json => Packing.Bytes(Json()),
                _ => Packing.Bytes(Text()),
            };

        public override string ToString() => $"{_container}\n{(_container == Container.Json ? Json() : Text())}";

        private static object Typed(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : text;

        private static string InEra(DateOnly day)
        {
            var (letter, before) =
                day < new DateOnly(1989, 1, 8) ? ('S', 1925)
                : day < new DateOnly(2019, 5, 1) ? ('H', 1988)
                : ('R', 2018);
            return Invariant($"{letter}{day.Year - before}.{day.Month}.{day.Day}");
        }

        private string When(int row) =>
            _format switch
            {
                "serial" => Invariant($"{Day(row).ToDateTime(default).ToOADate()}"),
                "era" => InEra(Day(row)),
                _ => Day(row).ToString(_format, CultureInfo.InvariantCulture),
            };

        private string Value(int row, int series)
        {
            if (!IsPresent(row, series))
                return _missing;
            string number = Invariant($"{Thousandths[row][series] / (InBasisPoints ? 10m : 1000m)}").Replace('.', _comma ? ',' : '.');
            return number
                + (
                    _unit == "%" ? "%"
                    : _flagged && row % 5 == 0 ? " p"
                    : ""
                );
        }

        private string[][] Table()
        {
            int[] rows = [.. Enumerable.Range(0, Rows).OrderBy(row => _reversed ? -row : row)];
            int[] columns = [.. Enumerable.Range(0, Count)];
            var wide = rows.Select(row => (string[])[When(row), .. columns.Select(k => Value(row, k))]);
            return _shape switch
            {
                Shape.Wide =>
                [
                    ["Date", .. Names[..Count]],
                    .. wide,
                ],
                Shape.Long =>
                [
                    ["Date", "Series", "Value"],
                    .. rows.SelectMany(row => columns.Select(k => new[] { When(row), Names[k], Value(row, k) })),
                ],
                Shape.Transposed =>
                [
                    ["", .. rows.Select(When)],
                    .. columns.Select(k => (string[])[Names[k], .. rows.Select(row => Value(row, k))]),
                ],
                _ =>
                [
                    ["id", "label", "unit"],
                    .. columns.Reverse().Select(k => new[] { $"V.{(char)('A' + k)}", Names[k], InBasisPoints ? "bp" : "percent" }),
                    [],
                    ["Date", .. columns.Select(k => $"V.{(char)('A' + k)}")],
                    .. wide,
                ],
            };
        }

        private string[][] Titled() =>
            _titled
                ?
                [
                    [_unit == "title" ? "Fixings in percent" : "Fixings"],
                    [],
                    .. Table(),
                    [],
                    ["Source: made up"],
                ]
                : Table();

        private string Text()
        {
            string Quoted(string cell) => cell.Contains(_separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;
            return string.Concat(Titled().Select(cells => string.Join(_separator, cells.Select(Quoted)) + _lineEnd));
        }

        private string Json()
        {
            var table = Table();
            var records = table[1..].Select(row => table[0].Zip(row.Select(Typed)).ToDictionary());
            return _titled
                ? JsonSerializer.Serialize(new { source = "made up", observations = records })
                : JsonSerializer.Serialize(records);
        }
    }
}

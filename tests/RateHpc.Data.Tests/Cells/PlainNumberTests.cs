using System.Globalization;
using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Data.Tests;

/// <summary>The short way through numbers, against the runtime's parser.</summary>
public class PlainNumberTests
{
    [Fact]
    public void ANumberKeepsItsValueAndItsText() =>
        Check.ForAll(Gen.Select(Gen.Long, Gen.Int[0, 18], Gen.Int[0, 18], Gen.Bool, Gen.Bool), 20_000, random =>
        {
            var (bits, dropped, decimals, comma, percent) = random;
            decimal number = bits / (long)Math.Pow(10, dropped) / (decimal)Math.Pow(10, decimals);
            string digits = number.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
            string text = digits.Replace('.', comma ? ',' : '.') + (percent ? "%" : "");
            var cell = NumberText.Parse(text);
            Assert.Equal((percent ? CellKind.Percent : CellKind.Number, text), (cell.Kind, cell.Text));
            Assert.Equal(double.Parse(digits, CultureInfo.InvariantCulture), cell.Value);
            if (digits.Length <= 15)
                Assert.Null(cell.Written);
        });

    [Theory]
    [InlineData("007", true)]
    [InlineData("12E3", true)]
    [InlineData("0.10000000000000001", true)]
    [InlineData("20240131000000001", true)]
    [InlineData("0.30000000000000004", false)]
    [InlineData("-0.000", false)]
    [InlineData("2024-03-12", false)]
    public void TextIsKeptOnlyWhereItCannotBeMadeAgain(string text, bool kept) =>
        Assert.Equal((text, kept), (NumberText.Parse(text).Text, NumberText.Parse(text).Written is not null));

    [Fact]
    public void ScalingGivesTheDoubleNearestToTheMovedDigits() =>
        Check.ForAll(Gen.Select(Gen.Int, Gen.Int[0, 12], Gen.Int[-4, 2]), 20_000, random =>
        {
            var (digits, decimals, places) = random;
            double Of(int exponent) => double.Parse(Invariant($"{digits}E{exponent}"), CultureInfo.InvariantCulture);
            Assert.Equal(Of(places - decimals), NumberText.Scale(Of(-decimals), places));
        });

    [Fact]
    public void AColumnGivesBackItsCellsAndEmptyOnesBetween()
    {
        int[] rows = [0, 5, 1023, 1024, 70_000];
        Cell[] cells = [Cell.OfText("a"), NumberText.Parse("3,50"), NumberText.Parse("+1"), Cell.Of(2.5), NumberText.Parse("NA")];
        var column = new CellColumn();
        foreach (var (row, cell) in rows.Zip(cells))
            column.Set(row, cell);
        Assert.Equal(cells, rows.Select(row => column[row]));
        Assert.Equal(rows, Enumerable.Range(0, 200_000).Where(row => column[row] != default));
    }
}

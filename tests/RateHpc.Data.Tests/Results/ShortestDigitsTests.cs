using System.Globalization;
using System.Numerics;
using System.Text;
using Gen = CsCheck.Gen;

namespace RateHpc.Data.Tests;

/// <summary>Our digits against the runtime's.</summary>
public class ShortestDigitsTests
{
    /// <summary>Exponents run well beyond both ends of the fast range. Few bits make ties, and short numbers.</summary>
    [Fact]
    public void DoublesOfAnySizeAndAnyNumberOfBits() =>
        Check.ForAll(
            Gen.Select(Gen.Long, Gen.Int[0, 1], Gen.Int[-20, 60]),
            50_000,
            drawn =>
            {
                var (bits, sign, exponent) = drawn;
                foreach (int dropped in (int[])[0, 1, 2, 3, 12, 30, 45, 50])
                {
                    long fraction = (bits * 0x5851f42d4c957f2d >>> 12) >> dropped << dropped;
                    Same(BitConverter.Int64BitsToDouble((long)sign << 63 | (long)(1023 + exponent) << 52 | fraction));
                }
            }
        );

    /// <summary>Their digits are the shorter of the two candidates, and those of their neighbours are not.</summary>
    [Fact]
    public void DecimalsAndTheirNeighbours() =>
        Check.ForAll(
            Gen.Select(Gen.Long[1, 99_999_999_999_999_999], Gen.Int[1, 17], Gen.Int[-6, 16]),
            50_000,
            drawn =>
            {
                var (number, digits, exponent) = drawn;
                string text = $"0.{number.ToString("D17", CultureInfo.InvariantCulture)[^digits..]}e{exponent}";
                WithNeighbours(double.Parse(text, CultureInfo.InvariantCulture));
            }
        );

    [Fact]
    public void PowersOfTwoAndTenAndTheSpecialValues()
    {
        for (int power = -70; power <= 70; power++)
        {
            WithNeighbours(Math.ScaleB(1, power));
            WithNeighbours(double.Parse($"1e{power}", CultureInfo.InvariantCulture));
        }
        foreach (double value in (double[])[0, -0.0, double.Epsilon, double.MaxValue, double.NaN, double.NegativeInfinity])
            WithNeighbours(value);
    }

    [Fact]
    public void FloatsSpreadOverAllTheirBits()
    {
        for (long bits = 0; bits <= uint.MaxValue; bits += 9973)
            Same(BitConverter.UInt32BitsToSingle((uint)bits));
    }

    private static void WithNeighbours(double value)
    {
        Array.ForEach([value, Math.BitIncrement(value), Math.BitDecrement(value)], Same);
        Array.ForEach([(float)value, MathF.BitIncrement((float)value), MathF.BitDecrement((float)value)], Same);
    }

    private static void Same<T>(T value)
        where T : struct, IBinaryFloatingPointIeee754<T>
    {
        Span<byte> text = stackalloc byte[2 * ShortestDigits.Slot];
        Span<byte> length = stackalloc byte[1];
        ShortestDigits.Write([value], text, length);
        Assert.Equal(value.ToString(null, CultureInfo.InvariantCulture), Encoding.ASCII.GetString(text[..length[0]]));
    }
}

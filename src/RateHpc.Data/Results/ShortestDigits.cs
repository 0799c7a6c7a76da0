using System.Buffers.Binary;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace RateHpc.Data;

/// <summary>
/// The runtime's text for a number, several times as fast: the fewest digits that read back as it, and of those the nearest. The method
/// is Giulietti's Schubfach, on sizes where one 128-bit product is exact. Other sizes, whole numbers, powers of two and ties go to
/// the runtime.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>The distance between numbers' texts. Each keeps 24 bytes at most, but may write into the next slot.</summary>
    public const int Slot = 32;

    /// <summary>Numbers whose digits are found before any is written. Two short loops overlap their numbers' latencies, and one does not.</summary>
    private const int Run = 64;

    /// <summary>The runtime writes smaller numbers with an exponent.</summary>
    private const double Smallest = 1e-4;

    private const int GroupDigits = 8;
    private const ulong Group = 100_000_000;
    private const ulong Zeros = 0x3030303030303030;

    private static ReadOnlySpan<ulong> Fives =>
        [
            1, 5, 25, 125, 625, 3125, 15_625, 78_125, 390_625, 1_953_125, 9_765_625, 48_828_125, 244_140_625, 1_220_703_125,
            6_103_515_625, 30_517_578_125, 152_587_890_625, 762_939_453_125, 3_814_697_265_625, 19_073_486_328_125, 95_367_431_640_625,
        ];

    /// <summary>Writes each double or float to its slot, and notes its length. There must be one slot more than there are numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write<T>(ReadOnlySpan<T> values, Span<byte> slots, Span<byte> lengths)
        where T : struct, IBinaryFloatingPointIeee754<T>
    {
        Span<Fraction> fractions = stackalloc Fraction[Run];
        for (int first = 0; first < values.Length; first += Run)
        {
            var run = values.Slice(first, Math.Min(Run, values.Length - first));
            for (int i = 0; i < run.Length; i++)
                fractions[i] = FractionOf(run[i]);
            for (int i = 0; i < run.Length; i++)
            {
                var text = slots.Slice((first + i) * Slot, 2 * Slot);
                int length = fractions[i].Digits == 0 ? ByRuntime(run[i], text) : Write(double.CreateTruncating(run[i]), fractions[i], text);
                lengths[first + i] = (byte)length;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int ByRuntime<T>(T value, Span<byte> text, string? format = null)
        where T : IUtf8SpanFormattable =>
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture) ? length : throw new UnreachableException();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fraction FractionOf<T>(T value)
        where T : struct, IBinaryFloatingPointIeee754<T> =>
        typeof(T) == typeof(float)
            ? FractionOf(BitConverter.SingleToUInt32Bits(float.CreateTruncating(value)), fractionBits: 23, bias: 127, double.CreateTruncating(value))
            : FractionOf(BitConverter.DoubleToUInt64Bits(double.CreateTruncating(value)), fractionBits: 52, bias: 1023, double.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fraction FractionOf(ulong bits, int fractionBits, int bias, double value)
    {
        // The size is c/2ᵇ, with c a whole number.
        ulong leadingOne = 1UL << fractionBits;
        ulong c = bits & (leadingOne - 1) | leadingOne;
        int b = bias + fractionBits - ((int)(bits >> fractionBits) & (2 * bias + 1));
        if (Math.Abs(value) < Smallest || b < 2 || c == leadingOne)
            return default;

        // ⌈b log₁₀ 2⌉ decimal places make the gap between neighbours 1 to 10 units of the last place.
        int places = (b * 78_913 >> 18) + 1;
        ulong belowPoint = b > fractionBits ? c : c & ((1UL << b) - 1);
        return new(Scaled(belowPoint, b, places), places);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Write(double value, Fraction fraction, Span<byte> text)
    {
        text[0] = (byte)'-';
        int length = value < 0 ? 1 : 0;
        long whole = double.ConvertToIntegerNative<long>(Math.Abs(value));
        if (whole < 10)
            text[length++] = (byte)('0' + whole);
        else
            length += ByRuntime(whole, text[length..]);
        return length + WriteFraction(fraction.Digits, fraction.Places, text[length..]);
    }

    /// <summary>
    /// The whole number that stands for c/2ᵇ times 10^places, or zero for a tie. A multiple of ten within half a gap is shorter than any
    /// other, and there is one at most. None is exactly half a gap away, since that point is an odd number over a power of two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Scaled(ulong c, int b, int places)
    {
        ulong halfGap = Fives[places];
        int shift = b - places + 1;
        ulong unit = 1UL << shift;
        ulong high = Math.BigMul(2 * c, halfGap, out ulong low);
        ulong below = high << (64 - shift) | low >> shift;
        ulong rest = low & (unit - 1);
        if (2 * rest == unit)
            return 0;

        // Masks choose, since branches on random digits would be guessed wrong.
        ulong last = below % 10;
        ulong overTen = last * unit + rest;
        ulong takesLower = Mask(overTen < halfGap);
        ulong takesUpper = Mask(10 * unit - overTen < halfGap);
        ulong nearest = last + (rest >> (shift - 1));
        return below - last + (takesUpper & 10 | ~(takesLower | takesUpper) & nearest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mask(bool isSet) => 0 - (isSet ? 1UL : 0);

    /// <summary>The point and so many places of a number from 1 to 10¹⁷, without zeros at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteFraction(ulong fraction, int places, Span<byte> text)
    {
        int missing = Math.Max(0, 2 * GroupDigits - places);
        fraction *= Fives[missing] << missing;
        int end = 1 + places + missing;
        ulong upper = fraction / Group;
        ulong first = upper / Group;
        ulong middle = Spread(upper - first * Group);
        ulong last = Spread(fraction - upper * Group);
        BinaryPrimitives.WriteUInt64LittleEndian(text, Zeros);
        text[end - 2 * GroupDigits - 1] = (byte)('0' + first);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(end - 2 * GroupDigits)..], middle | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(end - GroupDigits)..], last | Zeros);
        text[0] = (byte)'.';
        int zeroBits = last != 0 ? BitOperations.LeadingZeroCount(last) : 64 + BitOperations.LeadingZeroCount(middle);
        return end - (zeroBits >> 3);
    }

    /// <summary>
    /// Eight digits, one to a byte, the first lowest. The word is split in halves, quarters and eighths, and each split divides all parts
    /// at once by a multiplication.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(ulong number)
    {
        ulong quotients = (uint)number / 10_000;
        ulong parts = (number - quotients * 10_000) << 32 | quotients;
        quotients = (parts * 5243 >> 19) & 0x0000007f_0000007f;
        parts = (parts - quotients * 100) << 16 | quotients;
        quotients = (parts * 205 >> 11) & 0x000f_000f_000f_000f;
        return (parts - quotients * 10) << 8 | quotients;
    }

    /// <summary>What follows the point, as a whole number of so many places. Zero leaves the number to the runtime.</summary>
    private readonly record struct Fraction(ulong Digits, int Places);
}

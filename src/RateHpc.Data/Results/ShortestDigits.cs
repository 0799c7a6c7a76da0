using System.Buffers.Binary;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RateHpc.Data;

/// <summary>
/// The runtime's text for a number, several times as fast: the fewest digits that read back as it, and of those the nearest. The method
/// is Giulietti's Schubfach, on sizes where one 128-bit product is exact. Other sizes, larger whole numbers, powers of two and ties go to
/// the runtime.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>The distance between numbers' texts. Each keeps 24 bytes at most, but may write into the next slot.</summary>
    public const int Slot = 32;

    /// <summary>Numbers whose digits are found before any is written. Short loops overlap their numbers' latencies.</summary>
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
                int length = fractions[i].Digits == 0 ? WriteRare(run[i], text) : Write(double.CreateTruncating(run[i]), fractions[i], text);
                lengths[first + i] = (byte)length;
            }
        }
    }

    /// <summary>Returns the length of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(long whole, Span<byte> text)
    {
        if (whole is < 0 or >= 100)
            return ByRuntime(whole, text);
        var (tens, ones) = Math.DivRem((uint)whole, 10);
        int length = tens == 0 ? 1 : 2;
        text[0] = (byte)('0' + tens);
        text[length - 1] = (byte)('0' + ones);
        return length;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int ByRuntime<T>(T value, Span<byte> text, string? format = null)
        where T : IUtf8SpanFormattable =>
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture) ? length : throw new UnreachableException();

    /// <summary>Small whole numbers are common in a column of times.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteRare<T>(T value, Span<byte> text)
        where T : struct, IBinaryFloatingPointIeee754<T>
    {
        double wide = double.CreateTruncating(value);
        return wide is >= 1 and < 100 && double.IsInteger(wide) ? Write((long)wide, text) : ByRuntime(value, text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Fraction FractionOf<T>(T value)
        where T : struct, IBinaryFloatingPointIeee754<T>
    {
        double wide = double.CreateTruncating(value);
        return typeof(T) == typeof(float)
            ? FractionOf(BitConverter.SingleToUInt32Bits((float)wide), fractionBits: 23, bias: 127, wide)
            : FractionOf(BitConverter.DoubleToUInt64Bits(wide), fractionBits: 52, bias: 1023, wide);
    }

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
        length += Write(whole, text[length..]);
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
        var digits = Spread((uint)(upper - first * Group), (uint)(fraction - upper * Group));
        BinaryPrimitives.WriteUInt64LittleEndian(text, Zeros);
        text[end - 2 * GroupDigits - 1] = (byte)('0' + first);
        (digits | Vector128.Create((byte)'0')).CopyTo(text[(end - 2 * GroupDigits)..]);
        text[0] = (byte)'.';
        uint notZero = ~Vector128.Equals(digits, Vector128<byte>.Zero).ExtractMostSignificantBits() & 0xffff;
        return end - (BitOperations.LeadingZeroCount(notZero) - 2 * GroupDigits);
    }

    /// <summary>
    /// Twice eight digits, one to a byte. They are split in fours, twos and ones, and each split divides all parts at once by a
    /// multiplication: x/100 is 5243x/2¹⁹ below 10,000, and x/10 is 205x/2¹¹ below 100.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Spread(uint first, uint second)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Halves(uint number) => (ulong)(number % 10_000) << 32 | number / 10_000;
        var fours = Vector128.Create(Halves(first), Halves(second)).AsUInt32();
        var hundreds = fours * 5243 >> 19;
        var twos = ((fours - hundreds * 100) << 16 | hundreds).AsUInt16();
        var tens = twos * 205 >> 11;
        return ((twos - tens * 10) << 8 | tens).AsByte();
    }

    /// <summary>What follows the point, as a whole number of so many places. Zero leaves the number to the runtime.</summary>
    private readonly record struct Fraction(ulong Digits, int Places);
}

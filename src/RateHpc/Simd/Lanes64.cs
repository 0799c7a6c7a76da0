using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RateHpc;

/// <summary>One lane: the scalar width, and the type in which a run's constants are worked out.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes64(double value) : ILanes<Lanes64>
{
    public readonly double Value = value;

    public static int Count => 1;

    public ulong Word { [MethodImpl(Inline)] get => BitConverter.DoubleToUInt64Bits(Value); }

    private Vector128<double> Vector { [MethodImpl(Inline)] get => Vector128.CreateScalarUnsafe(Value); }

    private float Low { [MethodImpl(Inline)] get => BitConverter.UInt32BitsToSingle((uint)Word); }

    private float High { [MethodImpl(Inline)] get => BitConverter.UInt32BitsToSingle((uint)(Word >> 32)); }

    [MethodImpl(Inline)] public static implicit operator Lanes64(double value) => new(value);
    [MethodImpl(Inline)] public static Lanes64 operator +(Lanes64 a, Lanes64 b) => new(a.Value + b.Value);
    [MethodImpl(Inline)] public static Lanes64 operator -(Lanes64 a, Lanes64 b) => new(a.Value - b.Value);
    [MethodImpl(Inline)] public static Lanes64 operator *(Lanes64 a, Lanes64 b) => new(a.Value * b.Value);
    [MethodImpl(Inline)] public static Lanes64 operator /(Lanes64 a, Lanes64 b) => new(a.Value / b.Value);
    [MethodImpl(Inline)] public static Lanes64 operator -(Lanes64 a) => new(-a.Value);
    [MethodImpl(Inline)] public static Lanes64 Fma(Lanes64 a, Lanes64 b, Lanes64 c) => new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));
    [MethodImpl(Inline)] public static Lanes64 Fnma(Lanes64 a, Lanes64 b, Lanes64 c) => new(Math.FusedMultiplyAdd(-a.Value, b.Value, c.Value));
    [MethodImpl(Inline)] public static Lanes64 Sqrt(Lanes64 a) => new(Math.Sqrt(a.Value));
    [MethodImpl(Inline)] public static Lanes64 Max(Lanes64 a, Lanes64 b) => new(Sse2.IsSupported ? double.MaxNative(a.Value, b.Value) : a.Value > b.Value ? a.Value : b.Value);
    [MethodImpl(Inline)] public static Lanes64 Min(Lanes64 a, Lanes64 b) => new(Sse2.IsSupported ? double.MinNative(a.Value, b.Value) : a.Value < b.Value ? a.Value : b.Value);
    [MethodImpl(Inline)] public static Lanes64 Less(Lanes64 a, Lanes64 b) => Bits(0 - (a.Value < b.Value ? 1UL : 0UL));
    [MethodImpl(Inline)]
    public static Lanes64 Where(Lanes64 mask, Lanes64 yes, Lanes64 no) =>
        new(Vector128.ConditionalSelect(mask.Vector, yes.Vector, no.Vector).ToScalar());
    [MethodImpl(Inline)] public static Lanes64 Exp(Lanes64 a) => VectorMath.Exp(a);
    [MethodImpl(Inline)] public static Lanes64 Log(Lanes64 a) => VectorMath.Log(a);
    [MethodImpl(Inline)] public static Lanes64 Load(double* source) => new(*source);
    [MethodImpl(Inline)] public static void Store(Lanes64 value, double* target) => *target = value.Value;
    [MethodImpl(Inline)] public static bool Any(Lanes64 mask) => mask.Word != 0;
    [MethodImpl(Inline)] public static Lanes64 Gather(double* table, Lanes64 place) => new(table[double.ConvertToIntegerNative<int>(place.Value)]);
    [MethodImpl(Inline)] public static Lanes64 Exponent(Lanes64 a) => new((long)(a.Word >> 52) - 1023);
    [MethodImpl(Inline)] public static Lanes64 Bits(ulong word) => new(BitConverter.UInt64BitsToDouble(word));
    [MethodImpl(Inline)] public static Lanes64 LoadWords(double* source) => Bits(*(ulong*)source);
    [MethodImpl(Inline)] public static void StoreWords(Lanes64 words, double* target) => *(ulong*)target = words.Word;
    [MethodImpl(Inline)] public static Lanes64 And(Lanes64 a, Lanes64 b) => Bits(a.Word & b.Word);
    [MethodImpl(Inline)] public static Lanes64 Or(Lanes64 a, Lanes64 b) => Bits(a.Word | b.Word);
    [MethodImpl(Inline)] public static Lanes64 Xor(Lanes64 a, Lanes64 b) => Bits(a.Word ^ b.Word);
    [MethodImpl(Inline)] public static Lanes64 Xor(Lanes64 a, Lanes64 b, Lanes64 c) => Xor(Xor(a, b), c);
    [MethodImpl(Inline)] public static Lanes64 AddBits(Lanes64 a, Lanes64 b) => Bits(a.Word + b.Word);
    [MethodImpl(Inline)] public static Lanes64 ShiftLeft(Lanes64 a, int count) => Bits(a.Word << count);
    [MethodImpl(Inline)] public static Lanes64 ShiftRight(Lanes64 a, int count) => Bits(a.Word >>> count);
    [MethodImpl(Inline)] public static Lanes64 RotateLeft(Lanes64 a, byte count) => Bits(ulong.RotateLeft(a.Word, count));
    [MethodImpl(Inline)] public static Lanes64 MultiplyHalves(Lanes64 a, Lanes64 b) => Bits((ulong)(uint)a.Word * (uint)b.Word);
    [MethodImpl(Inline)] public static Lanes64 TopBitMask(Lanes64 a) => Bits((ulong)((long)a.Word >> 63));
    [MethodImpl(Inline)] public static Lanes64 Singles(float value) => Pair(value, value);
    [MethodImpl(Inline)] public static Lanes64 AddSingles(Lanes64 a, Lanes64 b) => Pair(a.Low + b.Low, a.High + b.High);
    [MethodImpl(Inline)] public static Lanes64 MultiplySingles(Lanes64 a, Lanes64 b) => Pair(a.Low * b.Low, a.High * b.High);
    [MethodImpl(Inline)]
    public static Lanes64 FmaSingles(Lanes64 a, Lanes64 b, Lanes64 c) =>
        Pair(MathF.FusedMultiplyAdd(a.Low, b.Low, c.Low), MathF.FusedMultiplyAdd(a.High, b.High, c.High));
    [MethodImpl(Inline)] public static Lanes64 SqrtSingles(Lanes64 a) => Pair(MathF.Sqrt(a.Low), MathF.Sqrt(a.High));
    [MethodImpl(Inline)] public static Lanes64 SinglesOfHalves(Lanes64 a) => Pair((uint)a.Word, (uint)(a.Word >> 32));
    [MethodImpl(Inline)] public static void Widen(Lanes64 a, out Lanes64 low, out Lanes64 high) => (low, high) = (a.Low, a.High);

    [MethodImpl(Inline)]
    private static Lanes64 Pair(float low, float high) =>
        Bits(BitConverter.SingleToUInt32Bits(low) | (ulong)BitConverter.SingleToUInt32Bits(high) << 32);
}

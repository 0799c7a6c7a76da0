using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RateHpc;

/// <summary>Two lanes, on any 128-bit vector unit, Arm included.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> _value = value;

    public static int Count => 2;

    [MethodImpl(Inline)] public static implicit operator Lanes128(double value) => new(Vector128.Create(value));
    [MethodImpl(Inline)] public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._value + b._value);
    [MethodImpl(Inline)] public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._value - b._value);
    [MethodImpl(Inline)] public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._value * b._value);
    [MethodImpl(Inline)] public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a._value / b._value);
    [MethodImpl(Inline)] public static Lanes128 operator -(Lanes128 a) => new(a._value ^ Vector128.Create(-0.0));

    /// <summary>Without the instruction, two scalar calls are several times as fast as the runtime's vector fallback.</summary>
    [MethodImpl(Inline)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Sse2.IsSupported && !Avx2.IsSupported
        ? Vector128.Create(Math.FusedMultiplyAdd(a._value[0], b._value[0], c._value[0]), Math.FusedMultiplyAdd(a._value[1], b._value[1], c._value[1]))
        : Vector128.FusedMultiplyAdd(a._value, b._value, c._value));

    [MethodImpl(Inline)] public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a._value));
    [MethodImpl(Inline)] public static Lanes128 Max(Lanes128 a, Lanes128 b) => Sse2.IsSupported ? new(Sse2.Max(a._value, b._value)) : Where(Less(b, a), a, b);
    [MethodImpl(Inline)] public static Lanes128 Min(Lanes128 a, Lanes128 b) => Sse2.IsSupported ? new(Sse2.Min(a._value, b._value)) : Where(Less(a, b), a, b);
    [MethodImpl(Inline)] public static Lanes128 Less(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes128 Where(Lanes128 mask, Lanes128 yes, Lanes128 no) => new(Vector128.ConditionalSelect(mask._value, yes._value, no._value));
    [MethodImpl(Inline)] public static Lanes128 Exp(Lanes128 a) => VectorMath.Exp(a);
    [MethodImpl(Inline)] public static Lanes128 Log(Lanes128 a) => VectorMath.Log(a);
    [MethodImpl(Inline)] public static Lanes128 Load(double* source) => new(Vector128.Load(source));
    [MethodImpl(Inline)] public static void Store(Lanes128 value, double* target) => value._value.Store(target);
    [MethodImpl(Inline)] public static bool Any(Lanes128 mask) => mask._value.ExtractMostSignificantBits() != 0;
    [MethodImpl(Inline)]
    public static Lanes128 Gather(double* table, Lanes128 place) =>
        new(Vector128.Create(Lanes64.Gather(table, place._value[0]).Value, Lanes64.Gather(table, place._value[1]).Value));
    [MethodImpl(Inline)] public static Lanes128 Bits(ulong word) => new(Vector128.Create(word).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 And(Lanes128 a, Lanes128 b) => new((a._value.AsUInt64() & b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 Or(Lanes128 a, Lanes128 b) => new((a._value.AsUInt64() | b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 Xor(Lanes128 a, Lanes128 b) => new((a._value.AsUInt64() ^ b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 Xor(Lanes128 a, Lanes128 b, Lanes128 c) => Xor(Xor(a, b), c);
    [MethodImpl(Inline)] public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new((a._value.AsUInt64() + b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 ShiftLeft(Lanes128 a, int count) => new((a._value.AsUInt64() << count).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 ShiftRight(Lanes128 a, int count) => new((a._value.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Inline)]
    public static Lanes128 RotateLeft(Lanes128 a, byte count) => Avx512F.VL.IsSupported
        ? new(Avx512F.VL.RotateLeft(a._value.AsUInt64(), count).AsDouble())
        : new(((a._value.AsUInt64() << count) | (a._value.AsUInt64() >>> (64 - count))).AsDouble());
    [MethodImpl(Inline)]
    public static Lanes128 MultiplyHalves(Lanes128 a, Lanes128 b) => Sse2.IsSupported
        ? new(Sse2.Multiply(a._value.AsUInt32(), b._value.AsUInt32()).AsDouble())
        : new(((a._value.AsUInt64() << 32 >>> 32) * (b._value.AsUInt64() << 32 >>> 32)).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 TopBitMask(Lanes128 a) => new(Vector128.LessThan(a._value.AsInt64(), Vector128<long>.Zero).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 Singles(float value) => new(Vector128.Create(value).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 AddSingles(Lanes128 a, Lanes128 b) => new((a._value.AsSingle() + b._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 MultiplySingles(Lanes128 a, Lanes128 b) => new((a._value.AsSingle() * b._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)]
    public static Lanes128 FmaSingles(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.FusedMultiplyAdd(a._value.AsSingle(), b._value.AsSingle(), c._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 SqrtSingles(Lanes128 a) => new(Vector128.Sqrt(a._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 SinglesOfHalves(Lanes128 a) => new(Vector128.ConvertToSingle(a._value.AsUInt32()).AsDouble());
    [MethodImpl(Inline)]
    public static void Widen(Lanes128 a, out Lanes128 low, out Lanes128 high)
    {
        var sorted = Vector128.Shuffle(a._value.AsSingle(), Vector128.Create(0, 2, 1, 3));
        low = new(Vector128.WidenLower(sorted));
        high = new(Vector128.WidenUpper(sorted));
    }
}

using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using X86Fma = System.Runtime.Intrinsics.X86.Fma;

namespace RateHpc;

/// <summary>Four lanes, on AVX2.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private readonly Vector256<double> _value = value;

    public static int Count => 4;

    [MethodImpl(Inline)] public static implicit operator Lanes256(double value) => new(Vector256.Create(value));
    [MethodImpl(Inline)] public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._value + b._value);
    [MethodImpl(Inline)] public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._value - b._value);
    [MethodImpl(Inline)] public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._value * b._value);
    [MethodImpl(Inline)] public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a._value / b._value);
    [MethodImpl(Inline)] public static Lanes256 operator -(Lanes256 a) => new(a._value ^ Vector256.Create(-0.0));
    [MethodImpl(Inline)] public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.FusedMultiplyAdd(a._value, b._value, c._value));
    [MethodImpl(Inline)] public static Lanes256 Fnma(Lanes256 a, Lanes256 b, Lanes256 c) => new(X86Fma.MultiplyAddNegated(a._value, b._value, c._value));
    [MethodImpl(Inline)] public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a._value));
    [MethodImpl(Inline)] public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes256 Less(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes256 Where(Lanes256 mask, Lanes256 yes, Lanes256 no) => new(Vector256.ConditionalSelect(mask._value, yes._value, no._value));
    [MethodImpl(Inline)] public static Lanes256 Exp(Lanes256 a) => VectorMath.Exp(a);
    [MethodImpl(Inline)] public static Lanes256 Log(Lanes256 a) => VectorMath.Log(a);
    [MethodImpl(Inline)] public static Lanes256 Load(double* source) => new(Vector256.Load(source));
    [MethodImpl(Inline)] public static void Store(Lanes256 value, double* target) => value._value.Store(target);
    [MethodImpl(Inline)] public static bool Any(Lanes256 mask) => mask._value.ExtractMostSignificantBits() != 0;
    [MethodImpl(Inline)] public static Lanes256 Gather(double* table, Lanes256 place) => new(Avx2.GatherVector256(table, Avx.ConvertToVector128Int32WithTruncation(place._value), sizeof(double)));
    [MethodImpl(Inline)] public static Lanes256 Bits(ulong word) => new(Vector256.Create(word).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 And(Lanes256 a, Lanes256 b) => new((a._value.AsUInt64() & b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 Or(Lanes256 a, Lanes256 b) => new((a._value.AsUInt64() | b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 Xor(Lanes256 a, Lanes256 b) => new((a._value.AsUInt64() ^ b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 Xor(Lanes256 a, Lanes256 b, Lanes256 c) => Xor(Xor(a, b), c);
    [MethodImpl(Inline)] public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => new((a._value.AsUInt64() + b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 ShiftLeft(Lanes256 a, int count) => new((a._value.AsUInt64() << count).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 ShiftRight(Lanes256 a, int count) => new((a._value.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Inline)]
    public static Lanes256 RotateLeft(Lanes256 a, byte count) => Avx512F.VL.IsSupported
        ? new(Avx512F.VL.RotateLeft(a._value.AsUInt64(), count).AsDouble())
        : new(((a._value.AsUInt64() << count) | (a._value.AsUInt64() >>> (64 - count))).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 MultiplyHalves(Lanes256 a, Lanes256 b) => new(Avx2.Multiply(a._value.AsUInt32(), b._value.AsUInt32()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 TopBitMask(Lanes256 a) => new(Vector256.LessThan(a._value.AsInt64(), Vector256<long>.Zero).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 Singles(float value) => new(Vector256.Create(value).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 AddSingles(Lanes256 a, Lanes256 b) => new((a._value.AsSingle() + b._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 MultiplySingles(Lanes256 a, Lanes256 b) => new((a._value.AsSingle() * b._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)]
    public static Lanes256 FmaSingles(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.FusedMultiplyAdd(a._value.AsSingle(), b._value.AsSingle(), c._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 SqrtSingles(Lanes256 a) => new(Vector256.Sqrt(a._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 SinglesOfHalves(Lanes256 a) => new(Vector256.ConvertToSingle(a._value.AsUInt32()).AsDouble());
    [MethodImpl(Inline)]
    public static void Widen(Lanes256 a, out Lanes256 low, out Lanes256 high)
    {
        var sorted = Vector256.Shuffle(a._value.AsSingle(), Vector256.Create(0, 2, 4, 6, 1, 3, 5, 7));
        low = new(Vector256.WidenLower(sorted));
        high = new(Vector256.WidenUpper(sorted));
    }
}

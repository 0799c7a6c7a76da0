using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RateHpc;

/// <summary>Eight lanes, on AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    /// <summary>For the fix-up instruction, a digit for each class of number: 3 makes NaN of zero, −∞ and the negative numbers.</summary>
    private const long NaNUnlessPositive = 0x03030300;

    private readonly Vector512<double> _value = value;

    public static int Count => 8;

    [MethodImpl(Inline)] public static implicit operator Lanes512(double value) => new(Vector512.Create(value));
    [MethodImpl(Inline)] public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._value + b._value);
    [MethodImpl(Inline)] public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._value - b._value);
    [MethodImpl(Inline)] public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._value * b._value);
    [MethodImpl(Inline)] public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._value / b._value);
    [MethodImpl(Inline)] public static Lanes512 operator -(Lanes512 a) => new(a._value ^ Vector512.Create(-0.0));
    [MethodImpl(Inline)] public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.FusedMultiplyAdd(a._value, b._value, c._value));
    [MethodImpl(Inline)] public static Lanes512 Fnma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Avx512F.FusedMultiplyAddNegated(a._value, b._value, c._value));
    [MethodImpl(Inline)] public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a._value));
    [MethodImpl(Inline)] public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes512 Less(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a._value, b._value));
    [MethodImpl(Inline)] public static Lanes512 Where(Lanes512 mask, Lanes512 yes, Lanes512 no) => new(Vector512.ConditionalSelect(mask._value, yes._value, no._value));
    [MethodImpl(Inline)] public static Lanes512 Exp(Lanes512 a) => VectorMath.Exp(a);
    [MethodImpl(Inline)] public static Lanes512 Log(Lanes512 a) => VectorMath.Log(a);
    [MethodImpl(Inline)] public static Lanes512 Load(double* source) => new(Vector512.Load(source));
    [MethodImpl(Inline)] public static void Store(Lanes512 value, double* target) => value._value.Store(target);
    [MethodImpl(Inline)] public static bool Any(Lanes512 mask) => mask._value.ExtractMostSignificantBits() != 0;
    [MethodImpl(Inline)]
    public static Lanes512 Gather(double* table, Lanes512 place)
    {
        // The runtime has no 512-bit gather.
        var index = Avx512F.ConvertToVector256Int32WithTruncation(place._value);
        return new(Vector512.Create(Avx2.GatherVector256(table, index.GetLower(), sizeof(double)), Avx2.GatherVector256(table, index.GetUpper(), sizeof(double))));
    }
    [MethodImpl(Inline)] public static bool AnyLess(Lanes512 a, Lanes512 b) => Vector512.LessThanAny(a._value, b._value);
    [MethodImpl(Inline)] public static Lanes512 Exponent(Lanes512 a) => new(Avx512F.GetExponent(a._value));
    [MethodImpl(Inline)]
    public static Lanes512 TimesPositive(Lanes512 a, Lanes512 b) =>
        new(a._value * Avx512F.Fixup(b._value, b._value, Vector512.Create(NaNUnlessPositive), 0));
    [MethodImpl(Inline)] public static Lanes512 Bits(ulong word) => new(Vector512.Create(word).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 And(Lanes512 a, Lanes512 b) => new((a._value.AsUInt64() & b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 Or(Lanes512 a, Lanes512 b) => new((a._value.AsUInt64() | b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 Xor(Lanes512 a, Lanes512 b) => new((a._value.AsUInt64() ^ b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 Xor(Lanes512 a, Lanes512 b, Lanes512 c) => new(Avx512F.TernaryLogic(a._value, b._value, c._value, 0x96));
    [MethodImpl(Inline)] public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => new((a._value.AsUInt64() + b._value.AsUInt64()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 ShiftLeft(Lanes512 a, int count) => new((a._value.AsUInt64() << count).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 ShiftRight(Lanes512 a, int count) => new((a._value.AsUInt64() >>> count).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 RotateLeft(Lanes512 a, byte count) => new(Avx512F.RotateLeft(a._value.AsUInt64(), count).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 MultiplyHalves(Lanes512 a, Lanes512 b) => new(Avx512F.Multiply(a._value.AsUInt32(), b._value.AsUInt32()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 TopBitMask(Lanes512 a) => new((a._value.AsInt64() >> 63).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 Singles(float value) => new(Vector512.Create(value).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 AddSingles(Lanes512 a, Lanes512 b) => new((a._value.AsSingle() + b._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 MultiplySingles(Lanes512 a, Lanes512 b) => new((a._value.AsSingle() * b._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)]
    public static Lanes512 FmaSingles(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.FusedMultiplyAdd(a._value.AsSingle(), b._value.AsSingle(), c._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 SqrtSingles(Lanes512 a) => new(Vector512.Sqrt(a._value.AsSingle()).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 SinglesOfHalves(Lanes512 a) => new(Vector512.ConvertToSingle(a._value.AsUInt32()).AsDouble());
    [MethodImpl(Inline)]
    public static void Widen(Lanes512 a, out Lanes512 low, out Lanes512 high)
    {
        var sorted = Vector512.Shuffle(a._value.AsSingle(), Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15));
        low = new(Vector512.WidenLower(sorted));
        high = new(Vector512.WidenUpper(sorted));
    }
}

namespace RateHpc;

/// <summary>
/// A vector of doubles, one lane per path. Code written against this interface runs at every vector width
/// and gives the same bits at each. Only RateHpc implements it.
/// </summary>
/// <typeparam name="V">The vector type itself.</typeparam>
public unsafe interface ILanes<V>
    where V : struct, ILanes<V>
{
    /// <summary>The same number in every lane.</summary>
    static abstract implicit operator V(double value);

    /// <summary>The sum in each lane.</summary>
    static abstract V operator +(V a, V b);

    /// <summary>The difference in each lane.</summary>
    static abstract V operator -(V a, V b);

    /// <summary>The product in each lane.</summary>
    static abstract V operator *(V a, V b);

    /// <summary>The quotient in each lane.</summary>
    static abstract V operator /(V a, V b);

    /// <summary>Each lane with its sign flipped.</summary>
    static abstract V operator -(V a);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract V Fma(V a, V b, V c);

    /// <summary>The square root.</summary>
    static abstract V Sqrt(V a);

    /// <summary>The larger of the two; <paramref name="b"/> if either is NaN.</summary>
    static abstract V Max(V a, V b);

    /// <summary>The smaller of the two; <paramref name="b"/> if either is NaN.</summary>
    static abstract V Min(V a, V b);

    /// <summary>A mask of the lanes where a &lt; b, for <see cref="Where"/>.</summary>
    static abstract V Less(V a, V b);

    /// <summary><paramref name="yes"/> in the lanes of the mask and <paramref name="no"/> in the others.</summary>
    static abstract V Where(V mask, V yes, V no);

    /// <summary>The exponential, within 1 ULP.</summary>
    static abstract V Exp(V a);

    /// <summary>The natural logarithm, within 2 ULP.</summary>
    static abstract V Log(V a);

    internal static abstract int Count { get; }
    internal static abstract V Load(double* source);
    internal static abstract void Store(V value, double* target);
    internal static abstract bool Any(V mask);

    /// <summary>The table's entry at the whole part of each lane, which must lie within the table.</summary>
    internal static abstract V Gather(double* table, V place);

    /// <summary>c − a·b, rounded once.</summary>
    [MethodImpl(Inline)]
    internal static virtual V Fnma(V a, V b, V c) => V.Fma(-a, b, c);

    /// <summary>Whether a &lt; b in any lane.</summary>
    [MethodImpl(Inline)]
    internal static virtual bool AnyLess(V a, V b) => V.Any(V.Less(a, b));

    /// <summary>⌊log₂ a⌋ for a positive, finite a that is not subnormal.</summary>
    [MethodImpl(Inline)]
    internal static virtual V Exponent(V a) => V.Or(V.ShiftRight(a, 52), VectorMath.TwoTo52) - (VectorMath.TwoTo52 + 1023);

    /// <summary>a·b where b is above zero, and NaN elsewhere.</summary>
    [MethodImpl(Inline)]
    internal static virtual V TimesPositive(V a, V b) => a * V.Or(b, V.Less(b, double.Epsilon));

    // These treat each lane as a 64-bit word.
    internal static abstract V Bits(ulong word);

    /// <summary>As <see cref="Load"/>. One lane keeps a word in an integer register, and a double in a vector one.</summary>
    [MethodImpl(Inline)]
    internal static virtual V LoadWords(double* source) => V.Load(source);

    [MethodImpl(Inline)]
    internal static virtual void StoreWords(V words, double* target) => V.Store(words, target);

    internal static abstract V And(V a, V b);
    internal static abstract V Or(V a, V b);
    internal static abstract V Xor(V a, V b);
    internal static abstract V Xor(V a, V b, V c);

    internal static abstract V AddBits(V a, V b);
    internal static abstract V ShiftLeft(V a, int count);
    internal static abstract V ShiftRight(V a, int count);
    internal static abstract V RotateLeft(V a, byte count);

    /// <summary>The 64-bit product of the low halves.</summary>
    internal static abstract V MultiplyHalves(V a, V b);

    /// <summary>A mask of the lanes whose top bit is set.</summary>
    internal static abstract V TopBitMask(V a);

    // These treat each lane as two floats, both of its own path.
    internal static abstract V Singles(float value);
    internal static abstract V AddSingles(V a, V b);
    internal static abstract V MultiplySingles(V a, V b);
    internal static abstract V FmaSingles(V a, V b, V c);
    internal static abstract V SqrtSingles(V a);

    /// <summary>The nearest float to each half, read as an unsigned integer.</summary>
    internal static abstract V SinglesOfHalves(V a);

    /// <summary>The float in the low half of each lane and that in the high half, as doubles.</summary>
    internal static abstract void Widen(V a, out V low, out V high);
}

namespace RateHpc;

/// <summary>Elementary functions that do the same fused operations at every width. The runtime's own do not.</summary>
internal static class VectorMath
{
    public const double TwoTo52 = 4503599627370496.0;

    /// <summary>Just above the p whose <see cref="TailDepth"/> is 6.25.</summary>
    public const double CentreEdge = 4.83e-4;

    private const double Ln2High = 0.6931471803691238,
        Ln2Low = 1.9082149292705877e-10,
        Ln2 = 0.6931471805599453;
    private const double SqrtHalf = 0.7071067811865476;
    private const double TwoToMinus53 = 1.1102230246251565e-16;
    private const ulong SqrtHalfBits = 0x3fe6a09e667f3bcd,
        OneBits = 0x3ff0000000000000,
        MantissaBits = 0xfffffffffffff;

    [MethodImpl(Inline)]
    public static V Abs<V>(V x)
        where V : struct, ILanes<V> => V.And(x, V.Bits(long.MaxValue));

    /// <summary>A whole number from x − 1 to x, for an x from 0 to 2⁵¹: the cell of a table that holds x.</summary>
    [MethodImpl(Inline)]
    public static V Cell<V>(V x)
        where V : struct, ILanes<V> => V.Max(0, x - 0.5 + 1.5 * TwoTo52 - 1.5 * TwoTo52);

    /// <summary>eˣ for every x, within 1 ULP. Overflow gives infinity and NaN stays NaN.</summary>
    [MethodImpl(Inline)]
    public static V Exp<V>(V x)
        where V : struct, ILanes<V>
    {
        // Adding 1.5·2⁵² rounds x/ln 2 to an integer k and leaves k + 2·1023 in the low bits.
        const double Rounder = 1.5 * TwoTo52 + 2046;
        x = V.Min(710, V.Max(-746, x));
        V biased = V.Fma(x, 1 / Ln2, Rounder),
            k = biased - Rounder;
        V t = V.Fma(k, -Ln2Low, V.Fma(k, -Ln2High, x));
        V reduced = V.Fma(Polynomials.Exp(t), t * t, t) + 1;

        // 2ᵏ as two factors, 2^⌊k/2⌋ and 2^⌈k/2⌉, which reaches subnormals and infinity.
        return reduced * V.ShiftLeft(V.ShiftRight(biased, 1), 52) * V.ShiftLeft(V.ShiftRight(V.AddBits(biased, V.Bits(1)), 1), 52);
    }

    /// <summary>ln x for every x, within 2 ULP: −∞ at zero and NaN below it.</summary>
    [MethodImpl(Inline)]
    public static V Log<V>(V x)
        where V : struct, ILanes<V>
    {
        V subnormal = V.Less(x, 2.2250738585072014e-308);
        V log = LogOfNormal(V.Where(subnormal, x * TwoTo52, x)) - V.And(subnormal, 52 * Ln2);
        V special = V.Where(V.Less(x, 0), double.NaN, V.Where(subnormal, double.NegativeInfinity, x));
        return V.Where(V.And(V.Less(0, x), V.Less(x, double.PositiveInfinity)), log, special);
    }

    /// <summary>ln x for positive, finite x that is not subnormal, within 2 ULP.</summary>
    [MethodImpl(Inline)]
    public static V LogOfNormal<V>(V x)
        where V : struct, ILanes<V> => 0 - MinusLog(x);

    /// <summary>−ln x for the same x.</summary>
    [MethodImpl(Inline)]
    public static V MinusLog<V>(V x)
        where V : struct, ILanes<V> => MinusLog<V, No>(x);

    /// <summary>The same or, at no cost, exactly twice it. The signs are chosen so that none needs an operation.</summary>
    [MethodImpl(Inline)]
    public static V MinusLog<V, TTwice>(V x)
        where V : struct, ILanes<V>
        where TTwice : struct, IFlag
    {
        // x = 2ᵉ m with m in [√½, √2), and ln m = 2 atanh(s) with s = (m − 1)/(m + 1).
        double scale = TTwice.IsSet ? 2 : 1;
        V shifted = V.AddBits(x, V.Bits(OneBits - SqrtHalfBits));
        V minusM = V.AddBits(V.And(shifted, V.Bits(MantissaBits)), TTwice.IsSet ? -2 * SqrtHalf : -SqrtHalf);
        V gap = minusM + scale;
        V s = gap / (minusM - scale);
        V square = s * s;
        V series = TTwice.IsSet ? Polynomials.TwiceLog(square) : Polynomials.Log(square);
        return V.Fma(V.Exponent(shifted), -scale * Ln2, V.Fnma(s, V.Fma(series, square, gap), gap));
    }

    /// <summary>The top 52 bits of a word as the midpoint of one of 2⁵² cells of (0, 1). Neither 0 nor 1 can occur.</summary>
    [MethodImpl(Inline)]
    public static V Uniform<V>(V word)
        where V : struct, ILanes<V> => V.Or(V.ShiftRight(word, 12), 1) - (1 - TwoToMinus53);

    /// <summary>Sine and cosine of πs/4 for |s| ≤ 1, within 2 ULP. The rest of the circle follows by symmetry.</summary>
    [MethodImpl(Inline)]
    public static void SinCos<V>(V s, out V sin, out V cos)
        where V : struct, ILanes<V>
    {
        V square = s * s;
        sin = s * Polynomials.Sin(square);
        cos = V.Fma(Polynomials.Cos(square), square, 1);
    }

    /// <summary>Φ⁻¹(p) for 1e-308 &lt; p &lt; 1, within 1e-13 relative.</summary>
    [MethodImpl(Inline)]
    public static V InverseNormal<V>(V p)
        where V : struct, ILanes<V>
    {
        V depth = TailDepth(p);
        V ratio = Polynomials.NormalCentre(depth - 3.125);
        if (V.Any(V.Less(6.25, depth)))
            ratio = WithTail(depth, ratio);
        return ratio * V.Fma(p, 2, -1);
    }

    /// <summary>w = −ln(4p(1 − p)), the first half of <see cref="InverseNormal{V}(V)"/>. Blocks run the halves as two short loops.</summary>
    [MethodImpl(Inline)]
    public static V TailDepth<V>(V p)
        where V : struct, ILanes<V> => MinusLog(p * V.Fma(p, -4, 4));

    /// <summary>The second half, for a p at least <see cref="CentreEdge"/> from 0 and 1. It has no branch.</summary>
    [MethodImpl(Inline)]
    public static V CentralInverseNormal<V>(V p, V depth)
        where V : struct, ILanes<V> => Polynomials.NormalCentre(depth - 3.125) * V.Fma(p, 2, -1);

    /// <summary>1 − Φ(z), within 1e-14 relative until it underflows near z = 37.</summary>
    [MethodImpl(Inline)]
    public static V NormalSurvival<V>(V z)
        where V : struct, ILanes<V>
    {
        V size = V.Min(40, Abs(z)),
            square = size * size,
            inverse = 1 / (size + 4);
        V density = Exp(square * -0.5) * V.Fma(V.Fma(size, size, -square), -0.5, 1);
        V tail = density * inverse * Polynomials.Mills((size - 4) * inverse);
        return V.Where(V.Less(z, 0), 1 - tail, tail);
    }

    [MethodImpl(Kernel)]
    private static V WithTail<V>(V depth, V centre)
        where V : struct, ILanes<V>
    {
        V root = V.Sqrt(depth),
            tail = Polynomials.NormalTail(root - 4.25),
            far = V.Less(36, depth);
        if (V.Any(far))
            tail = V.Where(far, Polynomials.NormalFarTail(LogOfNormal(depth) - 5.1) * root, tail);
        return V.Where(V.Less(6.25, depth), tail, centre);
    }
}

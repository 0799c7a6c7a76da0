namespace RateHpc;

/// <summary>
/// Box-Muller in single precision, on both halves of each word. After <see cref="BoxMuller{V}.Draw"/>, its two stages turn two rows of
/// words into four rows of normals. The least uniform is 2⁻³³, so no normal is beyond √(66 ln 2) = 6.76.
/// </summary>
internal static unsafe class SingleBoxMuller<V>
    where V : struct, ILanes<V>
{
    private const uint SqrtHalfBits = 0x3f3504f3;
    private const uint OneBits = 0x3f800000;
    private const uint TwoBits = 0x40000000;
    private const uint MantissaBits = 0x007fffff;
    private const uint ExponentBits = 0x7f800000;
    private const uint SignBit = 0x80000000;
    private const float Cell = 1f / (1L << 32);
    private const float Ln2 = 0.6931472f;

    [MethodImpl(Inline)]
    private static V Halves(uint bits) => V.Bits((ulong)bits << 32 | bits);

    /// <summary>Each half k of a word becomes the squared radius −2 ln U, with U = (k + ½)/2³².</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Square(double* radius) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            // U = 2ᵉ(1 + t) with 1 + t in [√½, √2). No sum carries from one half into the other.
            V uniform = V.FmaSingles(V.SinglesOfHalves(V.Load(radius + lane)), V.Singles(Cell), V.Singles(Cell / 2));
            V shifted = V.AddBits(uniform, Halves(OneBits - SqrtHalfBits));
            V t = V.AddSingles(V.AddBits(V.And(shifted, Halves(MantissaBits)), Halves(SqrtHalfBits)), V.Singles(-1));

            // The exponent's bits, taken as an integer, are 2²³(e + 127).
            V scaledExponent = V.AddSingles(V.SinglesOfHalves(V.And(shifted, Halves(ExponentBits))), V.Singles(-(float)OneBits));
            V ofExponent = V.MultiplySingles(scaledExponent, V.Singles(-2 * Ln2 / (1 << 23)));
            V.Store(V.FmaSingles(Polynomials.SinglesLog(t), t, ofExponent), radius + lane);
        }
    }

    /// <summary>Bits 1 to 22 of a half give the middle of a cell of angles within 90° of an axis, and its top bit the axis's sign.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Turn(double* rows) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            double* first = rows + lane;
            V word = V.Load(first + Row.Stride);
            V length = V.Xor(V.SqrtSingles(V.Load(first)), V.And(word, Halves(SignBit)));
            V s = V.AddSingles(V.Or(V.And(word, Halves(MantissaBits)), Halves(TwoBits | 1)), V.Singles(-3));
            V square = V.MultiplySingles(s, s);
            V.Widen(V.MultiplySingles(length, V.MultiplySingles(s, Polynomials.SinglesSin(square))), out V lowSin, out V highSin);
            V.Widen(V.MultiplySingles(length, Polynomials.SinglesCos(square)), out V lowCos, out V highCos);
            V.Store(lowSin, first);
            V.Store(lowCos, first + Row.Stride);
            V.Store(highSin, first + 2 * Row.Stride);
            V.Store(highCos, first + 3 * Row.Stride);
        }
    }
}

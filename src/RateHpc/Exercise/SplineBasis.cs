namespace RateHpc;

/// <summary>The part of a further variable that the terms before it leave unexplained, and the inverse of that part's deviation.</summary>
internal sealed record Residual(int Variable, double[] Explained, double Scale);

/// <summary>
/// The terms that a value of waiting is a sum of. With u the first variable, standardised, they are 1, u and the pieces of a quadratic
/// spline that is straight beyond its end knots. Each residual x adds x, x·u, x times each pair of pieces, and x times each residual so far.
/// </summary>
internal sealed record SplineBasis(double Centre, double Scale, double[] Knots, Residual[] Residuals)
{
    public const int Variables = 3;

    /// <summary>Far from the states that were trained on, a residual is the error of an extrapolation, so it stops here.</summary>
    private const double LargestResidual = 4.5;

    public int Size => SizeOf(Pieces, Residuals.Length);

    private int Pieces => Knots.Length - 1;

    /// <summary>The pieces are an even number.</summary>
    public static int SizeOf(int pieces, int residuals) => 2 + pieces + residuals * (2 + pieces / 2) + residuals * (residuals + 1) / 2;

    [MethodImpl(Kernel)]
    public void Fill<V>(PathRows terms, PathRows variables, int lanes)
        where V : struct, ILanes<V>
    {
        terms[0].Fill<V>(1, lanes);
        terms[1].Set<V>(Scale, variables[0], -Scale * Centre, lanes);
        for (int piece = 0; piece < Pieces; piece++)
            FillPiece<V>(terms[2 + piece], terms[1], Knots[piece], Knots[piece + 1], lanes);
        for (int r = 0; r < Residuals.Length; r++)
        {
            int next = SizeOf(Pieces, r);
            var x = terms[next++];
            var (variable, explained, scale) = Residuals[r];
            x.Set<V>(scale, variables[variable], 0, lanes);
            x.AddSum<V>(-scale, explained, terms, lanes);
            for (nint i = 0; i < lanes; i += V.Count)
                x.Store(V.Min(LargestResidual, V.Max(-LargestResidual, x.Load<V>(i))), i);
            FillProduct<V>(terms[next++], x, terms[1], lanes);
            for (int piece = 0; piece < Pieces; piece += 2)
                FillProductWithSum<V>(terms[next++], x, terms[2 + piece], terms[3 + piece], lanes);
            for (int other = 0; other <= r; other++)
                FillProduct<V>(terms[next++], x, terms[SizeOf(Pieces, other)], lanes);
        }
    }

    /// <summary>Zero up to the first knot, with a second derivative of 1 between the two and of 0 beyond.</summary>
    [MethodImpl(Inline)]
    private static void FillPiece<V>(PathRow piece, PathRow u, double from, double to, int lanes)
        where V : struct, ILanes<V>
    {
        V start = from;
        V width = to - from;
        for (nint i = 0; i < lanes; i += V.Count)
        {
            V beyond = u.Load<V>(i) - start;
            V within = V.Min(width, V.Max(0, beyond));
            piece.Store(within * V.Fma(within, -0.5, beyond), i);
        }
    }

    [MethodImpl(Inline)]
    private static void FillProduct<V>(PathRow target, PathRow x, PathRow other, int lanes)
        where V : struct, ILanes<V>
    {
        for (nint i = 0; i < lanes; i += V.Count)
            target.Store(x.Load<V>(i) * other.Load<V>(i), i);
    }

    [MethodImpl(Inline)]
    private static void FillProductWithSum<V>(PathRow target, PathRow x, PathRow first, PathRow second, int lanes)
        where V : struct, ILanes<V>
    {
        for (nint i = 0; i < lanes; i += V.Count)
            target.Store(x.Load<V>(i) * (first.Load<V>(i) + second.Load<V>(i)), i);
    }
}

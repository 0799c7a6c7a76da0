namespace RateHpc;

/// <summary>A row holds one number for each path of a block. These are the loops over rows that many kernels share.</summary>
[SkipLocalsInit]
internal static unsafe class Row
{
    /// <summary>Paths in a full block. A dozen rows of this length stay in the L1 cache.</summary>
    public const int Length = 256;

    /// <summary>Rows lie one cache line further apart than their length, so that they do not compete for cache sets.</summary>
    public const int Stride = Length + 8;

    /// <summary>Sums run in eight stripes, whatever the vector width, so that their rounding does not depend on it.</summary>
    private const int Stripes = 8;

    /// <summary>Kernels work on whole pairs of the widest vector.</summary>
    public static int Padded(int count) => (count + 15) & ~15;

    [MethodImpl(Kernel)]
    public static void Fill<V>(double* row, double value, int length)
        where V : struct, ILanes<V>
    {
        V lanes = value;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(lanes, row + i);
    }

    /// <summary>target = scale·source + offset</summary>
    [MethodImpl(Kernel)]
    public static void Scale<V>(double* target, double scale, double* source, double offset, int length)
        where V : struct, ILanes<V>
    {
        V a = scale,
            b = offset;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(V.Fma(V.Load(source + i), a, b), target + i);
    }

    /// <summary>target += scale·source</summary>
    [MethodImpl(Kernel)]
    public static void Add<V>(double* target, double scale, double* source, int length)
        where V : struct, ILanes<V>
    {
        V a = scale;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(V.Fma(V.Load(source + i), a, V.Load(target + i)), target + i);
    }

    /// <summary>target += scale·Σ weights[k]·(row k), in that order. Four rows share a pass.</summary>
    [MethodImpl(Kernel)]
    public static void AddSum<V>(double* target, double scale, double[] weights, double* rows, int length)
        where V : struct, ILanes<V>
    {
        int k = 0;
        for (; k + 4 <= weights.Length; k += 4, rows += 4 * Stride)
        {
            V a = scale * weights[k];
            V b = scale * weights[k + 1];
            V c = scale * weights[k + 2];
            V d = scale * weights[k + 3];
            for (nint i = 0; i < length; i += V.Count)
            {
                V sum = V.Fma(V.Load(rows + Stride + i), b, V.Fma(V.Load(rows + i), a, V.Load(target + i)));
                V.Store(V.Fma(V.Load(rows + 3 * Stride + i), d, V.Fma(V.Load(rows + 2 * Stride + i), c, sum)), target + i);
            }
        }
        for (; k < weights.Length; k++, rows += Stride)
            Add<V>(target, scale * weights[k], rows, length);
    }

    /// <summary>target += scale·first·second</summary>
    [MethodImpl(Kernel)]
    public static void AddProduct<V>(double* target, double scale, double* first, double* second, int length)
        where V : struct, ILanes<V>
    {
        V a = scale;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(V.Fma(V.Load(first + i) * a, V.Load(second + i), V.Load(target + i)), target + i);
    }

    /// <summary>target += scale·numerator/denominator</summary>
    [MethodImpl(Kernel)]
    public static void AddQuotient<V>(double* target, double scale, double* numerator, double* denominator, int length)
        where V : struct, ILanes<V>
    {
        V a = scale;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(V.Fma(V.Load(numerator + i) / V.Load(denominator + i), a, V.Load(target + i)), target + i);
    }

    /// <summary>target *= source</summary>
    [MethodImpl(Kernel)]
    public static void Multiply<V>(double* target, double* source, int length)
        where V : struct, ILanes<V>
    {
        for (nint i = 0; i < length; i += V.Count)
            V.Store(V.Load(target + i) * V.Load(source + i), target + i);
    }

    /// <summary>row = max(floor, row); NaN stays.</summary>
    [MethodImpl(Kernel)]
    public static void Floor<V>(double* row, double floor, int length)
        where V : struct, ILanes<V>
    {
        V a = floor;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(V.Max(a, V.Load(row + i)), row + i);
    }

    /// <summary>Whether any value lies outside the range.</summary>
    [MethodImpl(Kernel)]
    public static bool Leaves<V>(double* row, double low, double high, int length)
        where V : struct, ILanes<V>
    {
        V found = 0;
        for (nint i = 0; i < length; i += V.Count)
            found = V.Or(found, V.Or(V.Less(V.Load(row + i), low), V.Less(high, V.Load(row + i))));
        return V.Any(found);
    }

    /// <summary>target = exp(scale·source + offset)</summary>
    [MethodImpl(Kernel)]
    public static void Exp<V>(double* target, double scale, double* source, double offset, int length)
        where V : struct, ILanes<V>
    {
        V a = scale,
            b = offset;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(VectorMath.Exp(V.Fma(V.Load(source + i), a, b)), target + i);
    }

    /// <summary>target = scale·ln(source)</summary>
    [MethodImpl(Kernel)]
    public static void Log<V>(double* target, double scale, double* source, int length)
        where V : struct, ILanes<V>
    {
        V a = scale;
        for (nint i = 0; i < length; i += V.Count)
            V.Store(VectorMath.Log(V.Load(source + i)) * a, target + i);
    }

    /// <summary>The sum of a row whose length is a multiple of 8.</summary>
    [MethodImpl(Kernel)]
    public static double Sum<V>(double* row, int length)
        where V : struct, ILanes<V>
    {
        double* stripes = stackalloc double[Stripes];
        for (nint stripe = 0; stripe < Stripes; stripe += V.Count)
        {
            V sum = 0;
            for (nint i = stripe; i < length; i += Stripes)
                sum += V.Load(row + i);
            V.Store(sum, stripes + stripe);
        }
        return Total(stripes);
    }

    /// <summary>The dot product of two rows whose length is a multiple of 8.</summary>
    [MethodImpl(Kernel)]
    public static double Dot<V>(double* first, double* second, int length)
        where V : struct, ILanes<V>
    {
        double* stripes = stackalloc double[Stripes];
        for (nint stripe = 0; stripe < Stripes; stripe += V.Count)
        {
            V sum = 0;
            for (nint i = stripe; i < length; i += Stripes)
                sum = V.Fma(V.Load(first + i), V.Load(second + i), sum);
            V.Store(sum, stripes + stripe);
        }
        return Total(stripes);
    }

    /// <summary>Zeroes the lanes between the last real value and the padded length, so that sums ignore them.</summary>
    public static void ClearPadding(double* row, int count) => new Span<double>(row + count, Padded(count) - count).Clear();

    [MethodImpl(Inline)]
    private static double Total(double* s) => (s[0] + s[1] + (s[2] + s[3])) + (s[4] + s[5] + (s[6] + s[7]));
}

namespace RateHpc;

/// <summary>Small symmetric systems in place, row by row in a span. Rolling fits solve thousands, so nothing here allocates.</summary>
internal static class Cholesky
{
    /// <summary>Replaces the lower triangle by L, where A = LLᵀ. A pivot lost to rounding gives a zero column and the answer false.</summary>
    [MethodImpl(Kernel)]
    public static bool Factor(Span<double> a, int n)
    {
        bool definite = true;
        for (int j = 0; j < n; j++)
        {
            double pivot = a[j * n + j];
            for (int k = 0; k < j; k++)
                pivot -= a[j * n + k] * a[j * n + k];
            bool usable = pivot > 1e-14 * Math.Abs(a[j * n + j]);
            definite &= usable;
            double root = usable ? Math.Sqrt(pivot) : 0;
            a[j * n + j] = root;
            for (int i = j + 1; i < n; i++)
            {
                double sum = a[i * n + j];
                for (int k = 0; k < j; k++)
                    sum -= a[i * n + k] * a[j * n + k];
                a[i * n + j] = usable ? sum / root : 0;
            }
        }
        return definite;
    }

    /// <summary>x ← L⁻¹x</summary>
    [MethodImpl(Kernel)]
    public static void Whiten(ReadOnlySpan<double> l, Span<double> x)
    {
        int n = x.Length;
        for (int i = 0; i < n; i++)
        {
            double sum = x[i];
            for (int k = 0; k < i; k++)
                sum -= l[i * n + k] * x[k];
            x[i] = sum / l[i * n + i];
        }
    }

    /// <summary>x ← A⁻¹x</summary>
    [MethodImpl(Kernel)]
    public static void Solve(ReadOnlySpan<double> l, Span<double> x)
    {
        Whiten(l, x);
        int n = x.Length;
        for (int i = n - 1; i >= 0; i--)
        {
            double sum = x[i];
            for (int k = i + 1; k < n; k++)
                sum -= l[k * n + i] * x[k];
            x[i] = sum / l[i * n + i];
        }
    }
}

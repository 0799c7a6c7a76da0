namespace RateHpc;

/// <summary>The point that a search ended on, with its residuals. It has not settled if it ran out of steps.</summary>
internal sealed record LeastSquaresFit(double[] Point, double[] Residuals, bool HasSettled)
{
    /// <summary>Infinite if a residual is no number.</summary>
    public double Cost { get; } = Residuals.Sum(Scalar.Square) is var sum && double.IsNaN(sum) ? double.PositiveInfinity : sum;
}

/// <summary>The range of one unknown, and the size of change that matters in it.</summary>
internal readonly record struct SearchRange(double Lowest, double Highest, double Scale);

/// <summary>
/// Levenberg-Marquardt within bounds. MathNet's reaches bounds through the runtime's sine, so it never lands on one, and its bits may
/// differ between machines.
/// </summary>
internal sealed class LeastSquares(Func<double[], double[]> residuals, SearchRange[] ranges)
{
    /// <summary>Of a difference quotient, as a share of an unknown's scale.</summary>
    private const double Bump = 1e-6;

    private const double FirstDamping = 1e-3;
    private const double LeastDamping = 1e-12;
    private const double MostDamping = 1e8;

    /// <summary>It stops once a step lowers the sum of squares by less than this share.</summary>
    public double Tolerance { get; init; } = 1e-13;

    public int MostSteps { get; init; } = 200;

    public LeastSquaresFit From(double[] start)
    {
        var best = At(start);
        double damping = FirstDamping;
        for (int step = 0; step < MostSteps; step++)
        {
            double[][] slopes = SlopesAt(best);
            var next = At(Stepped(best, slopes, damping));
            while (next.Cost >= best.Cost && damping < MostDamping)
            {
                damping *= 10;
                next = At(Stepped(best, slopes, damping));
            }
            if (next.Cost >= best.Cost * (1 - Tolerance))
                return next.Cost < best.Cost ? next : best;
            best = next;
            damping = Math.Max(LeastDamping, damping / 5);
        }
        return best with { HasSettled = false };
    }

    private LeastSquaresFit At(double[] point)
    {
        double[] within = [.. point.Select((value, k) => Math.Clamp(value, ranges[k].Lowest, ranges[k].Highest))];
        return new(within, residuals(within), HasSettled: true);
    }

    private double[][] SlopesAt(LeastSquaresFit fit) =>
        [
            .. ranges.Select(
                (range, k) =>
                {
                    double[] moved = [.. fit.Point];
                    double bump = Bump * range.Scale;
                    moved[k] += moved[k] + bump > range.Highest ? -bump : bump;
                    return residuals(moved).Select((residual, i) => (residual - fit.Residuals[i]) / (moved[k] - fit.Point[k])).ToArray();
                }
            ),
        ];

    /// <summary>An unknown stays where it is if it has no effect, or lies on a bound that the gradient presses it against.</summary>
    private double[] Stepped(LeastSquaresFit fit, double[][] slopes, double damping)
    {
        bool IsFree(int k)
        {
            double gradient = Scalar.Dot(slopes[k], fit.Residuals);
            bool isHeld = gradient > 0 ? fit.Point[k] <= ranges[k].Lowest : fit.Point[k] >= ranges[k].Highest;
            return !isHeld && Scalar.Dot(slopes[k], slopes[k]) > 0;
        }
        int[] free = [.. Enumerable.Range(0, ranges.Length).Where(IsFree)];
        double[] matrix = [.. from j in free from k in free select Scalar.Dot(slopes[j], slopes[k]) * (j == k ? 1 + damping : 1)];
        double[] step = Array.ConvertAll(free, k => -Scalar.Dot(slopes[k], fit.Residuals));
        double[] point = [.. fit.Point];
        if (!Cholesky.Factor(matrix, free.Length))
            return point;
        Cholesky.Solve(matrix, step);
        for (int j = 0; j < free.Length; j++)
            point[free[j]] += step[j];
        return point;
    }
}

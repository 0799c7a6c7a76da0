using MathNet.Numerics.LinearAlgebra;

namespace RateHpc;

/// <summary>
/// Zero rates are linear in the betas, so only the logs of the taus are searched: from every dip of a grid, since there are several.
/// </summary>
internal sealed class SvenssonFit(Curve curve, double[] maturities, int humps)
{
    private const int GridPoints = 24;
    private const double ShortestTau = 0.05;
    private const double LongestTau = 50;

    /// <summary>
    /// The weight of a beta's square. It keeps two humps of one tau finite, and moves a sound fit by far less than 0.001 bp.
    /// </summary>
    private const double Ridge = 1e-7;

    private readonly Vector<double> _rates = Vector<double>.Build.Dense([.. maturities.Select(curve.ZeroRate), .. new double[2 + humps]]);

    private static SearchRange Range => new(Scalar.Log(ShortestTau), Scalar.Log(LongestTau), Scale: 1);

    public CurveFit Run()
    {
        if (maturities.Length < 2 + 2 * humps)
            throw new InvalidInputException(
                Invariant(
                    $"The formula has {2 + 2 * humps} parameters, but the curve only {Names.Counted(maturities.Length, "point")} to fit."
                )
            );
        var search = new LeastSquares(logs => Solve(logs).Residuals, [.. Enumerable.Repeat(Range, humps)]) { Tolerance = 1e-10 };
        double[] best = Dips().Select(search.From).MinBy(fit => fit.Cost)?.Point ?? throw CurveFit.Overflow();
        double[] betas = [.. Solve(best).Betas, 0];
        double[] taus = Array.ConvertAll(best, Scalar.Exp);
        var parameters = new OrderedDictionary<string, double>();
        for (int k = 0; k < 2 + humps; k++)
            parameters[Invariant($"beta{k}")] = betas[k];
        for (int k = 0; k < humps; k++)
            parameters[Invariant($"tau{k + 1}")] = taus[k];
        var fitted = Curve.Svensson(betas[0], betas[1], betas[2], betas[3], taus[0], taus[^1]);
        string bound = Invariant($"a tau lies on its bound of {ShortestTau} or {LongestTau} years, so the betas mean little one by one. ");
        bool isOnBound = Array.Exists(best, log => log == Range.Lowest || log == Range.Highest);
        return new(fitted, parameters, curve, maturities)
        {
            Notices = isOnBound ? [Notice.Warning(NoticeKind.OnBound, bound + "Do not use the curve beyond its last point.")] : [],
        };
    }

    /// <summary>The points of the grid that no neighbour beats.</summary>
    private IEnumerable<double[]> Dips()
    {
        double LogAt(int k) => Range.Lowest + (Range.Highest - Range.Lowest) * k / (GridPoints - 1);
        double[] PointAt((int First, int Second) cell) => humps == 1 ? [LogAt(cell.First)] : [LogAt(cell.First), LogAt(cell.Second)];
        var cells = from i in Enumerable.Range(0, GridPoints) from j in Enumerable.Range(0, humps == 1 ? 1 : GridPoints) select (i, j);
        var costs = cells.ToDictionary(cell => cell, cell => Solve(PointAt(cell)).Residuals.Sum(Scalar.Square));
        bool IsDip((int I, int J) cell) =>
            new[] { (cell.I - 1, cell.J), (cell.I + 1, cell.J), (cell.I, cell.J - 1), (cell.I, cell.J + 1) }.All(near =>
                costs.GetValueOrDefault(near, double.PositiveInfinity) >= costs[cell]
            );
        return cells.Where(cell => IsDip(cell)).Select(cell => PointAt(cell));
    }

    private (double[] Betas, double[] Residuals) Solve(double[] logTaus)
    {
        double[] taus = Array.ConvertAll(logTaus, Scalar.Exp);
        double Loading(double t, int beta)
        {
            double tau = beta == 3 ? taus[1] : taus[0];
            double slope = Decay.B(1 / tau, t) / t;
            return beta switch
            {
                0 => 1,
                1 => slope,
                _ => slope - Scalar.Exp(-t / tau),
            };
        }
        double Entry(int row, int beta) =>
            row < maturities.Length ? Loading(maturities[row], beta)
            : row - maturities.Length == beta ? Ridge
            : 0;
        var design = Matrix<double>.Build.Dense(_rates.Count, 2 + humps, Entry);
        var betas = design.QR().Solve(_rates);
        return (betas.ToArray(), (design * betas - _rates).ToArray());
    }
}

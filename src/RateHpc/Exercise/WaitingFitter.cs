namespace RateHpc;

/// <summary>
/// Fits one date's value of waiting by least squares, on full blocks. Sums run block by block and the equations are solved at one lane, so
/// the fit has the same bits anywhere.
/// </summary>
internal sealed class WaitingFitter<V>(Prospects<V>[] blocks, int pieces, double? bendWidth = null)
    where V : struct, ILanes<V>
{
    /// <summary>The knots start from the quantiles of even normal scores, up to plus and minus this one.</summary>
    private const double EndScore = 2.7;

    /// <summary>They move this share of the way to even spacing, so that a skewed law neither heaps them nor leaves a tail bare.</summary>
    private const double EvenShare = 0.25;

    /// <summary>A variable joins the basis if this share of its variance is unexplained.</summary>
    private const double LeastUnexplained = 1e-4;

    /// <summary>A variance below this share of the mean square is that of a constant, which rounding and the ridge have left.</summary>
    private const double Rounding = 1e-11;

    /// <summary>
    /// Added for each path to the terms' squares, which are about 1. Where states pile up at a floor a term can be all but zero on them,
    /// and this keeps it from getting a weight that ruins the fit elsewhere.
    /// </summary>
    private const double Ridge = 1e-9;

    /// <summary>A bend is taken to be no narrower than this, so that paths fall between its knots.</summary>
    private const double NarrowestBend = 0.01;

    /// <summary>The knots of a narrow bend, in its widths.</summary>
    private static readonly double[] AroundBend = [-2.5, -1.1, -0.3, 0.3, 1.1, 2.5];

    /// <summary>The lower triangle of the products of the terms so far.</summary>
    private readonly List<double[]> _products = [];
    private double[] _root = [];

    private int Count => blocks.Length * Row.Length;

    /// <summary>The variables have been read, and each block's row of waiting holds what is to be fitted.</summary>
    public WaitingFit Solve()
    {
        var basis = Use(SplineOfFirstVariable());
        for (int variable = 1; variable < SplineBasis.Variables; variable++)
        {
            if (ResidualOf(variable) is { } residual)
                basis = Use(basis with { Residuals = [.. basis.Residuals, residual] });
        }
        return new(basis, Regress(block => block.Waiting));
    }

    private SplineBasis SplineOfFirstVariable()
    {
        double[] sorted = new double[Count];
        for (int b = 0; b < blocks.Length; b++)
            blocks[b].Later.First(Row.Length).CopyTo(sorted.AsSpan(b * Row.Length));
        Array.Sort(sorted);
        double Quantile(double score) => sorted[(int)(Count * Scalar.NormalCdf(score))];
        double centre = Quantile(0);
        double range = Quantile(EndScore) - Quantile(-EndScore);
        double scale = range * range > Rounding * centre * centre ? 2 * EndScore / range : 0;
        double zero = -scale * centre;
        double[] atBend = bendWidth is { } width && scale > 0 && Math.Abs(zero) < EndScore
            ? Array.ConvertAll(AroundBend, share => zero + share * Math.Max(NarrowestBend, width))
            : [];
        int spread = pieces - atBend.Length;
        double[] knots = [.. new double[spread + 1], .. atBend];
        for (int k = 0; k <= spread; k++)
        {
            double score = EndScore * (2 * k - spread) / spread;
            double even = Quantile(-EndScore) + range * k / spread;
            knots[k] = scale * ((1 - EvenShare) * Quantile(score) + EvenShare * even - centre);
        }
        Array.Sort(knots);
        return new(centre, scale, knots, Residuals: []);
    }

    /// <summary>It overwrites the row of exercise.</summary>
    private Residual? ResidualOf(int variable)
    {
        double[] explained = Regress(block => block.Variables[variable]);
        foreach (var block in blocks)
        {
            block.Now.Set<V>(1, block.Variables[variable], 0, Row.Length);
            block.Now.AddSum<V>(-1, explained, block.Terms, Row.Length);
        }
        double unexplained = Sum(block => block.Now, block => block.Now) / Count;
        double mean = Sum(block => block.Variables[variable], block => block.Terms[0]) / Count;
        double square = Sum(block => block.Variables[variable], block => block.Variables[variable]) / Count;
        bool isNew = unexplained > LeastUnexplained * (square - mean * mean) && unexplained > Rounding * square;
        return isNew ? new(variable, explained, 1 / Math.Sqrt(unexplained)) : null;
    }

    /// <summary>Fills the terms of a basis that extends the last one, and factors their products.</summary>
    private SplineBasis Use(SplineBasis basis)
    {
        int size = basis.Size;
        foreach (var block in blocks)
            basis.Fill<V>(block.Terms, block.Variables, Row.Length);
        for (int term = _products.Count; term < size; term++)
            _products.Add(ProductsWith(block => block.Terms[term], term + 1));
        _root = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            _products[i].CopyTo(_root, i * size);
            _root[i * size + i] += Ridge * Count;
        }
        Cholesky.Factor(_root, size);
        return basis;
    }

    private double[] Regress(Func<Prospects<V>, PathRow> target)
    {
        double[] weights = ProductsWith(target, _products.Count);
        Cholesky.Solve(_root, weights);
        return weights;
    }

    private double[] ProductsWith(Func<Prospects<V>, PathRow> row, int terms)
    {
        double[] sums = new double[terms];
        foreach (var block in blocks)
        {
            var own = row(block);
            for (int term = 0; term < terms; term++)
                sums[term] += own.Dot<V>(block.Terms[term], Row.Length);
        }
        return sums;
    }

    private double Sum(Func<Prospects<V>, PathRow> first, Func<Prospects<V>, PathRow> second)
    {
        double sum = 0;
        foreach (var block in blocks)
            sum += first(block).Dot<V>(second(block), Row.Length);
        return sum;
    }
}

namespace RateHpc;

/// <summary>A price, and the weights (1, −β) of the payoff and its controls that gave it.</summary>
internal sealed record ControlledMean(MeanEstimate Price, double[] Weights)
{
    /// <summary>Any duality gap plus its standard error: about what a larger run will bound it by. Only a pilot fills it.</summary>
    public double Gap { get; init; }
}

/// <summary>Turns the moments of a payoff and its controls into a price, by least squares with a pseudo-inverse.</summary>
/// <param name="Expected">The controls' true means.</param>
/// <param name="Cutoff">Eigenvalues of the controls' correlation matrix below this share of the largest are dropped.</param>
internal sealed record Regression(double[] Expected, double Cutoff)
{
    /// <summary>Just above rounding, for controls whose means are exact.</summary>
    public const double FineCutoff = 1e-14;

    /// <summary>For controls with a bias of their own, which the large weights of a near-singular fit would magnify.</summary>
    public const double CoarseCutoff = 1e-4;

    /// <summary>A direction is fitted only with this many draws to fit it on.</summary>
    private const int DrawsPerControl = 16;

    public ControlledMean Estimate(SampleMoments sample, int group, bool independent)
    {
        double[] weights = new double[1 + Expected.Length];
        weights[0] = 1;
        var (rank, leverage) = Expected.Length == 0 ? (0, 0) : Solve(sample, group, weights);
        var (mean, error, degrees) = sample.Estimate(group, weights, independent, rank);
        double size = Math.Abs(sample.Mean(group, 0));
        for (int k = 0; k < Expected.Length; k++)
        {
            mean -= weights[k + 1] * Expected[k];
            size += Math.Abs(weights[k + 1] * Expected[k]);
        }

        // An intercept is less certain the further the controls' means fall from their true values, and never surer than rounding.
        if (error is { } spread)
            error = Math.Max(spread * Math.Sqrt(1 + (independent ? leverage : 0)), 1e-15 * size);
        return new(new(mean, error, degrees), weights);
    }

    private (int Rank, double Leverage) Solve(SampleMoments sample, int group, double[] weights)
    {
        // A control that is constant but for rounding gets scale zero.
        double[] scale = new double[Expected.Length];
        for (int k = 0; k < scale.Length; k++)
            scale[k] = sample.Varies(group, k + 1) ? 1 / Math.Sqrt(sample.CrossProduct(group, k + 1, k + 1)) : 0;
        var directions = SymmetricEigen.Of(scale.Length, (i, j) => scale[i] * scale[j] * sample.CrossProduct(group, i + 1, j + 1));
        double smallest = Cutoff * Math.Max(0.5, directions[0].Value);
        long most = Math.Min(directions.Length, sample.Draws / DrawsPerControl);
        int rank = 0;
        double leverage = 0;
        for (; rank < most && directions[rank].Value > smallest; rank++)
        {
            var (value, vector) = directions[rank];
            double along = 0;
            double miss = 0;
            for (int k = 0; k < scale.Length; k++)
            {
                along += vector[k] * scale[k] * sample.CrossProduct(group, k + 1, 0);
                miss += vector[k] * scale[k] * (sample.Mean(group, k + 1) - Expected[k]);
            }
            for (int k = 0; k < scale.Length; k++)
                weights[k + 1] -= vector[k] * scale[k] * along / value;
            leverage += sample.Draws * miss * miss / value;
        }
        return (rank, leverage);
    }
}

namespace RateHpc;

/// <summary>A mean with its standard error, which is null where a single draw or replicate gives none.</summary>
internal readonly record struct MeanEstimate(double Mean, double? Error, long Degrees)
{
    public double? HalfWidth95 => Error is null ? null : Error * Student.Multiplier95(Degrees);

    public MeanEstimate PlusIndependent(MeanEstimate other) =>
        new(
            Mean + other.Mean,
            Error * Error + other.Error * other.Error is { } variance ? Math.Sqrt(variance) : null,
            Math.Min(Degrees, other.Degrees)
        );
}

/// <summary>The finished moments of a run, by replicate and pooled.</summary>
internal sealed class SampleMoments
{
    private readonly Moments _moments;
    private readonly List<double[]> _replicates;
    private readonly double[] _pooled;

    public SampleMoments(Moments moments, List<double[]> replicates)
    {
        _moments = moments;
        _replicates = replicates;
        _pooled = [.. replicates[0]];
        for (int i = 1; i < replicates.Count; i++)
            moments.Merge(_pooled, replicates[i]);
    }

    public long Draws => (long)_pooled[0];

    public int Replicates => _replicates.Count;

    public double Mean(int group, int i) => _moments.Mean(_pooled, group, i);

    public double CrossProduct(int group, int i, int j) => _moments.CrossProduct(_pooled, group, i, j);

    /// <summary>False for a quantity that is constant but for rounding.</summary>
    public bool Varies(int group, int i) => CrossProduct(group, i, i) > 1e-26 * Draws * Scalar.Square(Mean(group, i));

    public SampleMoments Without(int replicate) => new(_moments, [.. _replicates[..replicate], .. _replicates[(replicate + 1)..]]);

    public double ReplicateMean(int replicate, int group, double[] weights) => Combine(_replicates[replicate], group, weights);

    /// <summary>
    /// The mean of a weighted sum of a group's quantities. Independent draws give the error from their own spread, less a degree of
    /// freedom per fitted weight. Quasi-random points give it from the spread between replicates.
    /// </summary>
    public MeanEstimate Estimate(int group, double[] weights, bool independent, int fitted = 0)
    {
        double mean = Combine(_pooled, group, weights);
        double squares = independent ? SquaresOfDraws(group, weights) : SquaresOfReplicates(group, weights, mean);
        long count = independent ? Draws : Replicates;
        long degrees = count - 1 - (independent ? fitted : 0);
        return new(mean, degrees < 1 ? null : Math.Sqrt(Math.Max(0, squares) / degrees / count), degrees);
    }

    private double SquaresOfDraws(int group, double[] weights)
    {
        double squares = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            for (int j = 0; j < weights.Length; j++)
                squares += weights[i] * weights[j] * CrossProduct(group, i, j);
        }
        return squares;
    }

    private double SquaresOfReplicates(int group, double[] weights, double mean)
    {
        double squares = 0;
        foreach (double[] replicate in _replicates)
            squares += Scalar.Square(Combine(replicate, group, weights) - mean);
        return squares;
    }

    private double Combine(double[] state, int group, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
            sum += weights[i] * _moments.Mean(state, group, i);
        return sum;
    }
}

namespace RateHpc;

/// <summary>Nodes and weights for the mean of a smooth function of a standard normal (Golub and Welsch, 1969).</summary>
internal sealed class HermiteRule
{
    public HermiteRule(int count)
    {
        var pairs = SymmetricEigen.Of(count, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0);
        Nodes = Array.ConvertAll(pairs, pair => pair.Value);
        Weights = Array.ConvertAll(pairs, pair => Scalar.Square(pair.Vector[0]));
    }

    public double[] Nodes { get; }

    public double[] Weights { get; }
}

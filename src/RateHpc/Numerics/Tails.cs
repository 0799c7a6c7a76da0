namespace RateHpc;

/// <summary>The probabilities on each side of a point. A far tail keeps its digits, which 1 less the other would lose.</summary>
internal readonly record struct Tails(double Below, double Above)
{
    public static Tails FromBelow(double below) => new(below, 1 - below);

    public static Tails FromAbove(double above) => new(1 - above, above);

    public static Tails Normal(double z) => z < 0 ? FromBelow(Scalar.NormalCdf(z)) : FromAbove(Scalar.NormalCdf(-z));
}

namespace RateHpc;

/// <summary>ds = (Level − κs)dt + √s·Σ Shocks[j]·dWⱼ, moved by Euler steps with full truncation.</summary>
internal sealed record SquareRootState(double Start, double Level, double Kappa, double[] Shocks);

/// <summary>dP(t, q)/P = r dt + Σ √sⱼ·vⱼ(q − t) dWⱼ, where the variance level sⱼ is 1, a square-root state, or the short rate.</summary>
/// <param name="Curve">The initial curve.</param>
/// <param name="Levels">For each factor, the index of its state, or <see cref="Unit"/>, or <see cref="ShortRate"/>.</param>
/// <param name="Shape">vⱼ(τ) and its derivative.</param>
/// <param name="States">The square-root states.</param>
/// <param name="Speed">The fastest rate of decay, per year.</param>
internal sealed record BondDynamics(
    Curve Curve,
    int[] Levels,
    Func<int, double, (double Value, double Slope)> Shape,
    SquareRootState[] States,
    double Speed
)
{
    public const int Unit = -1,
        ShortRate = -2;

    /// <summary>Where the short rate is a weighted sum of the states, the weights.</summary>
    public double[]? RateWeights { get; init; }

    public ClosedForms? Formulas { get; init; }

    /// <summary>The direct scheme, if there is one.</summary>
    public SchemeSpec[] Direct { get; init; } = [];

    public bool FollowsRate => Levels[0] == ShortRate;
}

namespace RateHpc;

/// <summary>
/// The moved states, and each derivative as a blend of the values in them. Differences are central, or one-sided where a factor is at
/// the edge of its range.
/// </summary>
internal sealed class Differences
{
    /// <summary>
    /// The derivatives begin with delta, gamma, and the roughness: the parallel move's fourth difference over its step, which a kink or a
    /// jump between its states makes about as large as delta. Those of the other factors follow.
    /// </summary>
    public const int OfParallel = 3;

    public const int Delta = 0;
    public const int Gamma = 1;
    public const int Roughness = 2;

    /// <summary>A roughness counts above this share of delta and of its change over the states, beyond its errors and rounding.</summary>
    private const double RoughShare = 0.01;

    private const double ErrorsInRoughness = 5;
    private const double RoundingPerUnit = 1e-7;

    private static readonly Stencil[] FivePoints =
    [
        new([-2, -1, 0, 1, 2], Divisor: 12, First: [1, -8, 0, 8, -1], Second: [-1, 16, -30, 16, -1]),
        new([0, 1, 2, 3, 4], Divisor: 12, First: [-25, 48, -36, 16, -3], Second: [35, -104, 114, -56, 11]),
    ];

    private static readonly int[] Fourth = [1, -4, 6, -4, 1];

    private static readonly Stencil[] FewestPoints =
        [new([-1, 1], Divisor: 2, First: [-1, 1]), new([0, 1, 2], Divisor: 2, First: [-3, 4, -1])];

    private static readonly Stencil[] OnePoint = [new([0, 1], Divisor: 1, First: [-1, 1])];

    private readonly Predicate<RiskState> _isUsable;
    private readonly double _parallelStep;

    /// <param name="today">The state that the factors move.</param>
    /// <param name="factors">The first is the parallel move. Null stands for one whose derivatives are zero.</param>
    /// <param name="isUsable">Whether a state can be valued as today's is.</param>
    /// <param name="isOneSided">Whether the steps are so short that one state will do for each factor.</param>
    public Differences(RiskState today, RiskFactor?[] factors, Predicate<RiskState> isUsable, bool isOneSided = false)
    {
        _isUsable = isUsable;
        _parallelStep = factors[0]?.Step ?? 0;
        States = [today];
        Blend[]? parallel = factors[0] is { } first ? Add(first, FivePoints) : [Blend.Zero, Blend.Zero, Blend.Zero];
        if (parallel is null)
            throw new InvalidInputException("Today's rate can move neither up nor down under this model and scheme. Use another.");
        Blend? SlopeOf(RiskFactor? factor) => factor is null ? Blend.Zero : Add(factor, isOneSided ? OnePoint : FewestPoints)?[0];
        Derivatives = [.. parallel, .. factors[1..].Select(SlopeOf)];
    }

    /// <summary>The first is today's.</summary>
    public List<RiskState> States { get; }

    /// <summary>Null for a factor that can move neither way.</summary>
    public Blend?[] Derivatives { get; }

    /// <summary>The place among the derivatives of the slope in a factor after the first.</summary>
    public static int PlaceOf(int factor) => OfParallel + factor - 1;

    /// <summary>Whether a holding's value has a kink or a jump between the states of the parallel move.</summary>
    public bool IsRough(double delta, double gamma, MeanEstimate roughness, double notional)
    {
        double smooth = RoughShare * (Math.Abs(delta) + Fourth.Length * _parallelStep * Math.Abs(gamma));
        return Math.Abs(roughness.Mean) > smooth + ErrorsInRoughness * roughness.Error + RoundingPerUnit * Math.Abs(notional);
    }

    /// <summary>By the first stencil, forwards or backwards, whose states all exist.</summary>
    private Blend[]? Add(RiskFactor factor, Stencil[] stencils)
    {
        foreach (var stencil in stencils)
        {
            if ((TryAdd(factor, stencil, factor.Step) ?? TryAdd(factor, stencil, -factor.Step)) is { } derivatives)
                return derivatives;
        }
        return null;
    }

    private Blend[]? TryAdd(RiskFactor factor, Stencil stencil, double step)
    {
        var moved = Array.ConvertAll(stencil.Points, point => point == 0 ? States[0] : TryMove(factor, point * step));
        if (moved.Contains(null))
            return null;
        int[] places = [.. stencil.Points.Zip(moved, (point, state) => point == 0 ? 0 : Added(state!))];
        Blend Of(int[] weights, double divisor) => new(weights.Select((weight, k) => (places[k], weight / divisor)));
        var slope = Of(stencil.First, stencil.Divisor * step);
        return stencil.Second is { } second ? [slope, Of(second, stencil.Divisor * step * step), Of(Fourth, step)] : [slope];
    }

    private int Added(RiskState state)
    {
        States.Add(state);
        return States.Count - 1;
    }

    private RiskState? TryMove(RiskFactor factor, double size)
    {
        try
        {
            return factor.Moved(size) is var state && _isUsable(state) ? state : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The points are in steps, with the weights of the first derivative and of any second.</summary>
    private sealed record Stencil(int[] Points, int Divisor, int[] First, int[]? Second = null);
}

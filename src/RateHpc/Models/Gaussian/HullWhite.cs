namespace RateHpc;

/// <summary>dr = (θ(t) − κr)dt + σ(t) dW, with θ(t) fitted to the curve (Hull and White, 1990).</summary>
public sealed class HullWhite : GaussianModel
{
    private readonly double[] _until = [];

    /// <summary>A model with one volatility.</summary>
    /// <param name="curve">Today's curve, which the model reprices.</param>
    /// <param name="kappa">The speed of mean reversion, per year. It may be zero or negative.</param>
    /// <param name="sigma">The rate's volatility, as a decimal per √year: 0.01 is 100 bp.</param>
    /// <exception cref="InvalidInputException">A value is not finite, or sigma is negative.</exception>
    /// <exception cref="ArgumentNullException">The curve is null.</exception>
    public HullWhite(Curve curve, double kappa, double sigma)
        : base(curve, [kappa], [sigma], 0) => Parameters = [Parameter.Free(kappa), Parameter.NonNegative(sigma)];

    private HullWhite(Curve curve, double kappa, double[] sigma, double[] until)
        : base(curve, [kappa], [1], 0, new(sigma, until))
    {
        _until = until;
        var sigmas = Array.ConvertAll(sigma, value => Parameter.NonNegative(value, nameof(sigma)));
        Parameters = [Parameter.Free(kappa), .. Parameter.PerFactor(sigmas)];
    }

    internal override IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>A model whose volatility changes at given times. It too is simulated exactly, on any steps.</summary>
    /// <param name="curve">Today's curve, which the model reprices.</param>
    /// <param name="kappa">The speed of mean reversion, per year. It may be zero or negative.</param>
    /// <param name="sigma">The rate's volatilities in turn. The last continues.</param>
    /// <param name="until">The rising times in years until which each holds. That of the last may be left out.</param>
    /// <exception cref="InvalidInputException">A value is out of range, the times do not rise, or the lists do not match.</exception>
    /// <exception cref="ArgumentNullException">The curve or a list is null.</exception>
    public static HullWhite Piecewise(Curve curve, double kappa, IReadOnlyList<double> sigma, IReadOnlyList<double> until)
    {
        ArgumentNullException.ThrowIfNull(until);
        int count = (int)Require.Within(Require.NotNull(sigma).Count, 1, Intervals.Most, "The number of sigmas");
        if (until.Count != count && until.Count != count - 1)
            throw new InvalidInputException(
                Invariant($"until needs a time for each sigma but the last: {count - 1} for {count}, not {until.Count}.")
            );
        Intervals.CheckRising(until);
        return count == 1 ? new(curve, kappa, sigma[0]) : new(curve, kappa, [.. sigma], [.. until.Take(count - 1)]);
    }

    private protected override Model Rebuild(double[] values, Curve? curve) =>
        Piecewise(curve ?? InitialCurve, values[0], values[1..], _until);
}

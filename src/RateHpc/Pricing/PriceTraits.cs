namespace RateHpc;

/// <summary>What a tally must know of an instrument to judge its sample, since merged shards have no products.</summary>
/// <param name="PayoffSize">See <see cref="Product.PayoffSize"/>.</param>
/// <param name="IsNeverNegative">Whether a price that a control or an extrapolation takes below zero is raised to it.</param>
/// <param name="FromCurve">The first time from which its payments are discounted on today's curve, if any are.</param>
internal sealed record PriceTraits(double PayoffSize, bool IsNeverNegative, double? FromCurve)
{
    /// <summary>See <see cref="Product.Jump"/>.</summary>
    public double Jump { get; init; }

    public ExerciseTraits? Exercise { get; init; }

    public static PriceTraits Of(Product product, SchemeSpec scheme, ExerciseTraits? exercise)
    {
        var fromCurve = product.IsCash ? Array.Find(product.Claims!, claim => scheme.TakesFromCurve(claim.Time)) : null;
        return new(product.PayoffSize, product.IsNeverNegative, fromCurve?.Time) { Jump = product.Jump, Exercise = exercise };
    }

    /// <summary>With an error that allows for any jump, and no lower than the instrument can be worth.</summary>
    public MeanEstimate Corrected(MeanEstimate price, long draws) =>
        price with { Mean = IsNeverNegative && price.Mean < 0 ? 0 : price.Mean, Error = AllowingForJump(price.Error, Jump, draws) };

    /// <summary>
    /// Sobol points put nearly the same number of draws beyond a jump in every replicate, and often the very same, which shows no spread.
    /// So the error allows for two more draws that fall the other way, as Agresti and Coull's interval does.
    /// </summary>
    public static double? AllowingForJump(double? error, double jump, long draws) =>
        jump > 0 && error is { } seen ? Math.Sqrt(seen * seen + 2 * Scalar.Square(jump / draws)) : error;
}

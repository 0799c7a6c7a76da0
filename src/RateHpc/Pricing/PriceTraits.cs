namespace RateHpc;

/// <summary>What a tally must know of an instrument to judge its sample, since merged shards have no products.</summary>
/// <param name="PayoffSize">See <see cref="Product.PayoffSize"/>.</param>
/// <param name="IsNeverNegative">Whether a price that a control or an extrapolation takes below zero is raised to it.</param>
/// <param name="FromCurve">The first time from which its payments are discounted on today's curve, if any are.</param>
internal sealed record PriceTraits(double PayoffSize, bool IsNeverNegative, double? FromCurve)
{
    public static PriceTraits Of(Product product, SchemeSpec scheme)
    {
        var fromCurve = product.IsCash ? Array.Find(product.Claims!, claim => scheme.TakesFromCurve(claim.Time)) : null;
        return new(product.PayoffSize, product.IsNeverNegative, fromCurve?.Time);
    }
}

namespace RateHpc;

/// <summary>A right to redeem a <see cref="DatedBond"/> early, just after any coupon but the last.</summary>
public sealed record BondRedemption
{
    /// <summary>The issuer has a call, and the holder a put.</summary>
    public required OptionType Type { get; init; }

    /// <summary>It may be redeemed after each coupon that is paid on or after this day.</summary>
    public required DateOnly Expiry { get; init; }

    /// <summary>The price at which it is redeemed, per unit of notional: 1 unless set.</summary>
    public double Strike { get; init; } = 1;

    /// <summary>Null for a bond in its last period whose right has passed unused.</summary>
    internal ExercisableProduct? On(BondDeal bond, Market market)
    {
        double sign = Require.Named(Type, "type") == OptionType.Put ? 1 : -1;
        ExercisableProduct.CheckRedemptionPrice(Strike);
        Coupon[] chances = [.. bond.Coupons.SkipLast(1).Where(coupon => coupon.Dates!.Value.Pay >= Expiry)];
        if (chances.Length == 0 && Expiry <= market.Date)
            return null;
        if (chances.Length == 0)
            throw new InvalidInputException(Invariant($"No coupon but the last is paid from {Expiry:O} on, so it cannot be redeemed early."));
        ExercisableProduct.CheckDates(chances.Length);
        var driven = market.DiscountCurve;
        var flows = Array.ConvertAll(bond.ClaimsOn(driven), claim => new CashFlow(claim.Time, claim.Constant));
        Claim RightAfter(Coupon coupon) =>
            ExercisableProduct.Redemption(coupon.Pay, Strike * coupon.Discount / driven.Discount(coupon.Pay), flows, sign);
        return new(Array.ConvertAll(chances, RightAfter), flows, sign)
        {
            Dates = Array.ConvertAll(chances, coupon => coupon.Dates!.Value.Pay),
        };
    }
}

namespace RateHpc;

// The instruments with early exercise.
public sealed partial class Instrument
{
    /// <summary>One right to enter the rest of the swap from expiry to maturity, at the start of any of its periods.</summary>
    /// <exception cref="InvalidInputException">The type is unknown, a term is out of range, or there are over 600 periods.</exception>
    public static Instrument Bermudan(SwaptionType type, double expiry, double maturity, double frequency, double strike)
    {
        double sign = RateTerms.SignOf(type);
        var periods = Periods(Require.Years(expiry), maturity, frequency, "expiry");
        ExercisableProduct.CheckDates(periods.Length);
        var leg = CashFlow.Scaled(FixedLeg(periods, Require.Finite(strike)), -sign);
        return new(new ExercisableProduct([.. periods.Select((period, i) => new Claim(period.Start, sign, leg[i..]))], [], sign: 1))
        {
            Terms = new(RateContract.Bermudan, sign, expiry, maturity, frequency, strike),
        };
    }

    /// <summary>A bond that its issuer may redeem at the strike just after any coupon from expiry on, except the last.</summary>
    /// <exception cref="InvalidInputException">A term is out of range, or there are no such coupons, or over 600.</exception>
    public static Instrument CallableBond(double maturity, double coupon, double frequency, double expiry, double strike = 1) =>
        Redeemable(maturity, coupon, frequency, expiry, strike, sign: -1);

    /// <summary>A bond that its holder may redeem at the strike just after any coupon from expiry on, except the last.</summary>
    /// <exception cref="InvalidInputException">A term is out of range, or there are no such coupons, or over 600.</exception>
    public static Instrument PuttableBond(double maturity, double coupon, double frequency, double expiry, double strike = 1) =>
        Redeemable(maturity, coupon, frequency, expiry, strike, sign: 1);

    /// <summary>An option on the asset of a <c>Gbm</c> model that may be exercised at the end of each period up to expiry.</summary>
    /// <exception cref="InvalidInputException">The type is unknown, a term is out of range, or there are over 600 periods.</exception>
    public static Instrument American(OptionType type, double expiry, double frequency, double strike)
    {
        double sign = SignOf(type);
        Require.NonNegative(strike);
        var periods = Periods(0, Require.Years(Require.Positive(expiry), nameof(expiry)), frequency, "today");
        ExercisableProduct.CheckDates(periods.Length);
        var rights = Array.ConvertAll(periods, period => new Claim(period.End, -sign * strike, [], Spot: sign));
        return new(new ExercisableProduct(rights, [], sign: 1));
    }

    private static Instrument Redeemable(double maturity, double coupon, double frequency, double expiry, double strike, double sign)
    {
        // Rounding must not lose the coupon that falls on the expiry.
        double earliest = Require.Years(expiry) - 1e-9;
        ExercisableProduct.CheckRedemptionPrice(strike);
        var flows = BondFlows(0, maturity, coupon, frequency, "today");
        double[] times = [.. Periods(0, maturity, frequency, "today")[..^1].Select(period => period.End).Where(time => time >= earliest)];
        if (times.Length == 0)
            throw new InvalidInputException(
                Invariant($"No coupon but the last is paid from expiry ({expiry}) on, so it cannot be redeemed early. Use bond.")
            );
        ExercisableProduct.CheckDates(times.Length);
        var rights = Array.ConvertAll(times, time => ExercisableProduct.Redemption(time, strike, flows, sign));
        return new(new ExercisableProduct(rights, flows, sign));
    }
}

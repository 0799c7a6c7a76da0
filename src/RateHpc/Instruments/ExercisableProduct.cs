namespace RateHpc;

/// <summary>One date of exercise.</summary>
/// <param name="Now">What exercise gives.</param>
/// <param name="Later">What it is worth then to exercise on the next date come what may. Waiting is worth no less.</param>
internal sealed record Choice(Claim Now, Claim Later);

/// <summary>
/// Fixed payments, and one right that may be exercised on any of several dates. Today is its first observation, and the dates follow.
/// </summary>
internal sealed class ExercisableProduct : Product
{
    private readonly Claim _payments;

    /// <param name="rights">What exercise gives on each date, in order of time.</param>
    /// <param name="payments">Those made if nobody exercises.</param>
    /// <param name="sign">1 if the holder has the right, and −1 if the issuer has.</param>
    public ExercisableProduct(Claim[] rights, CashFlow[] payments, double sign)
    {
        _payments = new(Time: 0, Constant: 0, payments);
        Sign = sign;
        Choices = [.. rights.Select((right, date) => new Choice(right, Promise(right.Time, rights.ElementAtOrDefault(date + 1))))];
        Timeline =
        [
            new(Time: 0, _payments.Maturities),
            .. Choices.Select(choice => new Observation(choice.Now.Time, [.. choice.Now.Maturities, .. choice.Later.Maturities])),
        ];
    }

    public Choice[] Choices { get; }

    public double Sign { get; }

    /// <summary>The days of exercise, if it has real dates.</summary>
    public DateOnly[]? Dates { get; init; }

    /// <summary>
    /// If set, for each date: the width of the bend that the value of waiting has where <see cref="Choice.Later"/> is zero, in deviations
    /// of that. Null where it has none to speak of.
    /// </summary>
    public double?[]? BendWidths { get; init; }

    public override Observation[] Timeline { get; }

    public override bool NeedsRate => NeedsAsset;

    public override bool NeedsAsset => Choices[0].Now.Spot != 0;

    public override bool NeedsRiskNeutralPaths => true;

    public override bool IsNeverNegative => _payments.Bonds.Length == 0 && Sign > 0;

    public override double BondExposure => _payments.BondExposure + Choices.Max(choice => choice.Now.BondExposure);

    /// <summary>Each path's sample holds a mean over all outcomes of the first date, so none is empty.</summary>
    public override double PayoffSize => 0;

    /// <summary>0.15 bp of the strike or the payments. Its error bar is often far smaller, but its interval allows for the bias.</summary>
    public override double NegligibleBias => Rounding + 1.5e-5 * Choices[0].Now.Size;

    /// <summary>Before the claims of so many dates are made, which grow as their square.</summary>
    public static void CheckDates(int count) => Require.Within(count, 1, Limits.ExerciseDates, "The number of exercise dates");

    /// <summary>Bonds are quoted per 100, so a strike far above par is in other units.</summary>
    public static void CheckRedemptionPrice(double strike)
    {
        if (Require.NonNegative(strike) > 10)
            throw new InvalidInputException(Invariant($"strike must be a price per unit of notional (par is 1), but is {strike}."));
    }

    /// <summary>The holder (sign 1) gives up the payments after this time for the strike, and the issuer (−1) does the reverse.</summary>
    public static Claim Redemption(double time, double strike, CashFlow[] payments, double sign) =>
        new(time, sign * strike, CashFlow.Scaled(Array.FindAll(payments, flow => flow.Maturity > time), -sign));

    /// <summary>The kernel of the fixed payments, for today's observation alone. The right needs a trained rule.</summary>
    public override ProductKernel Create<V>(Arena arena, int[][] bondSlots) => new ClaimProduct(_payments).Create<V>(arena, bondSlots);

    /// <summary>What it is worth at a time to be sure to exercise on a later date.</summary>
    public static Claim Promise(double time, Claim? next)
    {
        if (next is null)
            return new(time, 0, []);
        return new(time, 0, next.Constant == 0 ? next.Bonds : [new(next.Time, next.Constant), .. next.Bonds], Spot: next.Spot);
    }
}

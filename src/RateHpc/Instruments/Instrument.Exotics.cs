namespace RateHpc;

// The instruments that depend on a path or on more than a sum of bonds. L is a period's simple rate, fixed at its start, and δ its length.
public sealed partial class Instrument
{
    /// <summary>Pays δ·max(S − strike, 0) at maturity, where S is the par rate at expiry of a swap that is tenor years long.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is out of range.</exception>
    public static Instrument CmsCaplet(double expiry, double maturity, double tenor, double strike, double indexFrequency = 1) =>
        Cms([OnePeriod(expiry, maturity, "expiry")], [tenor], indexFrequency, sign: 1, strike, isOption: true);

    /// <summary>Pays δ·max(strike − S, 0) at maturity, where S is the par rate at expiry of a swap that is tenor years long.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is out of range.</exception>
    public static Instrument CmsFloorlet(double expiry, double maturity, double tenor, double strike, double indexFrequency = 1) =>
        Cms([OnePeriod(expiry, maturity, "expiry")], [tenor], indexFrequency, sign: -1, strike, isOption: true);

    /// <summary>The payer gets δ·(S − strike) each period, where S is the par rate at its start of a swap of that tenor.</summary>
    /// <exception cref="InvalidInputException">The type is unknown, the times are out of order, or a term is out of range.</exception>
    public static Instrument CmsSwap(
        SwaptionType type,
        double start,
        double maturity,
        double frequency,
        double tenor,
        double strike,
        double indexFrequency = 1
    )
    {
        var periods = Periods(Require.Years(start), maturity, frequency, "start");
        return Cms(periods, [tenor], indexFrequency, RateTerms.SignOf(type), strike, isOption: false);
    }

    /// <summary>A call pays δ·max(S₁ − S₂ − strike, 0) at maturity, from the par rates at expiry of swaps of two tenors.</summary>
    /// <exception cref="InvalidInputException">The type is unknown, the times are out of order, or a term is out of range.</exception>
    public static Instrument CmsSpread(
        OptionType type,
        double expiry,
        double maturity,
        double firstTenor,
        double secondTenor,
        double strike,
        double indexFrequency = 1
    ) => Cms([OnePeriod(expiry, maturity, "expiry")], [firstTenor, secondTenor], indexFrequency, SignOf(type), strike, isOption: true);

    /// <summary>Pays maturity − expiry at maturity if the simple rate fixed at expiry is above the strike.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is not finite.</exception>
    public static Instrument DigitalCaplet(double expiry, double maturity, double strike) =>
        new(new Digital(new(OnePeriod(expiry, maturity, "expiry"), Sign: 1, Require.Finite(strike))));

    /// <summary>Pays maturity − expiry at maturity if the simple rate fixed at expiry is below the strike.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is not finite.</exception>
    public static Instrument DigitalFloorlet(double expiry, double maturity, double strike) =>
        new(new Digital(new(OnePeriod(expiry, maturity, "expiry"), Sign: -1, Require.Finite(strike))));

    /// <summary>
    /// Pays δ·coupon at each period's end, times the share of its fixings at which lower &lt; L ≤ upper, for the simple rate L of that
    /// tenor. The fixings are evenly spaced, the last at the period's end. There is no principal.
    /// </summary>
    /// <exception cref="InvalidInputException">The times or the bounds are out of order, or a term is out of range.</exception>
    public static Instrument RangeAccrual(
        double start,
        double maturity,
        double frequency,
        double coupon,
        double lower,
        double upper,
        double tenor,
        int fixings
    )
    {
        var periods = Periods(Require.Years(start), maturity, frequency, "start");
        Require.Within(fixings, 1, Limits.Observations / periods.Length);
        if (Require.Finite(lower) >= Require.Finite(upper))
            throw new InvalidInputException(Invariant($"upper must be above lower ({lower}), but is {upper}."));
        return new(new RangeAccrual(new(periods, Require.Finite(coupon), lower, upper, TenorAfter(maturity, tenor), fixings)));
    }

    /// <summary>Pays max(exp ∫r dt − 1 − δ·strike, 0) at maturity: a caplet on the short rate compounded from the start.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is not finite.</exception>
    public static Instrument OvernightCaplet(double start, double maturity, double strike) =>
        new(new OvernightCaplet(OnePeriod(start, maturity, "start"), Require.Finite(strike)));

    /// <summary>A caplet on each period: the first at the strike, and each later one at the fixing before it plus the spread.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is out of range.</exception>
    public static Instrument RatchetCap(double start, double maturity, double frequency, double strike, double spread) =>
        new(new RatchetCap(new(Periods(Require.Years(start), maturity, frequency, "start"), Require.Finite(strike), Require.Finite(spread))));

    /// <summary>
    /// A target redemption note. It pays δ·max(strike − leverage·L, 0) each period from today, cut so that the total stops at the target.
    /// The principal of 1 comes with that coupon, or else at maturity with no top-up.
    /// </summary>
    /// <exception cref="InvalidInputException">The target or the frequency is not above zero, or a term is out of range.</exception>
    public static Instrument Tarn(double maturity, double frequency, double strike, double leverage, double target)
    {
        var periods = Periods(0, maturity, frequency, "today");
        return new(new Tarn(new(periods, Require.Finite(strike), Require.Finite(leverage), Require.Positive(target))));
    }

    /// <summary>
    /// A payoff of your own that remembers its path. At each of the rising times it sees the short rate and the zero bonds that mature
    /// these tenors later, and may pay.
    /// </summary>
    /// <exception cref="InvalidInputException">The times do not rise, or a time, a tenor or the state's size is out of range.</exception>
    /// <exception cref="ArgumentNullException">A list or the payoff is null.</exception>
    public static Instrument PathDependent<TPayoff>(IReadOnlyList<double> times, IReadOnlyList<double> bondTenors, TPayoff payoff)
        where TPayoff : IPathPayoff
    {
        Require.NotNull(payoff);
        Require.Within(Require.NotNull(times).Count, 1, Limits.Observations, "The number of times");
        CheckBondPrices(times.Count, Require.NotNull(bondTenors).Count);
        for (int i = 0; i < times.Count; i++)
        {
            if (Require.Years(times[i], "Each time") <= (i == 0 ? -1 : times[i - 1]))
                throw new InvalidInputException(Invariant($"The times must rise, but {times[i]} follows {times[i - 1]}."));
        }
        Observation At(double time) => new(time, [.. bondTenors.Select(tenor => time + TenorAfter(time, tenor))]);
        return new(new PathProduct<TPayoff>([.. times.Select(At)], payoff));
    }

    private static Instrument Cms(Period[] periods, double[] tenors, double indexFrequency, double sign, double strike, bool isOption)
    {
        Require.Positive(indexFrequency, "index-frequency");
        var swaps = Array.ConvertAll(tenors, tenor => Periods(0, TenorAfter(periods[^1].Start, tenor), indexFrequency, "its start"));
        CheckBondPrices(periods.Length, swaps.Sum(swap => swap.Length));
        return new(new CmsCoupons(new(periods, swaps, sign, Require.Finite(strike), isOption)));
    }

    /// <summary>The length of a rate that is fixed at this time.</summary>
    private static double TenorAfter(double time, double tenor) =>
        Require.Within(Require.Positive(tenor), 0, Limits.Years - time, nameof(tenor));

    private static void CheckBondPrices(int dates, int bondsOnEach) =>
        Require.Within((double)dates * bondsOnEach, 0, Limits.BondsObserved, "The number of dates times the bonds seen on each");
}

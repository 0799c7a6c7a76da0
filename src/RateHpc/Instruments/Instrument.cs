namespace RateHpc;

/// <summary>The right to buy or to sell.</summary>
public enum OptionType
{
    /// <summary>The right to buy.</summary>
    Call,

    /// <summary>The right to sell.</summary>
    Put,
}

/// <summary>The side of the fixed leg that the holder of a swap has, or of a swaption may take.</summary>
public enum SwaptionType
{
    /// <summary>Pays the fixed rate.</summary>
    Payer,

    /// <summary>Receives the fixed rate.</summary>
    Receiver,
}

/// <summary>
/// Something to price. Times are years from now, up to 1,000, and a frequency is payments a year. Coupons, and the
/// strikes of rates, are decimals. Schedules run back from maturity, so an odd period comes first. Instruments are immutable.
/// </summary>
public sealed partial class Instrument
{
    /// <summary>A first period below this share of a whole one is rounding, and joins the next.</summary>
    private const double ShortestStub = 1e-6;

    internal Instrument(Product product) => Product = product;

    private Instrument(params Claim[] claims)
        : this(new ClaimProduct(claims)) { }

    /// <summary>What its price is multiplied by to give its value: 1 unless set. Negative is short.</summary>
    public double Notional { get; private init; } = 1;

    internal Product Product { get; }

    /// <summary>Null for an instrument that has no par rate or yield.</summary>
    internal RateTerms? Terms { get; private init; }

    /// <summary>Of one that was resolved from a dated trade. It gives null if that has none.</summary>
    internal Func<Commitment?>? DatedCommitment { get; init; }

    /// <summary>1 paid at maturity.</summary>
    /// <exception cref="InvalidInputException">The maturity is out of range.</exception>
    public static Instrument ZeroBond(double maturity) => new(new Claim(Require.Years(maturity), 1, []));

    /// <summary>A bond that pays coupon/frequency on each date after today, and 1 at maturity.</summary>
    /// <exception cref="InvalidInputException">
    /// A time is out of range or out of order, a term is not finite, or the frequency is not above zero.
    /// </exception>
    public static Instrument Bond(double maturity, double coupon, double frequency) =>
        new(Array.ConvertAll(BondFlows(0, maturity, coupon, frequency, "today"), flow => new Claim(flow.Maturity, flow.Amount, [])))
        {
            Terms = new(RateContract.Bond, Sign: 1, Start: 0, maturity, frequency, coupon),
        };

    /// <summary>A European option on a bond's payments after expiry. The strike is a price.</summary>
    /// <exception cref="InvalidInputException">
    /// The type is unknown, the strike is negative, or a time or another term is out of range.
    /// </exception>
    public static Instrument BondOption(
        OptionType type,
        double expiry,
        double maturity,
        double strike,
        double coupon = 0,
        double frequency = 1
    ) =>
        new(
            Option(
                Require.Named(type) == OptionType.Call,
                Require.Years(expiry),
                Require.NonNegative(strike),
                BondFlows(expiry, maturity, coupon, frequency, "expiry")
            )
        );

    /// <summary>Pays (maturity − expiry)·max(L − strike, 0) at maturity, where L is the simple rate fixed at expiry.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is not finite.</exception>
    public static Instrument Caplet(double expiry, double maturity, double strike) => Optionlet(floor: false, expiry, maturity, strike);

    /// <summary>Pays (maturity − expiry)·max(strike − L, 0) at maturity, where L is the simple rate fixed at expiry.</summary>
    /// <exception cref="InvalidInputException">A time is out of range or out of order, or a term is not finite.</exception>
    public static Instrument Floorlet(double expiry, double maturity, double strike) => Optionlet(floor: true, expiry, maturity, strike);

    /// <summary>A caplet on each period from start to maturity.</summary>
    /// <exception cref="InvalidInputException">
    /// A time is out of range or out of order, a term is not finite, or the frequency is not above zero.
    /// </exception>
    public static Instrument Cap(double start, double maturity, double frequency, double strike) =>
        Strip(floor: false, start, maturity, frequency, strike);

    /// <summary>A floorlet on each period from start to maturity.</summary>
    /// <exception cref="InvalidInputException">
    /// A time is out of range or out of order, a term is not finite, or the frequency is not above zero.
    /// </exception>
    public static Instrument Floor(double start, double maturity, double frequency, double strike) =>
        Strip(floor: true, start, maturity, frequency, strike);

    /// <summary>A European option on the swap from expiry to maturity, on a single curve.</summary>
    /// <exception cref="InvalidInputException">The type is unknown, the times are out of order, or a term is out of range.</exception>
    public static Instrument Swaption(SwaptionType type, double expiry, double maturity, double frequency, double strike)
    {
        Require.Finite(strike);
        var leg = FixedLeg(Periods(Require.Years(expiry), maturity, frequency, "expiry"), strike);
        return new(Option(Require.Named(type) == SwaptionType.Receiver, expiry, 1, leg))
        {
            Terms = new(RateContract.Swaption, RateTerms.SignOf(type), expiry, maturity, frequency, strike),
        };
    }

    /// <summary>
    /// A swap on a single curve. The payer gets length·(L − strike) at the end of each period, with L fixed at its start.
    /// </summary>
    /// <exception cref="InvalidInputException">The type is unknown, the times are out of order, or a term is out of range.</exception>
    public static Instrument Swap(SwaptionType type, double start, double maturity, double frequency, double strike)
    {
        double sign = RateTerms.SignOf(type);
        Require.Finite(strike);

        // The floating leg is worth 1 at the start less 1 at the end.
        var fixedLeg = FixedLeg(Periods(Require.Years(start), maturity, frequency, "start"), strike)
            .Select(flow => new Claim(flow.Maturity, -sign * flow.Amount, []));
        return new([new(start, sign, []), .. fixedLeg]) { Terms = new(RateContract.Swap, sign, start, maturity, frequency, strike) };
    }

    /// <summary>A European option on the asset of a <c>Gbm</c> model.</summary>
    /// <exception cref="InvalidInputException">The type is unknown, the strike is negative, or the expiry is out of range.</exception>
    public static Instrument European(OptionType type, double expiry, double strike)
    {
        double sign = SignOf(type);
        return new(new Claim(Require.Years(expiry), -sign * Require.NonNegative(strike), [], IsOption: true, Spot: sign));
    }

    /// <summary>A payoff of your own, paid at expiry. It sees the short rate and the zero bonds of these maturities.</summary>
    /// <exception cref="InvalidInputException">A time is out of range, or a bond does not mature after expiry.</exception>
    /// <exception cref="ArgumentNullException">The list or the payoff is null.</exception>
    public static Instrument Custom<TPayoff>(double expiry, IReadOnlyList<double> bondMaturities, TPayoff payoff)
        where TPayoff : IPayoff
    {
        Require.NotNull(payoff);
        Require.Within(Require.NotNull(bondMaturities).Count, 0, Limits.CashFlows, "The number of bonds");
        CashFlow[] bonds = [.. bondMaturities.Select(maturity => new CashFlow(After(expiry, maturity, "expiry"), 1))];
        return new(new Claim(Require.Years(expiry), 0, bonds) { Custom = new CustomPayoff<TPayoff>(payoff) });
    }

    /// <summary>The same instrument in another size. Prices and tolerances stay per unit.</summary>
    /// <exception cref="InvalidInputException">The notional is not finite, or beyond 1e18 in size.</exception>
    public Instrument WithNotional(double notional) =>
        new(Product) { Terms = Terms, DatedCommitment = DatedCommitment, Notional = Require.Notional(notional) };

    private static Instrument Optionlet(bool floor, double expiry, double maturity, double strike) =>
        new(RateOption(floor, OnePeriod(expiry, maturity, "expiry"), strike))
        {
            Terms = new(RateContract.Strip, floor ? -1 : 1, expiry, maturity, Frequency: null, strike),
        };

    private static Instrument Strip(bool floor, double start, double maturity, double frequency, double strike) =>
        new([
            .. Periods(Require.Years(start), maturity, frequency, "start")
                .Select(period => RateOption(floor, period, strike)),
        ])
        {
            Terms = new(RateContract.Strip, floor ? -1 : 1, start, maturity, frequency, strike),
        };

    /// <summary>A caplet is a put, struck at 1, on 1 + strike·period paid at maturity.</summary>
    private static Claim RateOption(bool floor, Period period, double strike) =>
        Option(floor, period.Start, 1, [new(period.End, 1 + Require.Finite(strike) * period.Length)]);

    private static Claim Option(bool call, double expiry, double strike, CashFlow[] flows) =>
        new(expiry, call ? -strike : strike, CashFlow.Scaled(flows, call ? 1 : -1), IsOption: true);

    /// <summary>With 1 added to the last payment.</summary>
    private static CashFlow[] FixedLeg(Period[] periods, double rate) =>
        Array.ConvertAll(periods, period => new CashFlow(period.End, rate * period.Length + (period == periods[^1] ? 1 : 0)));

    private static CashFlow[] BondFlows(double start, double maturity, double coupon, double frequency, string startName)
    {
        if (Require.Finite(coupon) == 0)
            return [new(After(start, maturity, startName), 1)];
        CashFlow FlowOf(Period period) => new(period.End, coupon / frequency + (period.End == maturity ? 1 : 0));
        return Array.ConvertAll(Periods(start, maturity, frequency, startName), FlowOf);
    }

    internal static Period[] Periods(double start, double maturity, double frequency, string startName)
    {
        double years = After(start, maturity, startName) - start;
        double periods = Math.Max(1, Math.Ceiling(years * Require.Positive(frequency) - ShortestStub));
        int count = (int)Require.Within(periods, 1, Limits.CashFlows, "The number of payments");
        Period At(int i) => new(i == 0 ? start : maturity - (count - i) / frequency, maturity - (count - 1 - i) / frequency);
        return [.. Enumerable.Range(0, count).Select(At)];
    }

    private static Period OnePeriod(double start, double maturity, string startName) =>
        new(Require.Years(start, startName), After(start, maturity, startName));

    private static double SignOf(OptionType type) => Require.Named(type) == OptionType.Call ? 1 : -1;

    private static double After(double start, double maturity, string startName) =>
        Require.Years(maturity) > start
            ? maturity
            : throw new InvalidInputException(
                Invariant($"maturity must be after {startName} ({start}), but is {maturity}. It is the date of the last payment, not a length.")
            );
}

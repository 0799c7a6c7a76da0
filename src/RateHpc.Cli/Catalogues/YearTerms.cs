namespace RateHpc.Cli;

/// <summary>The keys of an instrument that has no index, as years.</summary>
internal sealed class YearTerms(Specification terms, MarketInputs inputs)
{
    private const double DaysInYear = 365.25;

    /// <summary>Months differ in length, so whole periods may miss their share of a year by this many days.</summary>
    private const double Unevenness = 4;

    public double Start => Time(terms.Has("expiry") ? "expiry" : "start");

    public double Maturity => Time("maturity");

    /// <summary>
    /// Payments in a year of 365 days. Between dates a calendar year has leap days too, which would otherwise leave a first period of a day
    /// or two: so whole periods are stretched to fill the time.
    /// </summary>
    public double Frequency
    {
        get
        {
            double frequency = terms["frequency"];
            if (!HasDates || !(frequency > 0) || Maturity <= Start)
                return frequency;
            double days = 365 * (Maturity - Start);
            double periods = Math.Round(days / DaysInYear * frequency);
            bool areWhole = periods > 0 && Math.Abs(days - periods / frequency * DaysInYear) <= Unevenness;
            return areWhole ? periods / (Maturity - Start) : frequency * 365 / DaysInYear;
        }
    }

    /// <summary>At <see cref="Frequency"/>, so that each payment stays the coupon over the frequency as given.</summary>
    public double Coupon => HasDates && terms["frequency"] > 0 ? terms["coupon"] * Frequency / terms["frequency"] : terms["coupon"];

    private bool HasDates =>
        Array.Exists(["start", "expiry", "maturity"], key => terms.Has(key) && MarketInputs.IsDateOrTenor(terms.Text(key)));

    /// <summary>The instrument at its strike, which may be the forward.</summary>
    public Instrument AtStrike(Func<double, Instrument> create)
    {
        if (!terms.IsAtTheMoney("strike"))
            return create(terms["strike"]);
        return inputs.HasCurve
            ? create(SwapLegs.InYears(create(0).Terms!, inputs.Curve).StrikeOr(null))
            : throw new InvalidInputException("strike=atm is the forward of a curve. Give --curve or --quotes, or a number.");
    }

    private double Time(string key) => inputs.YearsOf(key, terms.Text(key));
}

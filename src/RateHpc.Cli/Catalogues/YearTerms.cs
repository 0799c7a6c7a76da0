namespace RateHpc.Cli;

/// <summary>The keys of an instrument that has no index, as years.</summary>
internal sealed class YearTerms(Specification terms, MarketInputs inputs)
{
    private const double DaysInYear = 365.25;

    /// <summary>Months differ in length, so whole periods may miss their share of a year by this many days.</summary>
    private const double Unevenness = 4;

    /// <summary>Today, for an instrument that has neither key.</summary>
    public double Start => Array.Find(["expiry", "start"], terms.Has) is { } key ? Time(key) : 0;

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

    public double Tenor => Tenors(count: 1)[0];

    public double StrikeOnOnePeriod => Strike(() => Instrument.Caplet(Start, Maturity, strike: 0));

    public double StrikeOnAllPeriods => Strike(() => Instrument.Cap(Start, Maturity, Frequency, strike: 0));

    public double StrikeOnSwapRate => Strike(() => Instrument.Cap(Start, Start + Tenor, terms["index-frequency"], strike: 0));

    private bool HasDates =>
        Array.Exists(["start", "expiry", "maturity"], key => terms.Has(key) && MarketInputs.IsDateOrTenor(terms.Text(key)));

    /// <summary>Every such instrument takes a notional. The inputs are null where only the keys are wanted.</summary>
    public static Entry<Holding> EntryOf(string name, string keys, Func<Specification, YearTerms, Instrument> create, MarketInputs? inputs)
    {
        Holding Hold(Specification terms)
        {
            var instrument = create(terms, new(terms, inputs!));
            return new(terms.Optional("notional") is { } notional ? instrument.WithNotional(notional) : instrument, terms.Optional("vol"));
        }
        return new(name, $"{keys},notional?", Hold) { KeysOfTwin = DatedCatalogue.MarksOf(name) };
    }

    /// <summary>The instrument at its strike, which may be the forward.</summary>
    public Instrument AtStrike(Func<double, Instrument> create) => create(Strike(underlying: () => create(0)));

    /// <summary>Lengths of time, so that 6M is half a year whatever the date.</summary>
    public double[] Tenors(int count)
    {
        double YearsOf(string text) =>
            CommandFlags.ParseNumber(text)
            ?? MarketTenor.From(text)?.RoughYears
            ?? throw new InvalidInputException($"tenor must be years, or a length such as 6M, but is '{terms.Text("tenor")}'.");
        double[] tenors = Array.ConvertAll(terms.Text("tenor").Split('/'), YearsOf);
        string wanted = count == 1 ? "one length, such as 0.25 or 3M" : $"{count} lengths, written a/b";
        return tenors.Length == count ? tenors : throw new InvalidInputException($"tenor needs {wanted}, but is '{terms.Text("tenor")}'.");
    }

    /// <summary>The strike as given, or at the money the par rate of another instrument.</summary>
    private double Strike(Func<Instrument> underlying)
    {
        if (!terms.IsAtTheMoney("strike"))
            return terms["strike"];
        return inputs.HasCurve
            ? SwapLegs.InYears(underlying().Terms!, inputs.Curve).StrikeOr(null)
            : throw new InvalidInputException("strike=atm is the forward of a curve. Give --curve or --quotes, or a number.");
    }

    private double Time(string key) => inputs.YearsOf(key, terms.Text(key));
}

namespace RateHpc.Cli;

/// <summary>What --curve, --quotes and --date give a command: a curve, and with a date a whole market.</summary>
internal sealed class MarketInputs
{
    private readonly Context _context;
    private readonly CommandFlags _flags;

    public MarketInputs(Context context)
    {
        _context = context;
        _flags = context.Flags;
        bool datesSampleCurve = Samples.AreMeant(_flags.Text("curve")) && (_flags.Has("vols") || Samples.AreMeant(_flags.Text("portfolio")));
        Date = _flags.Date("date") ?? (Samples.AreMeant(_flags.Text("quotes")) || datesSampleCurve ? Samples.Date : null);
        CheckFlags();
    }

    public DateOnly? Date { get; }

    public bool HasCurve => _flags.Has("curve") || _flags.Has("quotes");

    /// <summary>The one that models drive.</summary>
    public Curve Curve => field ??= Date is null ? CurveCatalogue.Read(_context) : Market.DiscountCurve;

    public Market Market => field ??= ReadMarket();

    /// <summary>Those of --vols.</summary>
    public IReadOnlyList<VolQuote> Vols => field ??= MarketFlags.Read(_context, LayoutFlags.Vols, MarketFile.ReadVols);

    /// <summary>Null until <see cref="Calibrate"/> is called.</summary>
    public VolCalibration? Calibration { get; private set; }

    /// <summary>Calibrates the model that --model names without keys.</summary>
    public VolCalibration Calibrate()
    {
        if (_flags.Text("model") is { } model && !Specification.IsBare(model))
            throw new InvalidInputException(
                "--vols fits the parameters, so give a bare --model hull-white or g2, or no --vols. "
                    + "--kappa holds Hull-White's mean reversion."
            );
        var options = new VolOptions
        {
            Model = InvalidInputException.Within("With --vols", () => _flags.Choice<VolModel>("model")) ?? default,
            Kappa = _flags.Number("kappa"),
            Piecewise = _flags.Has("piecewise"),
        };
        var calibration = VolCalibrator.Run(Market, Vols, options);
        _context.Record["model"] = calibration.Specification;
        _context.Tell(calibration.Notices);
        Calibration = calibration;
        return calibration;
    }

    /// <summary>Years from a number, or with a valuation date from an ISO date or a tenor.</summary>
    public double YearsOf(string name, string text)
    {
        if (CommandFlags.ParseNumber(text) is { } years)
            return years;
        if (!IsDateOrTenor(text))
            throw new InvalidInputException($"{name} must be a finite number of years, a date or a tenor, but is '{text}'.");
        var today =
            Date ?? throw new InvalidInputException($"{name} must be a finite number of years, but is '{text}'. {NeedsDate("That")}");
        var day = CommandFlags.ParseDate(text) ?? After(today, MarketTenor.Parse(text));
        return day >= today
            ? Days.YearsBetween(today, day)
            : throw new InvalidInputException($"{name} is {day:O}, which is before the valuation date, {today:O}.");
    }

    public static bool IsDateOrTenor(string text) =>
        CommandFlags.ParseNumber(text) is null && (CommandFlags.ParseDate(text) is not null || MarketTenor.From(text) is not null);

    private static string NeedsDate(string subject) => $"{subject} needs a market: give --date, with --quotes or --curve.";

    /// <summary>Business days are those of a market's first curve. A single curve has no calendar.</summary>
    private DateOnly After(DateOnly today, MarketTenor tenor) =>
        tenor.Unit == TenorUnit.BusinessDays && _flags.Has("quotes")
            ? Market.Conventions.Index(Market.Curves.Keys.First()).Calendar.AddBusinessDays(today, tenor.Count)
            : Days.After(today, tenor);

    private void CheckFlags()
    {
        if (_flags.Has("quotes"))
            _flags.RefuseAny(["curve", "curve-"], "cannot be combined with --quotes, which gives the curves. Leave one out.");
        else
            _flags.RefuseAny(["discount", "quotes-"], "is for a market of quotes. Give --quotes, or leave it out.");
        if (!_flags.Has("fixings"))
            _flags.RefuseAny(["fixings-"], "is for a file of fixings. Give --fixings, or leave it out.");
        if (!_flags.Has("vols"))
            _flags.RefuseAny(["vols-", "kappa", "piecewise"], "is for a calibration. Give --vols, or leave it out.");
        else if (!HasCurve)
            throw new InvalidInputException(NeedsDate("--vols"));
        if (Date is null)
            _flags.RefuseAny(["quotes", "fixings", "conventions", "vols"], "needs the valuation date: give --date.");
        else if (!HasCurve)
            throw new InvalidInputException("--date is the date of a curve. Give --quotes or --curve, or leave it out.");
        else
            _context.Record["date"] = $"{Days.Checked(Date.Value, "--date"):O}";
    }

    private Market ReadMarket()
    {
        var date = Date ?? throw new InvalidInputException(NeedsDate("It"));
        var conventions = ReadConventions();
        var options = new MarketOptions
        {
            Fixings = _flags.Has("fixings") ? MarketFlags.Read(_context, LayoutFlags.Fixings, MarketFile.ReadFixings) : null,
            Discount = _flags.Given("discount"),
        };
        if (!_flags.Has("quotes"))
            return new(date, CurveCatalogue.Read(_context), conventions, options);
        var market = Bootstrapper.Run(date, MarketFlags.Read(_context, LayoutFlags.Quotes, MarketFile.ReadQuotes), conventions, options);
        _context.Record["discount"] = options.Discount;
        _context.Tell(market.Notices);
        return market;
    }

    private MarketConventions ReadConventions()
    {
        if (_flags.Text("conventions") is not { } path)
            return ConventionsFile.BuiltIn;
        _context.Record["conventions"] = Path.GetFileName(path);
        return ConventionsFile.Read(_context.Input(path));
    }
}

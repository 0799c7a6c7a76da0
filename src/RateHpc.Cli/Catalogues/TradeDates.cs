namespace RateHpc.Cli;

/// <summary>
/// A dated trade's keys as days. As in years, every time counts from now: an expiry from today, and a start or a maturity from spot.
/// </summary>
internal sealed class TradeDates
{
    /// <summary>In days, from a month's last business day to the next month.</summary>
    private const int LongestWeekend = 5;

    private readonly Context _context;
    private readonly Specification _terms;
    private readonly Market _market;

    public TradeDates(Context context, Specification terms)
    {
        _context = context;
        _terms = terms;
        _market = context.Inputs.Market;
        if (_market.HasOneCurveForAll && terms.Has("index"))
            context.Note("The one curve projects every index and discounts every flow.");
    }

    public StubRule Stub => _terms.Has("stub") ? _terms.Word<StubRule>("stub") : StubRule.ShortFirst;

    private RateIndex Index => _market.Conventions.Index(_terms.Text("index"));

    private DateOnly Today => _market.Date;

    private DateOnly Spot => Index.Spot(Today);

    public SwapDates OfSwap() => From(_terms.Has("start") ? Start() : Spot);

    /// <summary>Like a quoted cap, it leaves out the period that is fixed today.</summary>
    public SwapDates OfCap() => From(_terms.Has("start") ? Start() : Index.Running(Spot, MarketTenor.OfMonths(Index.Floating.Months)).End);

    /// <summary>An expiry and a maturity in months give the swaption that is quoted for their difference.</summary>
    public (DateOnly Expiry, SwapDates Dates) OfSwaption()
    {
        if (!_terms.Has("expiry") && !_terms.Has("start"))
            throw new InvalidInputException("It needs an expiry, or the start of its swap.");
        if (!_terms.Has("expiry"))
            return (Index.FixingFor(Index.Calendar.Adjust(Start())), From(Start()));
        var expiry = TenorOf("expiry") is { } tenor ? Index.Expiry(Today, tenor) : DayOf("expiry");
        if (_terms.Has("start"))
            return (expiry, From(Start()));
        var start = Index.Spot(expiry);
        bool areMonths = TenorOf("expiry") is { Unit: TenorUnit.Months } && TenorOf("maturity") is { Unit: TenorUnit.Months };
        int months = areMonths ? TenorOf("maturity")!.Value.Count - TenorOf("expiry")!.Value.Count : 0;
        return (expiry, months > 0 ? Settled(Index.Running(start, MarketTenor.OfMonths(months))) : From(start));
    }

    /// <summary>One that matures in a tenor is issued today.</summary>
    public (DateOnly? Start, DateOnly Maturity) OfBond()
    {
        DateOnly? issued = TenorOf("maturity") is null ? null : Today;
        var start = _terms.Has("start") ? FromToday("start") : issued;
        CheckEnds(start, FromToday("maturity"));
        return (start, FromToday("maturity"));
    }

    /// <summary>A day of a bond, whose tenors count from today.</summary>
    public DateOnly FromToday(string key) => TenorOf(key) is { } tenor ? Days.After(Today, tenor) : DayOf(key);

    /// <summary>As for a quote, business days count from today.</summary>
    private DateOnly Start() =>
        TenorOf("start") switch
        {
            { Unit: TenorUnit.BusinessDays } days => Index.Calendar.AddBusinessDays(Today, days.Count),
            { } tenor => Index.Running(Spot, tenor).End,
            null => DayOf("start"),
        };

    private SwapDates From(DateOnly start) =>
        Settled(
            TenorOf("maturity") is { } tenor ? Index.Running(Spot, tenor) with { Start = start } : new(start, DayOf("maturity"), false)
        );

    /// <summary>With the keys eom and stub, and a word about a maturity that could be taken for a length.</summary>
    private SwapDates Settled(SwapDates dates)
    {
        const string FromNow = "A maturity in years or as a tenor counts from now, and is not the length from the start or the expiry.";
        bool couldBeLength = TenorOf("maturity") is not null && (_terms.Has("start") || _terms.Has("expiry"));
        if (couldBeLength && dates.End <= dates.Start)
            throw new InvalidInputException($"It would end on {dates.End:O}, but starts on {dates.Start:O}. {FromNow}");
        bool isUsersOwn = _context.Flags.Has("instrument") || !Samples.AreMeant(_context.Flags.Text("portfolio"));
        if (couldBeLength && isUsersOwn)
            _context.Note(FromNow);
        CheckEnds(dates.Start, dates.End);
        return dates with { EndOfMonth = _terms.Truth("eom") ?? dates.EndOfMonth, Stub = Stub };
    }

    private void CheckEnds(DateOnly? start, DateOnly end)
    {
        if (end <= Today)
            _context.Note($"A {_terms.Name} ended on {end:O}, so at most its last payment is left.");
        CheckMonthEnd(start, end);
    }

    /// <summary>Some systems set the rule on every trade, and apply it only where the dates run from a month's end.</summary>
    private void CheckMonthEnd(DateOnly? start, DateOnly end)
    {
        const string Doubt =
            "eom=true moves the dates of a trade that runs from mid-month to months' ends. If that is not meant, leave it out.";
        var anchor = Stub is StubRule.ShortLast or StubRule.LongLast ? start ?? end : end;
        if (_terms.Truth("eom") == true && anchor.AddDays(LongestWeekend).Month == anchor.Month)
            _context.Tell(Notice.Warning(NoticeKind.DoubtfulData, Doubt));
    }

    /// <summary>Years that are whole months are that tenor.</summary>
    private MarketTenor? TenorOf(string key)
    {
        if (CommandFlags.ParseNumber(_terms.Text(key)) is not { } years)
            return MarketTenor.From(_terms.Text(key));
        double months = 12 * Require.Years(years, key);
        return Math.Abs(months - Math.Round(months)) < 1e-9 ? MarketTenor.OfMonths((int)Math.Round(months)) : null;
    }

    private DateOnly DayOf(string key) =>
        Days.Checked(CommandFlags.ParseDate(_terms.Text(key)) ?? Days.After(Today, _context.Inputs.YearsOf(key, _terms.Text(key))), key);
}

namespace RateHpc;

/// <summary>A quoted vol on a market: its options, and the one normal vol that prices them as the quote does.</summary>
internal sealed class QuotedOption
{
    /// <summary>A lognormal vol outside these is in percent, or is a normal one.</summary>
    private const double LeastLognormalVol = 0.02;

    private const double LargestLognormalVol = 10;

    private const double LeastVol = 1e-9;
    private const double LargestVol = 10;

    private QuotedOption(VolQuote quote, RateIndex index, Market market)
    {
        Quote = quote;
        Index = index;
        if (quote.Strike is { } strike)
            Require.Rate(strike);
        Trade trade =
            Require.Named(quote.Instrument) == VolInstrument.Swaption
                ? SwaptionOf(quote, index, market.Date)
                : CapOf(quote, index, market.Date);
        Options = ((OptionDeal)trade.DealIn(market)).Options;
        if (Expiry == 0)
            throw new InvalidInputException("It expires today, so it has no vol. Delete it.");
        Vol = Require.Named(quote.Type) == VolType.Normal ? CheckedNormal(quote.Vol) : FromLognormal(quote.Vol);
        if (!(Options.Sum(option => option.TimeValue(Vol)) > 1e-200))
            throw new InvalidInputException("Its strike is so far from the forward that it has no time value. Check the strike's units.");
    }

    public VolQuote Quote { get; }

    public RateIndex Index { get; }

    /// <summary>One for a swaption, and one for each caplet.</summary>
    public SwapOption[] Options { get; }

    public double Vol { get; }

    /// <summary>Of its last option, in years.</summary>
    public double Expiry => Options[^1].Expiry;

    public double Strike => Options[0].Strike;

    /// <summary>The slope of <see cref="Vol"/> in the vol that is quoted.</summary>
    public double VolPerQuoted
    {
        get
        {
            const double Bump = 1e-4;
            if (Quote.Type == VolType.Normal)
                return 1;
            double NormalAt(double factor) => ImpliedVol(LognormalValue(factor * Quote.Vol));
            return (NormalAt(1 + Bump) - NormalAt(1 - Bump)) / (2 * Bump * Quote.Vol);
        }
    }

    /// <summary>Refusals name the quote. The index is that of quotes which name none.</summary>
    public static QuotedOption[] All(IReadOnlyList<VolQuote> quotes, Market market, string? index)
    {
        Require.Within(Require.Items(quotes).Count, 1, Limits.Quotes, "The number of vols");
        var usual = new Lazy<RateIndex>(() => index is null ? UsualIndex(market) : market.Conventions.Index(index));
        var seen = new Dictionary<(string, string), VolQuote>();
        QuotedOption Of(VolQuote quote)
        {
            var option = new QuotedOption(quote, quote.Index is null ? usual.Value : market.Conventions.Index(quote.Index), market);
            var key = (option.Index.Name, quote.Label);
            return seen.TryAdd(key, quote)
                ? option
                : throw new InvalidInputException($"It is also quoted by {seen[key].Called}. Keep one.");
        }
        return [.. quotes.Select(quote => InvalidInputException.Within(quote.Called, () => Of(quote)))];
    }

    /// <summary>The same quote on other curves. A strike at the money moves with them.</summary>
    public QuotedOption In(Market market) => new(Quote, Index, market);

    /// <summary>The flat normal vol at which its options have this time value together.</summary>
    public double ImpliedVol(double timeValue) => ImpliedVol(timeValue, guess: Vol);

    private static RateIndex UsualIndex(Market market)
    {
        if (market.HasOneCurveForAll)
            return market.Conventions.Indices.FirstOrDefault(index => index.HasVols) ?? throw Unclear();
        RateIndex[] candidates = [.. market.Curves.Keys.Select(market.Conventions.Index).Where(index => index.Kind != IndexKind.Bond)];
        Predicate<RateIndex>[] preferences =
        [
            index => market.Discounting(index) == market.DiscountCurve,
            index => index.HasVols,
            index => index.Kind == IndexKind.Term,
        ];
        foreach (var prefers in preferences)
            candidates = Array.FindAll(candidates, prefers) is { Length: > 0 } preferred ? preferred : candidates;
        return candidates is [var only] ? only : throw Unclear();
    }

    private static InvalidInputException Unclear() => new("Its index is unclear. Give the vols a column index, such as euribor-6m.");

    private static DatedSwaption SwaptionOf(VolQuote quote, RateIndex index, DateOnly today)
    {
        var expiry = index.Expiry(today, quote.Expiry ?? throw new InvalidInputException("A swaption needs an expiry, such as 5Y."));
        var dates = index.Running(index.Spot(expiry), quote.Tenor);
        return new()
        {
            Index = index.Name,
            Type = SwaptionType.Payer,
            Expiry = expiry,
            Start = dates.Start,
            Maturity = dates.End,
            EndOfMonth = dates.EndOfMonth,
            Strike = quote.Strike,
        };
    }

    /// <summary>The first period is fixed today, so it is left out.</summary>
    private static DatedCap CapOf(VolQuote quote, RateIndex index, DateOnly today)
    {
        if (quote.Expiry is not null)
            throw new InvalidInputException("A quoted cap runs from spot, so it has no expiry. Leave that empty.");
        var dates = index.Running(index.Spot(today), quote.Tenor);
        var start = Days.Rolled(dates.Start, index.Floating.Months, dates.EndOfMonth);
        if (dates.End <= start && index.Kind == IndexKind.Term)
            throw new InvalidInputException("A quoted cap leaves out its first period, so nothing is left of this one. Delete it.");
        return new()
        {
            Index = index.Name,
            Start = start,
            Maturity = dates.End,
            EndOfMonth = dates.EndOfMonth,
            Strike = quote.Strike,
        };
    }

    private static double CheckedNormal(double vol) =>
        vol is > 0 and <= Valuer.LargestNormalVol
            ? vol
            : throw new InvalidInputException(
                Invariant($"A normal vol must be a decimal above 0 and up to {Valuer.LargestNormalVol} (90 bp is 0.009), but is {vol}. ")
                    + "If the vols are in other units, head their column vol (bp) or vol (%). "
                    + "If they are Black's, set vol_type to lognormal."
            );

    private double FromLognormal(double vol)
    {
        if (vol is not (>= LeastLognormalVol and <= LargestLognormalVol))
            throw new InvalidInputException(
                Invariant(
                    $"A lognormal vol must be a decimal from {LeastLognormalVol} to {LargestLognormalVol} (30% is 0.3), but is {vol}. "
                ) + "If the vols are in percent, head their column vol (%). If they are Bachelier's, set vol_type to normal."
            );
        double lowest = Options.Min(option => option.Forward);
        if (lowest <= 0 || Strike <= 0)
            throw new InvalidInputException(
                Invariant($"A lognormal vol needs a forward and a strike above zero, but they are {lowest:G4} and {Strike:G4}. ")
                    + "Quote a normal vol, or delete it."
            );
        return ImpliedVol(LognormalValue(vol), guess: vol * Math.Sqrt(lowest * Strike));
    }

    private double LognormalValue(double vol) =>
        Options.Sum(one => one.Legs.Annuity * VolFormulas.LogNormal(one.Forward, Strike, vol * Math.Sqrt(one.Expiry)));

    /// <summary>The log of a time value is nearly straight in the log of the vol, and at the money exactly so.</summary>
    private double ImpliedVol(double timeValue, double guess)
    {
        if (!(timeValue > 0))
            return double.IsNaN(timeValue) ? double.NaN : 0;
        if (Options is [var only] && only.Forward == Strike)
            return timeValue / only.TimeValue(vol: 1);
        double Excess(double logVol) => Scalar.Log(Options.Sum(option => option.TimeValue(Scalar.Exp(logVol))) / timeValue);
        double start = Scalar.Log(guess);
        double low = Scalar.Log(LeastVol);
        double? found = Root.Near(Excess, start, start + 0.01, low, Scalar.Log(LargestVol), tolerance: 1e-11);
        return found is { } logVol ? Scalar.Exp(logVol)
            : Excess(low) > 0 ? 0
            : LargestVol;
    }
}

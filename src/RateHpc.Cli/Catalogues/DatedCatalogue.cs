namespace RateHpc.Cli;

/// <summary>The instruments that have real dates: those that name an index, and bonds with a date or a convention.</summary>
internal static class DatedCatalogue
{
    private const string Schedule = "eom?,stub?,notional?";
    private const string BondTerms = "curve?,start?,maturity,coupon%,frequency=1,daycount=icma,calendar?";

    private static readonly string[] IndexKeys = ["index"];
    private static readonly string[] BondKeys = ["start", "curve", "daycount", "eom", "stub", "calendar", "settlement"];

    private static readonly (string Key, double Size)[] UsualSizes = [("strike", 0.2), ("coupon", 0.2), ("spread", 0.05)];

    /// <summary>The entries, for their names and keys.</summary>
    public static Entry<Holding>[] Listed => Entries(context: null);

    /// <summary>A portfolio's notional is read by itself.</summary>
    public static string[] KeyNames =>
        [.. Listed.SelectMany(entry => entry.Keys).Select(key => key.Name).Where(name => name != "notional")];

    /// <summary>The keys of which any one makes an instrument of this kind a dated one.</summary>
    public static string[] MarksOf(string kind) =>
        kind switch
        {
            "swap" or "swaption" or "cap" or "floor" or "bermudan" => IndexKeys,
            _ => IsBond(kind) ? BondKeys : [],
        };

    public static bool Suits(string text)
    {
        string kind = text.Split(':', 2)[0].Trim().ToLowerInvariant();
        bool isDatedBond = IsBond(kind) && Specification.Peek(text, "maturity") is { } end && MarketInputs.IsDateOrTenor(end);
        return isDatedBond || Array.Exists(MarksOf(kind), key => Specification.Peek(text, key) is not null);
    }

    public static Entry<Holding>[] Entries(Context? context)
    {
        Entry<Holding> Dated(string name, string keys, Func<Specification, TradeDates, Trade> create) =>
            new(name, $"{keys},{Schedule}", p => Hold(context!, p, create));
        return
        [
            Dated("swap", "index,type,start?,maturity,strike%,spread%?,notionals?", Swap),
            Dated("swaption", "index,type,expiry?,start?,maturity,strike%,vol?,notionals?", Swaption),
            Dated("cap", "index,start?,maturity,strike%,vol?", (p, dates) => Cap(p, dates)),
            Dated("floor", "index,start?,maturity,strike%,vol?", (p, dates) => Cap(p, dates) with { IsFloor = true }),
            Dated("bond", $"{BondTerms},settlement=0", (p, dates) => Bond(p, dates) with { SettlementDays = p.Whole("settlement") }),
            Dated("bermudan", "index,type,expiry?,start?,maturity,strike%,notionals?", Bermudan),
            Dated("callable-bond", $"{BondTerms},expiry,strike=1", (p, dates) => Redeemable(p, dates, OptionType.Call)),
            Dated("puttable-bond", $"{BondTerms},expiry,strike=1", (p, dates) => Redeemable(p, dates, OptionType.Put)),
        ];
    }

    private static bool IsBond(string kind) => kind is "bond" or "callable-bond" or "puttable-bond";

    private static Holding Hold(Context context, Specification terms, Func<Specification, TradeDates, Trade> create)
    {
        var trade = create(terms, new(context, terms)) with { Notional = Require.Notional(terms.Optional("notional") ?? 1) };
        foreach (var (key, usual) in UsualSizes.Where(size => terms.Has(size.Key) && !terms.IsAtTheMoney(size.Key)))
        {
            string doubt = $"{key}={terms.Text(key)} is {100 * terms[key]:G4}%. Rates are decimals.";

            // From 50% on, every instrument is warned of.
            if (Math.Abs(terms[key]) > usual && Math.Abs(terms[key]) < 0.5)
                context.Tell(Notice.Warning(NoticeKind.DoubtfulData, doubt));
        }
        return new(InYears: null, Dated: trade);
    }

    private static DatedSwap Swap(Specification p, TradeDates reader)
    {
        var dates = reader.OfSwap();
        return new()
        {
            Index = p.Text("index"),
            Type = p.Word<SwaptionType>("type"),
            Start = dates.Start,
            Maturity = dates.End,
            EndOfMonth = dates.EndOfMonth,
            Stub = dates.Stub,
            Strike = Strike(p),
            Spread = p.Optional("spread") ?? 0,
            Notionals = Notionals(p),
        };
    }

    private static DatedSwaption Swaption(Specification p, TradeDates reader)
    {
        var (expiry, dates) = reader.OfSwaption();
        return new()
        {
            Index = p.Text("index"),
            Type = p.Word<SwaptionType>("type"),
            Expiry = expiry,
            Start = dates.Start,
            Maturity = dates.End,
            EndOfMonth = dates.EndOfMonth,
            Stub = dates.Stub,
            Strike = Strike(p),
            Vol = p.Optional("vol"),
            Notionals = Notionals(p),
        };
    }

    /// <summary>An expiry alone sets the start, as for a swaption. With a start it is the earliest day of exercise.</summary>
    private static DatedBermudan Bermudan(Specification p, TradeDates reader)
    {
        var (expiry, dates) = reader.OfSwaption();
        return new()
        {
            Index = p.Text("index"),
            Type = p.Word<SwaptionType>("type"),
            Expiry = p.Has("expiry") && p.Has("start") ? expiry : null,
            Start = dates.Start,
            Maturity = dates.End,
            EndOfMonth = dates.EndOfMonth,
            Stub = dates.Stub,
            Strike = Strike(p),
            Notionals = Notionals(p),
        };
    }

    private static DatedCap Cap(Specification p, TradeDates reader)
    {
        var dates = reader.OfCap();
        return new()
        {
            Index = p.Text("index"),
            Start = dates.Start,
            Maturity = dates.End,
            EndOfMonth = dates.EndOfMonth,
            Stub = dates.Stub,
            Strike = Strike(p),
            Vol = p.Optional("vol"),
        };
    }

    private static DatedBond Bond(Specification p, TradeDates reader)
    {
        var (start, maturity) = reader.OfBond();
        return new()
        {
            Index = p.Has("curve") ? p.Text("curve") : null,
            Start = start,
            Maturity = maturity,
            EndOfMonth = p.Truth("eom") ?? false,
            Stub = reader.Stub,
            Coupon = p["coupon"],
            Frequency = p.Whole("frequency"),
            DayCount = DayCounts.Parse(p.Text("daycount")),
            Calendar = p.Has("calendar") ? p.Text("calendar") : null,
        };
    }

    private static DatedBond Redeemable(Specification p, TradeDates reader, OptionType type) =>
        Bond(p, reader) with { Redemption = new() { Type = type, Expiry = reader.FromToday("expiry"), Strike = p["strike"] } };

    private static double? Strike(Specification p) => p.IsAtTheMoney("strike") ? null : p["strike"];

    private static double[]? Notionals(Specification p) => p.Has("notionals") ? p.List("notionals") : null;
}

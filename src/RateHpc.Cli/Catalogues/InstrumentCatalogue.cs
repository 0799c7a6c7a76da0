namespace RateHpc.Cli;

/// <summary>An instrument with the text that describes it, and its name in a portfolio.</summary>
internal sealed record Position(string Text, string? Label, Instrument Instrument);

/// <summary>The instruments of --instrument and --portfolio. A new instrument is one line here.</summary>
internal static class InstrumentCatalogue
{
    public static Entry<Instrument>[] Entries { get; } =
    [
        new("zcb", "maturity", p => Instrument.ZeroBond(p["maturity"])),
        new("bond", "maturity,coupon%,frequency=1", p => Instrument.Bond(p["maturity"], p["coupon"], p["frequency"])),
        new("bond-option", "type,expiry,maturity,strike,coupon%=0,frequency=1", p =>
            Instrument.BondOption(p.Word<OptionType>("type"), p["expiry"], p["maturity"], p["strike"], p["coupon"], p["frequency"])
        ),
        new("caplet", "expiry,maturity,strike%", p => Instrument.Caplet(p["expiry"], p["maturity"], p["strike"])),
        new("floorlet", "expiry,maturity,strike%", p => Instrument.Floorlet(p["expiry"], p["maturity"], p["strike"])),
        new("cap", "start,maturity,frequency,strike%", p => Instrument.Cap(p["start"], p["maturity"], p["frequency"], p["strike"])),
        new("floor", "start,maturity,frequency,strike%", p => Instrument.Floor(p["start"], p["maturity"], p["frequency"], p["strike"])),
        new("swaption", "type,expiry,maturity,frequency,strike%", p =>
            Instrument.Swaption(p.Word<SwaptionType>("type"), p["expiry"], p["maturity"], p["frequency"], p["strike"])
        ),
        new("european", "type,expiry,strike", p => Instrument.European(p.Word<OptionType>("type"), p["expiry"], p["strike"])),
    ];

    public static List<Position> Read(Context context)
    {
        var positions = new List<Position>();
        foreach (string text in context.Flags.All("instrument"))
            positions.Add(Parse(context, text, null) with { Text = text });
        context.Record["instrument"] = JsonView.List(context.Flags.All("instrument"));
        if (context.Flags.Text("portfolio") is { } path)
            positions.AddRange(Portfolio(context, path));
        else if (Array.Find(LayoutFlags.Portfolio.Flags, flag => context.Flags.Has(flag.Name)) is { } unused)
            throw new InvalidInputException($"--{unused.Name} is for a portfolio. Give --portfolio FILE, or leave it out.");
        return positions.Count > 0 ? positions : throw context.Flags.Missing("instrument");
    }

    public static Instrument One(Context context) =>
        Read(context) is [var only]
            ? only.Instrument
            : throw new InvalidInputException($"{context.Flags.Command.Name} takes one instrument.");

    private static IEnumerable<Position> Portfolio(Context context, string path)
    {
        context.Record["portfolio"] = Path.GetFileName(path);
        var file = LayoutFlags.Portfolio;
        var layout = file.Read(context.Flags);
        string[] keys = [.. Entries.SelectMany(entry => entry.Keys).Select(key => key.Name)];
        var rows = file.Reading(() => PortfolioFile.Read(context.Input(path), keys, notice => context.Tell(file.Reworded(notice)), layout));
        return rows.Select(row => InvalidInputException.Within(row.Place, () => Parse(context, row.Specification, row.Label)));
    }

    private static Position Parse(Context context, string text, string? label)
    {
        var (terms, entry) = Specification.Parse(text, "instrument", Entries);
        return new(terms.ToString(), label, terms.Create(entry.Create, context));
    }
}

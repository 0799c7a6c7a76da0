namespace RateHpc.Cli;

/// <summary>The instruments of --instrument and --portfolio. A new instrument is one line here.</summary>
internal static class InstrumentCatalogue
{
    /// <summary>The entries in years, for their names and keys.</summary>
    public static Entry<Holding>[] Entries => InYears(inputs: null);

    public static List<Position> Read(Context context)
    {
        var inYears = InYears(context.Inputs);
        var dated = new Lazy<Entry<Holding>[]>(() => DatedCatalogue.Entries(context));
        Position Parse(string text, string? label, string? place)
        {
            var (terms, entry) = Specification.Parse(text, "instrument", DatedCatalogue.Suits(text) ? dated.Value : inYears);
            return new(place is null ? text : terms.ToString(), label, place, terms.Create(entry.Create, context));
        }

        // A fault of the market is none of the first instrument's.
        if (context.Inputs.Date is not null)
            _ = context.Inputs.Market;
        var positions = context.Flags.All("instrument").Select(text => Parse(text, label: null, place: null)).ToList();
        context.Record["instrument"] = JsonView.List(context.Flags.All("instrument"));
        foreach (var row in Portfolio(context))
            positions.Add(InvalidInputException.Within(row.Place, () => Parse(row.Specification, row.Label, row.Place)));
        return positions.Count > 0 ? positions : throw context.Flags.Missing("instrument");
    }

    public static Instrument One(Context context) =>
        Read(context) is [var only]
            ? only.Resolve(context.Inputs)
            : throw new InvalidInputException($"{context.Flags.Command.Name} takes one instrument.");

    private static Entry<Holding>[] InYears(MarketInputs? inputs) => [.. Plain(inputs), .. ExoticCatalogue.Entries(inputs)];

    private static Entry<Holding>[] Plain(MarketInputs? inputs)
    {
        Entry<Holding> Of(string name, string keys, Func<Specification, YearTerms, Instrument> create) =>
            YearTerms.EntryOf(name, keys, create, inputs);
        return
        [
            Of("zcb", "maturity", (_, t) => Instrument.ZeroBond(t.Maturity)),
            Of("bond", "maturity,coupon%,frequency=1", (p, t) => Instrument.Bond(t.Maturity, p["coupon"], p["frequency"])),
            Of("bond-option", "type,expiry,maturity,strike,coupon%=0,frequency=1", (p, t) =>
                Instrument.BondOption(p.Word<OptionType>("type"), t.Start, t.Maturity, p["strike"], t.Coupon, t.Frequency)
            ),
            Of("caplet", "expiry,maturity,strike%,vol?", (_, t) => t.AtStrike(k => Instrument.Caplet(t.Start, t.Maturity, k))),
            Of("floorlet", "expiry,maturity,strike%,vol?", (_, t) => t.AtStrike(k => Instrument.Floorlet(t.Start, t.Maturity, k))),
            Of("cap", "start,maturity,frequency,strike%,vol?", (_, t) =>
                t.AtStrike(k => Instrument.Cap(t.Start, t.Maturity, t.Frequency, k))
            ),
            Of("floor", "start,maturity,frequency,strike%,vol?", (_, t) =>
                t.AtStrike(k => Instrument.Floor(t.Start, t.Maturity, t.Frequency, k))
            ),
            Of("swaption", "type,expiry,maturity,frequency,strike%,vol?", (p, t) =>
                t.AtStrike(k => Instrument.Swaption(p.Word<SwaptionType>("type"), t.Start, t.Maturity, t.Frequency, k))
            ),
            Of("swap", "type,start=0,maturity,frequency,strike%", (p, t) =>
                t.AtStrike(k => Instrument.Swap(p.Word<SwaptionType>("type"), t.Start, t.Maturity, t.Frequency, k))
            ),
            Of("european", "type,expiry,strike", (p, t) => Instrument.European(p.Word<OptionType>("type"), t.Start, p["strike"])),
        ];
    }

    private static string[] NeededKeys(Entry<Holding> entry) => [.. entry.Keys.Where(key => !key.IsOptional).Select(key => key.Name)];

    /// <summary>Without a date, release 1's instruments leave unused the columns of keys that it did not know, as it did.</summary>
    private static List<PortfolioRow> Portfolio(Context context)
    {
        var file = LayoutFlags.Portfolio;
        if (context.Flags.Text("portfolio") is not { } path)
        {
            context.Flags.RefuseAny([file.Prefix], "is for a portfolio. Give --portfolio FILE, or leave it out.");
            return [];
        }
        if (Samples.AreMeant(path) && context.Inputs.Date is null)
            throw new InvalidInputException("The sample portfolio holds euro trades with dates. Give it a market, such as --quotes sample.");
        context.Record["portfolio"] = Path.GetFileName(path);
        var layout = file.Read(context.Flags);
        string[] keys = [.. Plain(inputs: null).SelectMany(NeededKeys)];
        var ownKeys = ExoticCatalogue.Entries(inputs: null).ToDictionary(entry => entry.Name, NeededKeys);
        var dated = context.Inputs.Date is null
            ? null
            : new DatedColumns(DatedCatalogue.KeyNames, context.Flags.Choice<DateOrder>("date-order"));
        string input = context.Input(path, Samples.Portfolio);
        var rows = file.Reading(() => PortfolioFile.Read(input, keys, notice => context.Tell(file.Reworded(notice)), layout, dated, ownKeys));
        return input == path ? rows : rows.ConvertAll(row => row with { Place = row.Place.Replace(input, path, StringComparison.Ordinal) });
    }
}

namespace RateHpc.Cli;

/// <summary>The flags of a market, and of a calibration to its vols.</summary>
internal static class MarketFlags
{
    public static Flag[] Market =>
        [
            new("quotes", "FILE", "Rates to bootstrap, in place of --curve. 'sample' is a made-up euro market."),
            new("date", "DATE", "The valuation date, such as 2026-06-15. It lets keys hold dates and tenors."),
            new("fixings", "FILE", "Past fixings: a table of index, date and rate."),
            new("conventions", "FILE", "TOML that adds indices, calendars or holidays."),
            new("discount", "NAME", "The curve that a model drives (default: the overnight one)."),
            .. Overrides(LayoutFlags.Quotes),
            .. Overrides(LayoutFlags.Fixings),
        ];

    public static Flag[] Vols =>
        FlagTopic.Market.Of([
            new("vols", "FILE", "Swaption or cap vols to calibrate hull-white or g2 to, or 'sample'."),
            new("kappa", "K", "Hull-White's mean reversion, which is then not fitted."),
            Flag.Switch("piecewise", "Give Hull-White one sigma for each expiry (kappa 0.03 by default)."),
            .. Overrides(LayoutFlags.Vols),
        ]);

    /// <summary>Reads one of a market's tables, with its own overrides, and tells what was assumed.</summary>
    public static MarketRows<T> Read<T>(Context context, LayoutFlags file, Func<string, MarketFileOptions, MarketRows<T>> read)
    {
        var flags = context.Flags;
        string name = file.Prefix.TrimEnd('-');
        string path = flags.Text(name)!;
        var options = new MarketFileOptions
        {
            Units = flags.Units(file.Prefix + "units"),
            DateOrder = flags.Choice<DateOrder>("date-order"),
            Layout = file.Read(flags),
        };
        if (Samples.AreMeant(path) && file == LayoutFlags.Fixings)
            throw new InvalidInputException("The sample market has no fixings. Give a table of index, date and rate.");
        string input = context.Input(path, Samples.OfMarket(name));
        var rows = file.Reading(() => read(input, options));
        if (Samples.AreMeant(path))
            context.Note($"The sample {name} are made up.");
        context.Tell(rows.Notices.Select(file.Reworded));
        context.Record[name] = Path.GetFileName(path);
        return rows;
    }

    private static Flag[] Overrides(LayoutFlags file) =>
        FlagTopic.Reading.Of([new(file.Prefix + "units", "UNITS", "percent, decimal or bp."), .. file.Flags]);
}

namespace RateHpc.Data;

/// <summary>The table of vols.</summary>
internal static class VolTable
{
    public static MarketColumn[] Columns { get; } =
    [
        new("instrument", IsRequired: false, "kind", "product"),
        new("expiry", IsRequired: false, "optionexpiry"),
        new("tenor", IsRequired: true, "swaptenor", "term"),
        new("strike", IsRequired: false, "strikerate"),
        new("vol", IsRequired: true, "volatility", "impliedvol", "normalvol"),
        new("vol_type", IsRequired: false, "volatilitytype"),
        new("index", IsRequired: false),
        new("shift", IsRequired: false, "displacement"),
    ];

    public static VolQuote[] Vols(MarketTable table, MarketFileOptions options)
    {
        if (!table.Has("instrument") && !table.Has("expiry"))
            throw new InvalidInputException($"{table.Sheet.Source} needs a column expiry for swaptions, or a column instrument for caps.");
        if (!table.Has("vol_type"))
            table.Sheet.Assume($"{table.Sheet.Source} has no column vol_type, so its vols are taken as normal ones.");
        if (!table.Has("strike"))
            table.Sheet.Assume($"{table.Sheet.Source} has no column strike, so its options are taken as at the money.");
        bool IsShifted(int row) => !table.IsEmpty(row, "shift") && table[row, "shift"] is not { IsNumber: true, Value: 0 };
        const string Shifted = "shifts a lognormal vol, and only unshifted ones are taken. Quote normal vols.";
        table.Refuse(table.Rows, row => IsShifted(row) && !IsNormal(table, row), "shift", _ => Shifted);
        var vols = table.Decimals("vol", table.Rows, options.Units).Values;
        var strikes = Strikes(table);

        // pandas heads its row numbers index.
        bool namesIndex = !Array.TrueForAll(table.Rows, row => table[row, "index"].IsNumber);
        return Array.ConvertAll(
            table.Rows,
            row => new VolQuote
            {
                Instrument = table.Has("instrument") ? table.Word<VolInstrument>(row, "instrument") : VolInstrument.Swaption,
                Expiry = table.IsEmpty(row, "expiry") ? null : table.Tenor(row, "expiry"),
                Tenor = table.Tenor(row, "tenor"),
                Strike = strikes.TryGetValue(row, out double strike) ? strike : null,
                Vol = vols[row],
                Type = IsNormal(table, row) ? VolType.Normal : VolType.Lognormal,
                Index = namesIndex && !table.IsEmpty(row, "index") ? table.Text(row, "index") : null,
                Place = table.Sheet.Place(row),
            }
        );
    }

    private static bool IsNormal(MarketTable table, int row) => !table.Has("vol_type") || TypeOf(table, row) == VolType.Normal;

    private static VolType TypeOf(MarketTable table, int row) =>
        Words.Key(table[row, "vol_type"].Text) switch
        {
            "bachelier" => VolType.Normal,
            "black" => VolType.Lognormal,
            _ => table.Word<VolType>(row, "vol_type"),
        };

    /// <summary>Of the rows that are not at the money. A title's unit is that of the vols.</summary>
    private static Dictionary<int, double> Strikes(MarketTable table)
    {
        const string Remedy = "A strike is absolute and a decimal (3% is 0.03), or atm. If the column is in percent, head it strike (%).";
        int[] rows = Array.FindAll(table.Rows, row => table.Has("strike") && Words.Key(table[row, "strike"].Text) != "atm");
        if (rows.Length == 0)
            return [];
        var (strikes, hasUnit) = table.Decimals("strike", rows, units: null, heedsTitles: false);
        double largest = hasUnit ? 1 : RateTables.LargestUnstated;
        table.Refuse(rows, row => Math.Abs(strikes[row]) > largest, "strike", row => RateTables.TooLarge(strikes[row], Remedy));
        return strikes;
    }
}

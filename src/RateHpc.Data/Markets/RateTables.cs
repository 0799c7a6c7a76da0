namespace RateHpc.Data;

/// <summary>The tables of quotes and of fixings.</summary>
internal static class RateTables
{
    /// <summary>A rate of no stated unit is refused above the first of these, and warned of above the second.</summary>
    public const double LargestUnstated = 0.25;

    private const double Doubtful = 0.15;

    /// <summary>No market has had rates below −1%, so one of no stated unit is also refused below this.</summary>
    private const double LowestUnstated = -0.02;

    private static readonly MarketColumn Rate = new("rate", IsRequired: true, "quote", "value", "mid", "fixing");

    public static MarketColumn[] QuoteColumns { get; } =
    [
        new("curve", IsRequired: true, "index"),
        new("instrument", IsRequired: true, "type", "kind"),
        new("start", IsRequired: false, "startdate", "forwardstart", "effective", "effectivedate"),
        new("tenor", IsRequired: true, "term"),
        Rate,
    ];

    public static MarketColumn[] FixingColumns { get; } =
    [new("index", IsRequired: true, "curve"), new("date", IsRequired: true, "fixingdate"), Rate];

    public static MarketQuote[] Quotes(MarketTable table, MarketFileOptions options)
    {
        var rates = Rates(table, table.Rows, options.Units);
        static bool IsSpot(Cell start) => start is { IsBlank: true, IsError: false } || Words.Key(start.Text) == "spot";
        static bool MayBeDate(Cell start) => !IsSpot(start) && MarketTenor.From(start.Text) is null;
        var dates = table.Dates("start", options.DateOrder, MayBeDate);
        return Array.ConvertAll(
            table.Rows,
            row =>
            {
                var start = table[row, "start"];
                if (MayBeDate(start) && dates[row] is null)
                    throw table.Fault(row, "start", "is no start. Leave it empty for spot, or write 0D, 3M or a date.");
                return new MarketQuote
                {
                    Index = table.Text(row, "curve"),
                    Kind = table.Word<QuoteKind>(row, "instrument"),
                    StartsAfter = MarketTenor.From(start.Text),
                    StartsOn = dates[row],
                    Tenor = table.Tenor(row, "tenor"),
                    Rate = rates[row],
                    Place = table.Sheet.Place(row),
                };
            }
        );
    }

    /// <summary>Publishers list holidays without a rate. A trade that needs such a day says so.</summary>
    public static IndexFixing[] Fixings(MarketTable table, MarketFileOptions options)
    {
        var hasRate = table.Rows.ToLookup(row => !table[row, "rate"].IsBlank);
        if (hasRate[false].Any())
            table.Sheet.LeaveOut(table.Sheet.Lines([.. hasRate[false]]), "no rate");
        int[] rows = [.. hasRate[true]];
        var rates = Rates(table, rows, options.Units);
        var dates = table.Dates("date", options.DateOrder, _ => true);
        return Array.ConvertAll(
            rows,
            row => new IndexFixing
            {
                Index = table.Text(row, "index"),
                Date = dates[row] ?? throw table.Fault(row, "date", "is not a date. Write it as 2024-01-31."),
                Rate = rates[row],
                Place = table.Sheet.Place(row),
            }
        );
    }

    public static string TooLarge(double value, string remedy) => Invariant($"is read as {100 * value:G6}%. {remedy}");

    private static Dictionary<int, double> Rates(MarketTable table, int[] rows, RateUnits? units)
    {
        const string Remedy =
            "Rates are decimals: 3% is 0.03. Correct it, or give the column's unit: head it rate (%) or rate (bp), or give "
            + "options.Units = Percent or options.Units = BasisPoints or options.Units = Decimals.";
        var (rates, hasUnit) = table.Decimals("rate", rows, units);
        bool IsWrong(int row) => hasUnit ? Math.Abs(rates[row]) > 1 : rates[row] is < LowestUnstated or > LargestUnstated;
        string AsRead(int row) => TooLarge(rates[row], Remedy);
        table.Refuse(rows, IsWrong, "rate", AsRead);
        int high = hasUnit ? -1 : rows.FirstOrDefault(row => rates[row] > Doubtful, -1);
        if (high >= 0)
            table.Sheet.Notices.Add(Notice.Warning(NoticeKind.DoubtfulData, table.Fault(high, "rate", AsRead(high)).Message));
        return rates;
    }
}

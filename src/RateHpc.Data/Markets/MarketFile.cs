using System.Collections.ObjectModel;

namespace RateHpc.Data;

/// <summary>What a file of quotes, fixings or vols may leave open.</summary>
public sealed record MarketFileOptions
{
    /// <summary>Of its plain rates or vols, in place of what a header says. With neither they are decimals.</summary>
    public RateUnits? Units { get; init; }

    /// <summary>Needed only where no date settles it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Overrides what the reader would decide about sheets, headers, dates and missing values.</summary>
    public FileLayout? Layout { get; init; }
}

/// <summary>The rows of a file, with what the reader assumed or left out.</summary>
/// <typeparam name="T">A quote, a fixing or a vol.</typeparam>
public sealed class MarketRows<T> : ReadOnlyCollection<T>
{
    internal MarketRows(T[] rows, Notice[] notices)
        : base(rows) => Notices = notices;

    /// <summary>What the reader assumed or left out.</summary>
    public IReadOnlyList<Notice> Notices { get; }
}

/// <summary>Reads a market's tables from CSV, Excel, Parquet or Arrow. Later refusals of a row name its place in the file.</summary>
public static class MarketFile
{
    /// <summary>Reads the columns curve, instrument, start, tenor and rate.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or a row is wrong. The message says where and why.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static MarketRows<MarketQuote> ReadQuotes(string path, MarketFileOptions? options = null) =>
        Read(path, options, "quotes", RateTables.QuoteColumns, RateTables.Quotes);

    /// <summary>Reads the columns index, date and rate.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or a row is wrong. The message says where and why.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static MarketRows<IndexFixing> ReadFixings(string path, MarketFileOptions? options = null) =>
        Read(path, options, "fixings", RateTables.FixingColumns, RateTables.Fixings);

    /// <summary>Reads the columns instrument, expiry, tenor, strike, vol and vol_type, and index if there is one.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or a row is wrong. The message says where and why.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static MarketRows<VolQuote> ReadVols(string path, MarketFileOptions? options = null) =>
        Read(path, options, "vols", VolTable.Columns, VolTable.Vols);

    private static MarketRows<T> Read<T>(
        string path,
        MarketFileOptions? options,
        string kind,
        MarketColumn[] columns,
        Func<MarketTable, MarketFileOptions, T[]> read
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        Require.Named(options.Units ?? default, "options.Units");
        Require.Named(options.DateOrder ?? default, "options.DateOrder");
        return MarketTable.Read(path, options.Layout, kind, columns, table => read(table, options));
    }
}

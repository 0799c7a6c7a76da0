namespace RateHpc.Data;

/// <summary>How a file is laid out, where the reader cannot tell or would guess wrongly. What is left null is told from the content.</summary>
public sealed record FileLayout
{
    /// <summary>The one sheet of a workbook, file of a zip or array of a JSON file to read: its name, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The line or row that names the columns, from 1. The table ends where another starts.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>The column of dates: its header, its number from 1, or its letter.</summary>
    public string? DateColumn { get; init; }

    /// <summary>How dates are written, as <c>dd.MM.yyyy</c> or as <c>%d.%m.%Y</c>.</summary>
    public string? DateFormat { get; init; }

    /// <summary>The zone whose days the instants of a Parquet or Arrow file fall on, such as <c>Asia/Tokyo</c>, <c>+09:00</c> or <c>UTC</c>.</summary>
    public string? TimeZone { get; init; }

    /// <summary>Further marks for a missing value, as text or as numbers.</summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>The encoding of a text file: a name such as <c>windows-1250</c>, or the number of a code page.</summary>
    public string? Encoding { get; init; }

    /// <summary>What stands between the cells of text. A space means any run of spaces.</summary>
    public char? Separator { get; init; }
}

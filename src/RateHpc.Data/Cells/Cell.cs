namespace RateHpc.Data;

internal enum CellKind : byte
{
    Empty,

    /// <summary>A mark for a missing value, such as ND or #N/A.</summary>
    Missing,
    Text,
    Number,

    /// <summary>A number written with a percent sign; the value is what stands before it.</summary>
    Percent,

    /// <summary>A typed or an ISO date; the value is its day number.</summary>
    Date,

    /// <summary>A cell of a column that could not be decoded; the text says why.</summary>
    Unreadable,
}

/// <summary>A cell keeps what the file wrote: as text, or as a spelling that makes that text again. A typed value has neither.</summary>
internal readonly record struct Cell(CellKind Kind, double Value, string? Written, Spelling Spelling = default)
{
    public string Text =>
        Written
        ?? Kind switch
        {
            CellKind.Number => Spelling.Write(Value),
            CellKind.Percent => Spelling.Write(Value) + "%",
            CellKind.Date => $"{DateOnly.FromDayNumber((int)Value):O}",
            _ => "",
        };

    public bool IsNumber => Kind is CellKind.Number or CellKind.Percent;

    public bool IsBlank => Kind is CellKind.Empty or CellKind.Missing;

    /// <summary>Text with a digit may be a mistyped date or number, where words alone are not.</summary>
    public bool HasDigit => Text.Any(char.IsAsciiDigit);

    /// <summary>A spreadsheet's error value, such as #REF! or #N/A.</summary>
    public bool IsError => Written is ['#', >= 'A' and <= 'Z', ..] text && (Kind == CellKind.Missing || text[^1] is '!' or '?');

    /// <summary>Whether the file stores the value itself, and not its text.</summary>
    public bool IsTyped => Written is null && Spelling == default;

    /// <summary>The text, shortened for a message.</summary>
    public string Quoted => Quote(Text);

    public static string Quote(string text) => $"'{Names.Shortened(text, 60).ReplaceLineEndings(" ")}'";

    public static Cell Of(double number) =>
        double.IsNaN(number) ? new(CellKind.Missing, 0, null)
        : double.IsFinite(number) ? new(CellKind.Number, number, null)
        : OfText(Invariant($"{number}"));

    /// <summary>A float stands for its shortest decimal: 3.607f is 3.607, not 3.6070001.</summary>
    public static Cell Of(float number) => float.IsFinite(number) ? Of(NumberText.ToDouble(Invariant($"{number}"))) : Of((double)number);

    /// <summary>A whole or decimal number, which keeps its digits where a double cannot: it may be an id.</summary>
    public static Cell OfDigits(string digits) => Of(NumberText.ToDouble(digits)) with { Written = digits.Length > 15 ? digits : null };

    public static Cell Of(Int128 number) =>
        Int128.Abs(number) < 100_000_000_000_000 ? Of((double)number) : OfDigits(Invariant($"{number}"));

    public static Cell Of(DateOnly date) => new(CellKind.Date, date.DayNumber, null);

    public static Cell OfText(string text) => new(CellKind.Text, 0, text);
}

namespace RateHpc.Data;

/// <summary>The order of the parts of a date written in numbers alone.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>The numbers of a date. Order is null where only the rest of the column can tell it.</summary>
internal readonly record struct WrittenDate(int First, int Second, int Third, DateOrder? Order, bool IsPeriod = false, bool Dotted = false)
{
    /// <summary>Null for a cell that is not shaped like a date. The shape may still name no day, as 31.2.2024 does.</summary>
    public static WrittenDate? Parse(Cell cell)
    {
        if (cell.Kind == CellKind.Date)
            return Of(DateOnly.FromDayNumber((int)cell.Value));
        if (cell is not { Kind: CellKind.Text, Text: { Length: >= 5 and <= 48 } text } || !text.AsSpan().ContainsAnyInRange('0', '9'))
            return null;
        return EraDate.Parse(text) ?? DateText.Parse(text);
    }

    /// <summary>Of text, a typed date or a number.</summary>
    public static WrittenDate? InAnyForm(Cell cell, bool headed) => Parse(cell) ?? FromNumber(cell, headed);

    /// <summary>An Excel serial, yyyymmdd, or where the header says that it is a date, yyyymm, a year, or Unix seconds or milliseconds.</summary>
    public static WrittenDate? FromNumber(Cell cell, bool headed)
    {
        if (cell.Kind != CellKind.Number)
            return null;
        int whole = (int)Math.Clamp(cell.Value, 0, 1e9);

        // Serials run from 1927 to 2099. Smaller numbers are more often something else.
        if (whole is >= 10_000 and <= 73_050)
            return Of(new DateOnly(1899, 12, 30).AddDays(whole));
        if (whole is >= 1800_01_01 and <= 2199_12_31)
            return new(whole / 10_000, whole / 100 % 100, whole % 100, DateOrder.Ymd);
        if (!headed)
            return null;
        if (whole is >= 1800_01 and <= 2199_12)
            return new(whole / 100, whole % 100, 1, DateOrder.Ymd, IsPeriod: true);
        if (whole is >= 1800 and <= 2199 && whole == cell.Value)
            return new(whole, 1, 1, DateOrder.Ymd, IsPeriod: true);

        // Unix times run from 1979 to 2096, so that seconds and milliseconds do not overlap.
        double seconds = cell.Value < 4e9 ? cell.Value : cell.Value / 1000;
        return seconds is >= 3e8 and < 4e9 ? Of(DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(seconds))) : null;
    }

    /// <summary>The day number, or null if there is no such day. Two-digit years run from 1950 to 2049.</summary>
    public int? Day(DateOrder columnOrder)
    {
        var (written, month, day, _, _, _) = YearFirst(columnOrder);
        int year = FullYear(written);
        return year is >= 1000 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;
    }

    public WrittenDate YearFirst(DateOrder columnOrder) =>
        (Order ?? columnOrder) switch
        {
            DateOrder.Dmy => new(Third, Second, First, DateOrder.Ymd),
            DateOrder.Mdy => new(Third, First, Second, DateOrder.Ymd),
            _ => this with { Order = DateOrder.Ymd },
        };

    /// <summary>Shaped like a date, but naming no day.</summary>
    public static WrittenDate NoDay => new(2000, 0, 0, DateOrder.Ymd);

    public static int FullYear(int year) =>
        year switch
        {
            < 50 => 2000 + year,
            < 100 => 1900 + year,
            _ => year,
        };

    public static WrittenDate Of(DateOnly date) => new(date.Year, date.Month, date.Day, DateOrder.Ymd);
}

namespace RateHpc.Data;

/// <summary>What the numbers of a curve are.</summary>
public enum CurveKind
{
    /// <summary>Zero rates.</summary>
    Zero,

    /// <summary>Discount factors.</summary>
    Discount,

    /// <summary>Instantaneous forward rates.</summary>
    Forward,
}

/// <summary>How zero rates are compounded.</summary>
public enum Compounding
{
    /// <summary>P = exp(−zT).</summary>
    Continuous,

    /// <summary>P = (1 + z)^−T.</summary>
    Annual,

    /// <summary>P = (1 + z/2)^−2T.</summary>
    Semiannual,

    /// <summary>P = 1/(1 + zT).</summary>
    Simple,
}

/// <summary>What a maturity counts, where it is a bare number.</summary>
public enum MaturityUnit
{
    /// <summary>Years.</summary>
    Years,

    /// <summary>Twelfths of a year.</summary>
    Months,

    /// <summary>Weeks, of which a year has 52.</summary>
    Weeks,

    /// <summary>Days, of which a year has 365.</summary>
    Days,
}

/// <summary>Which curve to read from a file, and what the file itself may leave open.</summary>
public sealed record CurveFileOptions
{
    /// <summary>
    /// The column, in a table by maturity that has several. In a history that has several curves, a word in the names of one curve's
    /// columns, or a pattern such as <c>SVENY*</c>, in which a bare number that ends a name is its maturity.
    /// </summary>
    public string? Column { get; init; }

    /// <summary>The row, in a history of curves; by default the last. In a table by date, the day from which its dates count.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Overrides what the file states or its values suggest.</summary>
    public RateUnits? Units { get; init; }

    /// <summary>By default what the column's header says, or else zero rates.</summary>
    public CurveKind? Kind { get; init; }

    /// <summary>The compounding of zero rates: by default what the column's header says, or else continuous.</summary>
    public Compounding? Compounding { get; init; }

    /// <summary>Needed only where no date in a history settles it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>Years by name: the only columns to use of a history, or rows of a table whose names are no tenors.</summary>
    public IReadOnlyDictionary<string, double>? Maturities { get; init; }

    /// <summary>The column of a table that holds its maturities or dates: its header, its number from 1, or its letter.</summary>
    public string? MaturityColumn { get; init; }

    /// <summary>What the file's bare maturities count: by default what a header or title says, or else years.</summary>
    public MaturityUnit? MaturityUnit { get; init; }

    /// <summary>Overrides what the reader would decide about sheets, headers, dates and missing values.</summary>
    public FileLayout? Layout { get; init; }
}

/// <summary>Reads an initial curve from a table by maturity, or from one date of a history of curves.</summary>
public static class CurveFile
{
    /// <summary>Reads any format that <see cref="RateFile"/> does. <see cref="Curve.Notices"/> says what was assumed.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is ambiguous. The message says where and why.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static Curve Read(string path, CurveFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        Require.Named(options.Units ?? default, "options.Units");
        Require.Named(options.Kind ?? default, "options.Kind");
        Require.Named(options.Compounding ?? default, "options.Compounding");
        Require.Named(options.DateOrder ?? default, "options.DateOrder");
        Require.Named(options.MaturityUnit ?? default, "options.MaturityUnit");
        return CurvePoints.Read(path, options).ToCurve();
    }
}

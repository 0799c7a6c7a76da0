namespace RateHpc.Data;

/// <summary>How the numbers in a file are written.</summary>
public enum RateUnits
{
    /// <summary>3% is written 3.</summary>
    Percent,

    /// <summary>3% is written 0.03.</summary>
    Decimals,

    /// <summary>3% is written 300.</summary>
    BasisPoints,
}

/// <summary>What to read from a rate file, and what the file itself may leave open.</summary>
public sealed record RateFileOptions
{
    /// <summary>The series, matched without regard to case or spacing, or by tenor. It may be left out where the file holds one.</summary>
    public string? Series { get; init; }

    /// <summary>Overrides what the file states or its values suggest.</summary>
    public RateUnits? Units { get; init; }

    /// <summary>Needed only where no date in the file settles it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The first date to keep.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last date to keep.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Overrides what the reader would decide about sheets, headers, dates and missing values.</summary>
    public FileLayout? Layout { get; init; }
}

/// <summary>Reads rate histories from CSV, JSON, Excel, Parquet and Arrow files, also in gzip or zip, and tells the layout from the content.</summary>
public static class RateFile
{
    /// <summary>Reads one series.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is ambiguous. The message says where and why.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static RateSeries Read(string path, RateFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return InputFile.WithinMemory(path, () => new SeriesCatalogue([path], Checked(options)).One());
    }

    /// <summary>
    /// What the reader decides about a file and on what evidence, as lines for people, whose wording may change between releases. It
    /// covers every series unless the options name one. If the file is refused, the last line says why.
    /// </summary>
    /// <exception cref="InvalidInputException">An option has an impossible value.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static IReadOnlyList<string> Explain(string path, RateFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options = Checked(options);
        var reading = new Reading(options.Layout);
        try
        {
            var catalogue = new SeriesCatalogue([path], options, reading);
            catalogue.Explain(catalogue.Many(options.Series is { } name ? [name] : []));
        }
        catch (InvalidInputException refusal)
        {
            reading.Decisions.Add(new(path, "refused", refusal.Message.TrimEnd('.'), ""));
        }
        return reading.Decisions.ConvertAll(decision => $"{decision.Source}: {decision}");
    }

    private static RateFileOptions Checked(RateFileOptions? options)
    {
        options ??= new();
        Require.Named(options.Units ?? default, "options.Units");
        Require.Named(options.DateOrder ?? default, "options.DateOrder");
        return options;
    }
}

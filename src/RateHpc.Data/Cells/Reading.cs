namespace RateHpc.Data;

/// <summary>One thing that the reader decided about a file or sheet, and why.</summary>
internal sealed record Decision(string Source, string Subject, string Outcome, string Evidence)
{
    /// <summary>The evidence for what the caller decided.</summary>
    public const string Given = "as given";

    public override string ToString() => Evidence.Length == 0 ? $"{Subject}: {Outcome}." : $"{Subject}: {Outcome} ({Evidence}).";
}

/// <summary>One reading of some files: what the caller has said about them, and the account of what was decided and left out.</summary>
internal sealed class Reading
{
    private readonly HashSet<string> _missingTexts = new(StringComparer.OrdinalIgnoreCase);
    private readonly double[] _missingNumbers;
    private readonly bool _hasOptions;

    /// <summary>Of a file for which the caller has no options.</summary>
    public Reading()
        : this(null) => _hasOptions = false;

    public Reading(FileLayout? layout)
    {
        Layout = layout ?? new();
        _hasOptions = true;
        if (Layout.HeaderRow < 1)
            throw new InvalidInputException(Invariant($"Rows count from 1, but options.Layout.HeaderRow is {Layout.HeaderRow}."));
        DatePattern = Layout.DateFormat is { } format ? new(format) : null;
        Cell[] marks = [.. Require.Items(Layout.Missing ?? []).Select(NumberText.Parse)];
        _missingTexts.UnionWith(marks.Select(mark => mark.Text));
        _missingNumbers = [.. marks.Where(mark => mark.IsNumber).Select(mark => mark.Value)];
    }

    public FileLayout Layout { get; }

    public DatePattern? DatePattern { get; }

    public List<Decision> Decisions { get; } = [];

    /// <summary>Of whole files and sheets. A sheet keeps those about its own parts.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>Whether the caller has named it as a mark for a missing value.</summary>
    public bool IsMissing(string text) => _missingTexts.Contains(text);

    public bool IsMissing(double number) => _missingNumbers.Length > 0 && _missingNumbers.Contains(number);

    /// <summary>A sentence about an option, to end a message with. Empty if the caller has no options.</summary>
    public string Remedy(string sentence) => _hasOptions ? " " + sentence : "";
}

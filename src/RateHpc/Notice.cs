namespace RateHpc;

/// <summary>What a <see cref="Notice"/> is about. Later releases may add kinds.</summary>
public enum NoticeKind
{
    /// <summary>A file leaves something open, and the reader has assumed it.</summary>
    Assumption,

    /// <summary>Part of a file is not used, some forecasts are not scored, or a parameter has no row of risk.</summary>
    LeftOut,

    /// <summary>The data look wrong: a long gap, a slipped decimal point, an unlikely size.</summary>
    DoubtfulData,

    /// <summary>The model's parameters let it do something that may surprise, such as touch its floor.</summary>
    ModelParameters,

    /// <summary>The steps leave a bias that nothing has measured. It is a warning where the scheme is known to be far off.</summary>
    UnmeasuredBias,

    /// <summary>The bound on the bias is well above the error bar, or the zero rates of scenarios may be a basis point off.</summary>
    BiasAboveError,

    /// <summary>Too few paths pay, or reach the tail that carries the price, so the price and its error bar may be too low.</summary>
    MissedTail,

    /// <summary>No path pays anything, so the error bar of zero says nothing.</summary>
    NoPathPays,

    /// <summary>On this series the model's band has not held its level, or it has forecast worse than a random walk.</summary>
    PoorTrackRecord,

    /// <summary>The series has no earlier origin at which the forecast could be tested.</summary>
    NoTrackRecord,

    /// <summary>How a result was reached, where the settings do not show it.</summary>
    Method,

    /// <summary>A tolerance will take more than a minute. It goes to <see cref="SimulationOptions.OnLongRun"/> alone.</summary>
    LongRun,

    /// <summary>A fit ended on a bound of its parameters or did not settle, or no parameter can match a quote.</summary>
    OnBound,
}

/// <summary>Something to know about a result before using it.</summary>
public sealed record Notice
{
    private Notice(NoticeKind kind, bool isWarning, string message)
    {
        Kind = kind;
        IsWarning = isWarning;
        Message = message;
    }

    /// <summary>What it is about.</summary>
    public NoticeKind Kind { get; }

    /// <summary>True if the result may be wrong, and false for a note.</summary>
    public bool IsWarning { get; }

    /// <summary>The cause and the remedy, for people. The wording may change between releases.</summary>
    public string Message { get; internal init; }

    /// <summary>The message, after "Warning: " if it is one.</summary>
    public override string ToString() => IsWarning ? $"Warning: {Message}" : Message;

    internal static Notice Note(NoticeKind kind, string message) => new(kind, isWarning: false, message);

    internal static Notice Warning(NoticeKind kind, string message) => new(kind, isWarning: true, message);
}

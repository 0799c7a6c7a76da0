namespace RateHpc;

/// <summary>A parameter, setting or file cannot be used. The message names the cause and the remedy.</summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>A path overflowed, which shorter steps may cure.</summary>
    internal bool IsOverflow { get; init; }
}

namespace RateHpc;

/// <summary>A parameter, setting or file cannot be used. The message names the cause and the remedy.</summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>A path overflowed or took an impossible value, which shorter steps may cure.</summary>
    internal bool IsOverflow { get; init; }

    /// <summary>Says in a refusal which model, row or task it is about.</summary>
    internal static T Within<T>(string place, Func<T> action) => Reworded(message => $"{place}: {message}", action);

    /// <summary>The same for a check.</summary>
    internal static void Within(string place, Action action) =>
        Within(
            place,
            () =>
            {
                action();
                return true;
            }
        );

    internal static T Reworded<T>(Func<string, string> reword, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(reword(error.Message), error);
        }
    }
}

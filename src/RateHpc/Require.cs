namespace RateHpc;

/// <summary>Argument checks. Each returns the value it accepted.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Refusal(name, "a finite number", value);

    public static void FiniteRates(ReadOnlySpan<double> rates)
    {
        foreach (double rate in rates)
            Finite(rate, "Every rate");
    }

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) >= 0 ? value : throw Refusal(name, "zero or more", value);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) > 0 ? value : throw Refusal(name, "above zero", value);

    public static double Within(double value, double low, double high, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= low && value <= high ? value : throw Refusal(name, Invariant($"between {low:#,0.###} and {high:#,0.###}"), value);

    /// <summary>A market's rate or strike, which beyond 100% in size must be in other units.</summary>
    public static double Rate(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Math.Abs(Finite(value, name)) <= 1 ? value : throw Refusal(name, "a decimal between -1 and 1 (3% is 0.03)", value);

    public static double Notional(double notional) =>
        Math.Abs(Finite(notional)) <= Limits.Notional ? notional : throw Refusal(nameof(notional), "at most 1e18 in size", notional);

    /// <summary>A time in years from now.</summary>
    public static double Years(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Within(value, 0, Limits.Years, name);

    /// <summary>The years of a horizon that was given in steps, which a refusal speaks of.</summary>
    public static double StepsAhead(int horizon, double dt)
    {
        if (horizon * dt <= Limits.Years)
            return horizon * dt;
        double most = Math.Floor(Limits.Years / dt);
        throw new InvalidInputException(
            Invariant(
                $"horizon must be at most {most:N0} steps of dt, which reach the limit of {Limits.Years:N0} years, but is {horizon:N0}."
            )
        );
    }

    public static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value ?? throw new ArgumentNullException(name);

    /// <summary>One of the named values, as opposed to a number that was cast.</summary>
    public static T Named<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new InvalidInputException($"{name} must be {string.Join(" or ", Enum.GetNames<T>())}, but is {value}.");

    /// <summary>A list that is not null and holds no null.</summary>
    public static IReadOnlyList<T> Items<T>(IReadOnlyList<T> list, [CallerArgumentExpression(nameof(list))] string name = "")
        where T : class
    {
        ArgumentNullException.ThrowIfNull(list, name);
        return list.Any(item => item is null) ? throw new ArgumentNullException(name, "The list holds a null.") : list;
    }

    /// <summary>The probability inside a band.</summary>
    public static double Level(double level) =>
        level > 0 && level < 1
            ? level
            : throw new InvalidInputException(Invariant($"level must lie strictly between 0 and 1, such as 0.9, but is {level}."));

    private static InvalidInputException Refusal(string name, string rule, double value) =>
        new(Invariant($"{name} must be {rule}, but is {value}."));
}

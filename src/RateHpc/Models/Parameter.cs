namespace RateHpc;

/// <summary>One number of a model, named by its key, with the closed range that it may take. Making one checks the value.</summary>
internal readonly record struct Parameter(string Name, double Value, double Lowest, double Highest)
{
    public static Parameter Free(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        new(name, Require.Finite(value, name), double.NegativeInfinity, double.PositiveInfinity);

    public static Parameter NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        new(name, Require.NonNegative(value, name), 0, double.PositiveInfinity);

    public static Parameter Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        new(name, Require.Positive(value, name), double.Epsilon, double.PositiveInfinity);

    public static Parameter Within(double value, double low, double high, [CallerArgumentExpression(nameof(value))] string name = "") =>
        new(name, Require.Within(value, low, high, name), low, high);

    /// <summary>The values of one key, one per factor: sigma1, sigma2 and so on, or plain sigma for a single factor.</summary>
    public static IEnumerable<Parameter> PerFactor(Parameter[] list) =>
        list.Length == 1 ? list : list.Select((parameter, j) => parameter with { Name = Invariant($"{parameter.Name}{j + 1}") });
}

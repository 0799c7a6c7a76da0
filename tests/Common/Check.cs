namespace RateHpc.Testing;

internal static class Check
{
    /// <summary>Standard errors allowed. Chance exceeds them once in 150,000 times, or once in 11,000 with 31 degrees of freedom.</summary>
    public const double Sigmas = 4.5;

    public static void Near(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual.Value - expected) <= tolerance,
            $"{what} expected {expected}, got {actual}: off by {actual - expected:G3}, allowed {tolerance:G3}"
        );

    public static void Relative(double expected, double? actual, double tolerance, string what = "") =>
        Near(expected, actual, tolerance * Math.Abs(expected), what);

    /// <summary>
    /// Within the sampling error and the tolerance. The estimate's own bound on its bias is a claim to test, so it widens nothing.
    /// </summary>
    public static void Priced(double expected, PriceEstimate estimate, double tolerance = 1e-13, string what = "") =>
        Near(expected, estimate.Price, Sigmas * estimate.StandardError.Value + tolerance, what);

    /// <summary>As many values as expected, each within the tolerance.</summary>
    public static void AllNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance, string what = "")
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (i, (first, second)) in expected.Zip(actual).Index())
            Near(first, second, tolerance, $"{what}[{i}]");
    }

    public static string Refused(Action action, params string[] words)
    {
        string message = Assert.Throws<InvalidInputException>(action).Message;
        foreach (string word in words)
            Assert.Contains(word, message, StringComparison.Ordinal);
        return message;
    }

    /// <summary>A property test on a fixed sequence of seeds.</summary>
    public static void ForAll<T>(CsCheck.Gen<T> generator, int cases, Action<T> property)
    {
        for (uint seed = 0; seed < cases; seed++)
            property(generator.Generate(new CsCheck.PCG(1, seed), null, out _));
    }
}

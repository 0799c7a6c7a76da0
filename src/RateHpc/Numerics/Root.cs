namespace RateHpc;

internal static class Root
{
    private const int MostSecants = 20;

    /// <summary>Where a function changes sign between two points, to the last bit. Bisection, so the path taken is the same on every machine.</summary>
    public static double Between(Func<double, double> f, double low, double high)
    {
        bool positiveAtLow = f(low) > 0;
        for (int i = 0; i < 200; i++)
        {
            double middle = (low + high) / 2;
            if (middle == low || middle == high)
                break;
            if (f(middle) > 0 == positiveAtLow)
                low = middle;
            else
                high = middle;
        }
        return (low + high) / 2;
    }

    /// <summary>
    /// A root of a smooth function, by secants from two first guesses, or by bisection if they leave the range or do not settle. Null if
    /// the function then has one sign at both ends.
    /// </summary>
    public static double? Near(Func<double, double> f, double first, double second, double low, double high, double tolerance)
    {
        double before = f(first);
        for (int i = 0; i < MostSecants && second >= low && second <= high; i++)
        {
            double value = f(second);
            if (!double.IsFinite(value - before))
                break;
            double step = value == 0 ? 0 : value * (second - first) / (value - before);
            first = second;
            before = value;
            second -= step;
            if (Math.Abs(step) <= tolerance)
                return second;
        }
        return f(low) * f(high) <= 0 ? Between(f, low, high) : null;
    }
}

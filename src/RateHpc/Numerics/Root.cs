namespace RateHpc;

internal static class Root
{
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
}

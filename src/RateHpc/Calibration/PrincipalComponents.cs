namespace RateHpc;

/// <summary>Factor volatilities by time to maturity, and the share of all variance that each explains.</summary>
internal sealed record PrincipalComponents(double[] Tenors, double[][] Volatilities, double[] Explained, int Changes)
{
    /// <param name="maturities">Rising maturities.</param>
    /// <param name="curves">One curve per date, oldest first.</param>
    /// <param name="areZeroRates">Zero rates are turned into the forward rates between neighbouring maturities, placed at the midpoints.</param>
    /// <param name="dt">Years between dates.</param>
    /// <param name="factors">How many components to keep.</param>
    public static PrincipalComponents Of(double[] maturities, double[][] curves, bool areZeroRates, double dt, int factors)
    {
        int size = maturities.Length;
        Require.Within(size, 1, 1000, "The number of maturities");
        Require.Within(factors, 1, Math.Min(size, Limits.Factors));
        if (curves.Length < factors + 2)
            throw new InvalidInputException(
                Invariant($"{factors} factors need {factors + 2} complete curves at least, and there are {curves.Length}.")
            );
        double Forward(double[] curve, int i) =>
            areZeroRates
                ? (curve[i] * maturities[i] - Before(curve, i) * Before(maturities, i)) / (maturities[i] - Before(maturities, i))
                : curve[i];
        double[][] changes = [.. Enumerable.Range(0, size).Select(i => CentredChanges(curves, curve => Forward(curve, i)))];
        var components = SymmetricEigen.Of(size, (i, j) =>
            changes[i].Zip(changes[j], (a, b) => a * b).Sum() / (curves.Length - 2) / Require.Positive(dt)
        );
        double total = components.Sum(component => Math.Max(0, component.Value));
        if (!(total > 0))
            throw new InvalidInputException("The curves never change, so they have no volatility.");
        var kept = components[..factors];
        return new(
            areZeroRates ? [.. maturities.Select((maturity, i) => (maturity + Before(maturities, i)) / 2)] : maturities,
            Array.ConvertAll(kept, one => VolatilitiesOf(one.Value, one.Vector)),
            Array.ConvertAll(kept, one => Math.Max(0, one.Value) / total),
            curves.Length - 1
        );
    }

    private static double Before(double[] values, int i) => i == 0 ? 0 : values[i - 1];

    /// <summary>The changes of one rate from each date to the next, less their mean.</summary>
    private static double[] CentredChanges(double[][] curves, Func<double[], double> rateOf)
    {
        double[] changes = [.. curves.Skip(1).Zip(curves, (later, earlier) => rateOf(later) - rateOf(earlier))];
        double mean = changes.Average();
        return Array.ConvertAll(changes, change => change - mean);
    }

    /// <summary>An eigenvector's sign is arbitrary, so it is chosen to give the volatilities a positive sum.</summary>
    private static double[] VolatilitiesOf(double variance, double[] loadings)
    {
        double scale = Math.CopySign(Math.Sqrt(Math.Max(0, variance)), loadings.Sum());
        return Array.ConvertAll(loadings, loading => loading * scale);
    }
}

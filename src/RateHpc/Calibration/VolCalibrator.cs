namespace RateHpc;

/// <summary>Calibrates Hull-White and G2 to the vols of swaptions and caps.</summary>
public static class VolCalibrator
{
    private const double DefaultKappa = 0.03;

    /// <summary>Beyond it, e^(−κt) of a long swap leaves no digits.</summary>
    private const double LargestKappa = 10;

    private const double LowestKappa = -0.5;

    /// <summary>Minimises the unweighted sum of the squares of the errors in normal vol. The same inputs give the same bits.</summary>
    /// <exception cref="InvalidInputException">A quote or an option is wrong, or there are fewer quotes than parameters.</exception>
    /// <exception cref="ArgumentNullException">The market, the quotes or one of them is null.</exception>
    public static VolCalibration Run(
        Market market,
        IReadOnlyList<VolQuote> quotes,
        VolOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(market);
        options ??= new();
        Require.Named(options.Model, "options.Model");
        Require.Within(options.Kappa ?? 0, LowestKappa, LargestKappa, "kappa");
        var fitter = new VolFitter(market.DiscountCurve, cancellation);
        var quoted = QuotedOption.All(quotes, market, options.Index);

        // Sums are taken in one order, so that the order of the quotes changes no bit.
        QuotedOption[] sorted = [.. quoted.OrderBy(one => (one.Expiry, one.Quote.Tenor.RoughYears, one.Strike, one.Vol))];
        var found = options.Piecewise ? InTurn(fitter, sorted, options) : AtOnce(fitter, sorted, options);
        FittedVol[] vols = [.. quoted.Select(option => new FittedVol(option, fitter.VolOf(found, option)))];
        if (Array.Find(vols, vol => !double.IsFinite(vol.ModelVol)) is { } lost)
            throw new InvalidInputException($"{lost.Quote.Called}: the model's price overflows. Raise kappa, or delete the quote.");
        return new(market, options, found, vols) { OnBound = fitter.OnBound, Notices = fitter.Notices };
    }

    private static VolParameters AtOnce(VolFitter fitter, QuotedOption[] quoted, VolOptions options)
    {
        var search = VolSearch.For(options.Model, options.Kappa, quoted.Average(option => option.Vol));
        if (quoted.Length < search.Names.Length)
            throw new InvalidInputException(
                Invariant($"{Names.Counted(quoted.Length, "vol")} cannot settle {search.Names.Length} parameters. ")
                    + "Add quotes, or calibrate hull-white with options.Kappa."
            );
        return fitter.Best(search, quoted, (name, _, value) => Bound(name, value));
    }

    /// <summary>An option depends only on the sigmas before its expiry, so a later one undoes no earlier match.</summary>
    private static VolParameters InTurn(VolFitter fitter, QuotedOption[] quoted, VolOptions options)
    {
        VolSearch.CheckPiecewise(options.Model);
        double[] sigmas = [];
        double[] until = [];
        VolParameters? found = null;
        foreach (var group in quoted.GroupBy(option => option.Expiry).OrderBy(group => group.Key))
        {
            QuotedOption[] own = [.. group];
            var search = VolSearch.NextSigma(options.Kappa ?? DefaultKappa, sigmas, until, own.Average(option => option.Vol));
            found = fitter.Best(search, own, (name, parameters, _) => Unmatched(name, parameters, own, fitter));
            sigmas = found.Sigma;
            until = [.. until, group.Key];
        }
        return found!;
    }

    private static string Bound(string name, double value) =>
        Invariant($"{name} ended on its bound of {value}: the vols are too few to fix it, or ask for more than this model can give. ")
        + "The fit still prices options like them, but may mislead on anything else. Give more vols, or compare another model.";

    private static string Unmatched(string name, VolParameters found, QuotedOption[] own, VolFitter fitter)
    {
        double direction = found.Sigma[^1] == 0 ? 1 : -1;
        var worst = own.MaxBy(option => direction * (fitter.VolOf(found, option) - option.Vol))!;
        string remedy =
            found.Sigma[^1] == 0 ? "The earlier quotes already give more: check them, or raise kappa." : "Check it, or lower kappa.";
        return Invariant($"{worst.Quote.Called}: no sigma matches its {1e4 * worst.Vol:F2} bp. ")
            + Invariant(
                $"With {name} on its bound of {found.Sigma[^1]:G3} the model gives {1e4 * fitter.VolOf(found, worst):F2} bp. {remedy}"
            );
    }
}

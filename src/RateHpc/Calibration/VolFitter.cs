namespace RateHpc;

/// <summary>Runs searches over quoted options, and keeps what their user should know.</summary>
internal sealed class VolFitter(Curve curve, CancellationToken cancellation)
{
    /// <summary>Each start need only find its valley.</summary>
    private const double RoughTolerance = 1e-5;

    private const int RoughSteps = 40;
    private const double TwoFactorTolerance = 1e-9;

    /// <summary>The second direction hardly moves a swap, so two nodes find a valley and four its floor.</summary>
    private static readonly HermiteRule Rough = new(2);

    private static readonly HermiteRule Fine = new(4);
    private static readonly HermiteRule Final = new(24);

    public List<string> OnBound { get; } = [];

    public List<Notice> Notices { get; } = [];

    public double VolOf(VolParameters parameters, QuotedOption option) => VolOf(parameters.FactorsOn(curve), option, Final);

    /// <summary>The model's vols as a search last sees them.</summary>
    public double[] SearchedVols(VolParameters parameters, QuotedOption[] quoted)
    {
        var factors = parameters.FactorsOn(curve);
        return Array.ConvertAll(quoted, option => VolOf(factors, option, Fine));
    }

    /// <summary>The best of a search's starts. A bound is explained from the unknown's name, the parameters and the bound itself.</summary>
    public VolParameters Best(VolSearch search, QuotedOption[] quoted, Func<string, VolParameters, double, string> explainBound)
    {
        Func<double[], double[]> Errors(HermiteRule rule) =>
            point =>
            {
                cancellation.ThrowIfCancellationRequested();
                var factors = search.Parameters(point).FactorsOn(curve);
                return Array.ConvertAll(quoted, option => VolOf(factors, option, rule) - option.Vol);
            };
        var fit = search.Starts is [var only] ? new LeastSquares(Errors(Fine), search.Ranges).From(only) : FromEach(search, Errors);
        double[] best = search.Tidy(fit.Point);
        var found = search.Parameters(best);
        foreach (var (k, range) in search.Ranges.Index())
        {
            if (best[k] > range.Lowest && best[k] < range.Highest)
                continue;
            OnBound.Add(search.Names[k]);
            Notices.Add(Notice.Warning(NoticeKind.OnBound, explainBound(search.Names[k], found, best[k])));
        }
        if (!fit.HasSettled)
            Notices.Add(Notice.Warning(NoticeKind.OnBound, "the search had not settled when it stopped: other parameters fit as well."));
        return found;
    }

    private static LeastSquaresFit FromEach(VolSearch search, Func<HermiteRule, Func<double[], double[]>> errors)
    {
        var rough = new LeastSquares(errors(Rough), search.Ranges) { Tolerance = RoughTolerance, MostSteps = RoughSteps };
        double[] best = search.Starts.Select(rough.From).MinBy(fit => fit.Cost)!.Point;
        return new LeastSquares(errors(Fine), search.Ranges) { Tolerance = TwoFactorTolerance }.From(best);
    }

    private static double VolOf(GaussianFactors factors, QuotedOption quoted, HermiteRule rule)
    {
        double timeValue = 0;
        foreach (var option in quoted.Options)
            timeValue += SwapOptionFormula.TimeValue(factors, option, rule);
        return quoted.ImpliedVol(timeValue);
    }
}

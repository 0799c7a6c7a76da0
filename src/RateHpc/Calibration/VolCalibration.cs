namespace RateHpc;

/// <summary>How a model is calibrated to vols.</summary>
public sealed record VolOptions
{
    /// <summary>By default Hull-White.</summary>
    public VolModel Model { get; init; }

    /// <summary>Hull-White's mean reversion, which is then not fitted. A piecewise model takes 0.03 without it.</summary>
    public double? Kappa { get; init; }

    /// <summary>Whether Hull-White has one sigma until each quoted expiry, fitted in turn to the quotes of that expiry.</summary>
    public bool Piecewise { get; init; }

    /// <summary>Of quotes that name none. By default the market's index that the conventions mark as having vols.</summary>
    public string? Index { get; init; }
}

/// <summary>A quote beside the model. Both vols are normal ones, as decimals.</summary>
public sealed class FittedVol
{
    internal FittedVol(QuotedOption option, double modelVol)
    {
        Option = option;
        ModelVol = modelVol;
    }

    /// <summary>As it was given.</summary>
    public VolQuote Quote => Option.Quote;

    /// <summary>Its strike, which at the money is the forward.</summary>
    public double Strike => Option.Strike;

    /// <summary>The quoted vol, or for a lognormal one the normal vol that gives the same price.</summary>
    public double Vol => Option.Vol;

    /// <summary>The vol that gives the model's price.</summary>
    public double ModelVol { get; }

    internal QuotedOption Option { get; }

    internal double Error => ModelVol - Vol;
}

/// <summary>A model that was calibrated to vols, and how well it fits them.</summary>
public sealed class VolCalibration
{
    internal VolCalibration(Market market, VolOptions options, VolParameters found, FittedVol[] vols)
    {
        Market = market;
        Options = options;
        Found = found;
        Model = found.ModelOn(market.DiscountCurve);
        Vols = vols;
    }

    /// <summary>On the market's discount curve.</summary>
    public Model Model { get; }

    /// <summary>The model as the tool's <c>--model</c> takes it, in full precision.</summary>
    public string Specification => Found.Specification;

    /// <summary>kappa and sigma; kappa, sigma1, sigma2 and so on; or kappa1, sigma1, kappa2, sigma2 and rho.</summary>
    public IReadOnlyDictionary<string, double> Parameters =>
        new OrderedDictionary<string, double>(Model.Parameters.Select(one => KeyValuePair.Create(one.Name, one.Value)));

    /// <summary>One for each quote, in their order.</summary>
    public IReadOnlyList<FittedVol> Vols { get; }

    /// <summary>The root mean square of the model's vols less the quoted ones, as a decimal.</summary>
    public double RmsError => Math.Sqrt(Vols.Select(vol => Scalar.Square(vol.Error)).Order().Average());

    /// <summary>The largest of those errors in size.</summary>
    public double LargestError => Vols.Max(vol => Math.Abs(vol.Error));

    /// <summary>The names of the parameters that ended on a bound of the search.</summary>
    public IReadOnlyList<string> OnBound { get; internal init; } = [];

    /// <summary>What to know before using the model.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The times at which a piecewise sigma changes.</summary>
    internal double[] Until => Found.Until;

    internal Market Market { get; }

    internal VolOptions Options { get; }

    internal VolParameters Found { get; }
}

namespace RateHpc;

/// <summary>Models that can be fitted to a history: dx = (α + βx)dt + σxᵞ dW for the shifted rate x.</summary>
public enum FitModel
{
    /// <summary>γ = ½.</summary>
    Cir,

    /// <summary>γ = 0.</summary>
    Vasicek,

    /// <summary>γ is fitted.</summary>
    Ckls,
}

/// <summary>What an estimator needs to know of a <see cref="FitModel"/>.</summary>
/// <param name="Gamma">The elasticity, or null where it is fitted.</param>
/// <param name="Create">Makes the model from its drift, σ and γ.</param>
internal sealed record FitFamily(double? Gamma, Func<DriftTerms, double, double, ShortRateModel> Create)
{
    /// <summary>Fitted elasticities above this come from windows too short to fix one.</summary>
    public const double LargestGamma = 10;

    private static readonly FitFamily SquareRoot = new(0.5, (drift, sigma, _) => new Cir(drift, sigma));
    private static readonly FitFamily Normal = new(0, (drift, sigma, _) => new Vasicek(drift, sigma));
    private static readonly FitFamily Elastic = new(null, (drift, sigma, gamma) => new Ckls(drift, sigma, gamma));

    public bool FitsGamma => Gamma is null;

    public bool StaysPositive => Gamma != 0;

    public static FitFamily Of(FitModel model) =>
        model switch
        {
            FitModel.Cir => SquareRoot,
            FitModel.Vasicek => Normal,
            _ => Elastic,
        };
}

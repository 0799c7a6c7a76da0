namespace RateHpc;

/// <summary>Models that forecast a history. Later releases may add others.</summary>
public enum ForecastModel
{
    /// <summary>A fit of <see cref="FitModel.Cir"/>.</summary>
    Cir,

    /// <summary>A fit of <see cref="FitModel.Vasicek"/>.</summary>
    Vasicek,

    /// <summary>A fit of <see cref="FitModel.Ckls"/>.</summary>
    Ckls,

    /// <summary>A damped trend in the changes, with the window's own shocks. It has no estimator, shift, scheme or bridge.</summary>
    Trend,
}

internal static class ForecastModels
{
    public static ForecastModel Of(FitModel model) =>
        model switch
        {
            FitModel.Cir => ForecastModel.Cir,
            FitModel.Vasicek => ForecastModel.Vasicek,
            _ => ForecastModel.Ckls,
        };

    /// <summary>Null for a model that is no diffusion.</summary>
    public static FitModel? Diffusion(this ForecastModel model) =>
        model switch
        {
            ForecastModel.Cir => FitModel.Cir,
            ForecastModel.Vasicek => FitModel.Vasicek,
            ForecastModel.Ckls => FitModel.Ckls,
            _ => null,
        };

    public static bool AnyDiffusion(this IEnumerable<ForecastModel> models) => models.Any(model => model.Diffusion() is not null);
}

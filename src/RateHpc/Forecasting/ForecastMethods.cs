namespace RateHpc;

internal static class ForecastMethods
{
    /// <summary>One method for each model. An option serves the models that can use it, and is refused if none can.</summary>
    public static IForecastMethod[] For(IReadOnlyList<ForecastModel> models, FitOptions fitting, SimulationOptions options)
    {
        options.CheckNames();
        if (!models.AnyDiffusion())
            TrendMethod.RefuseUnused(fitting.Checked(), options);
        IForecastMethod MethodOf(ForecastModel model) =>
            model.Diffusion() is { } diffusion
                ? new DiffusionMethod((fitting with { Model = diffusion }).Checked(), options)
                : new TrendMethod(fitting.Dt, options);
        return [.. models.Select(MethodOf)];
    }

    /// <summary>The models that were named, each once, or else the one of the fit's options.</summary>
    public static ForecastModel[] Chosen(IReadOnlyList<ForecastModel>? named, FitOptions fitting)
    {
        var ofFitting = ForecastModels.Of(Require.Named(fitting.Model, "model"));
        if (named is null)
            return [ofFitting];
        Require.Positive(named.Count, "The number of models");
        ForecastModel[] models = [.. named.Select(model => Require.Named(model, "model")).Distinct()];
        bool isOverruled = fitting.Model != new FitOptions().Model && !models.Contains(ofFitting);
        return isOverruled
            ? throw new InvalidInputException($"options.Fitting.Model is {fitting.Model}, which is not among the models to run. Leave it out.")
            : models;
    }
}

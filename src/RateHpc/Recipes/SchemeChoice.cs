namespace RateHpc;

internal static class SchemeChoice
{
    /// <summary>The scheme that the options name, or else the one nearest to the job's favourite that works with the other options.</summary>
    public static SchemeSpec For(Model model, SimulationOptions options, Scheme favourite)
    {
        options.CheckNames();
        if (options.Scheme != Scheme.Auto)
            return model.Spec(options.Scheme);
        var euler = FirstSound(model, Scheme.Euler);
        bool namesPointOfEuler = options.VolatilityAtStart is not null && !model.Spec(favourite).HasVolatilityPoint;
        if ((options.Sampler == Sampler.Coin || namesPointOfEuler) && euler is not null)
            return euler;

        var scheme = model.Spec(favourite);
        var variance = options.Variance ?? VarianceReduction.None;
        if (variance.HasFlag(VarianceReduction.MeasureChange) && !scheme.CanChangeMeasure && euler is { CanChangeMeasure: true })
            scheme = FirstSound(model, Scheme.Richardson) ?? euler;

        if (variance.HasFlag(VarianceReduction.Hedge))
            return model.Schemes.FirstOrDefault(other => other.CanHedge) ?? scheme;
        bool needsIncrements =
            options.Sampler is Sampler.Sobol or Sampler.Pseudo32 || options.Bridge == true || variance != VarianceReduction.None;
        if (needsIncrements && !scheme.TakesIncrements)
            return FirstWithIncrements(model);

        bool namesPlainRule = options.Quadrature != Quadrature.Auto || options.VolatilityAtStart == true;
        bool cannotExtrapolate = options.Steps is { } steps && (steps % 2 == 1 || namesPlainRule);
        return cannotExtrapolate && scheme.Extrapolates is { } plain ? model.Spec(plain.Name) : scheme;
    }

    /// <summary>The first of these that the model has and does not object to.</summary>
    public static SchemeSpec? FirstSound(Model model, params Scheme[] schemes) =>
        schemes.Select(model.Find).FirstOrDefault(scheme => scheme is { IsSound: true });

    /// <summary>What stands in for a scheme that draws by rejection, where a job needs increments.</summary>
    public static SchemeSpec FirstWithIncrements(Model model) => model.Schemes.First(scheme => scheme.TakesIncrements);
}

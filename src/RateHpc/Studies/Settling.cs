namespace RateHpc;

/// <summary>Values to try for one of a model's parameters.</summary>
internal sealed record VariedParameter(string Name, double[] Values);

/// <summary>A value of each varied parameter, and the settling time with them.</summary>
internal sealed record SettlingCase(double[] Values, double? Time);

/// <summary>How long the law of a rate takes to forget its start.</summary>
internal static class Settling
{
    /// <summary>After so many of the model's times of reversion, a start is forgotten but for rounding.</summary>
    private const double Forgotten = 40;
    private const int MostDoublings = 40;

    /// <summary>The search goes back from there by this factor, as far as this share of a time of reversion.</summary>
    private const double StepBack = 1.25;
    private const double Earliest = 0.01;

    /// <summary>The time after which the upper bound stays within a gap of its stationary value; null without a stationary law.</summary>
    public static double? Time(Model model, double p, double gap)
    {
        var formulas = model.Formulas;
        if (formulas.LawAt(double.PositiveInfinity)?.Quantile(p) is not { } limit)
            return null;
        double Outside(double t) => Math.Abs(formulas.LawAt(t)!.Quantile(p) - limit) - gap;

        // The last of several intervals may revert far more slowly than the fastest.
        double late = model.Intervals.LastStart + Forgotten / model.Speed;
        for (int doublings = 0; Outside(late) > 0; doublings++, late *= 2)
        {
            if (doublings == MostDoublings)
                return null;
        }
        for (double t = late; t > Earliest / model.Speed; t /= StepBack)
        {
            if (Outside(t) > 0)
                return Root.Between(Outside, t, StepBack * t);
        }
        return 0;
    }

    /// <summary>The model at every combination of the values, with the last parameter's changing fastest.</summary>
    public static List<(double[] Values, Model Model)> Variations(Model model, VariedParameter[] varied)
    {
        List<(double[] Values, Model Model)> cases = [([], model)];
        foreach (var (name, values) in varied)
            cases = [.. cases.SelectMany(_ => values, (one, value) => ((double[])[.. one.Values, value], With(one.Model, name, value)))];
        return cases;
    }

    private static Model With(Model model, string name, double value)
    {
        string[] names = [.. model.Parameters.Select(parameter => parameter.Name)];
        if (!names.Contains(name))
            throw new InvalidInputException($"The model has {string.Join(", ", names)}, and no '{name}'.{Names.Suggest(name, names)}");
        return model.With([.. model.Parameters.Select(parameter => parameter.Name == name ? value : parameter.Value)]);
    }
}

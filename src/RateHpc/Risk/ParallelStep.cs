namespace RateHpc;

/// <summary>The step of delta and gamma. A short one leaves gamma to noise or rounding, and a long one biases both.</summary>
internal static class ParallelStep
{
    private const double Least = 1e-5;
    private const double OfFormulas = 5e-4;
    private const double Longest = 10e-4;

    /// <summary>Of the rate's deviation. Five points then err by its fourth power over 30.</summary>
    private const double Share = 0.1;

    /// <summary>Of the way from today's rate to its floor.</summary>
    private const double ShareOfRoom = 0.1;

    /// <summary>Mean reversion takes away part of a move of today's rate, so the step is up to so many times longer.</summary>
    private const double MostForDecay = 3;

    /// <summary>An asset's price varies about so many times as much, relative to itself, as a rate does in all.</summary>
    private const double AssetPerRate = 10;

    public static double ForFormulas(Model? model) => model is null ? OfFormulas : Within(model, OfFormulas * UnitOf(model));

    /// <summary>It goes by the middle date of the instrument that has the earliest.</summary>
    public static double ForPaths(PricingJob job, Execution execution)
    {
        static double MiddleOf(Product product) => product.Timeline[product.Timeline.Length / 2].Time;
        var model = job.Model;
        double time = job.Products.Select(MiddleOf).Where(middle => middle > 0).DefaultIfEmpty(1).Min();
        double deviation = PathSurvey.Of(model, [new(time, [])], job.First.Key, execution)[0].Rate.Deviation;
        double forDecay = model.StartDirection is null ? 1 : Math.Min(MostForDecay, Scalar.Exp(model.Speed * time));
        return Within(model, forDecay * Math.Min(Longest * UnitOf(model), Share * deviation));
    }

    private static double UnitOf(Model model) => model.IsAsset ? AssetPerRate * model.Parameters[0].Value : 1;

    private static double Within(Model model, double step)
    {
        if (model.StartDirection is not { } direction)
            return Math.Max(Least, step);
        double start = Scalar.Dot(direction, [.. model.Parameters.Select(one => one.Value)]) / Scalar.Dot(direction, direction);
        return Math.Max(
            Least * UnitOf(model),
            start > model.LowestRate(0) ? Math.Min(step, ShareOfRoom * (start - model.LowestRate(0))) : 0
        );
    }
}

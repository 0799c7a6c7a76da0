namespace RateHpc;

/// <summary>
/// The error of a portfolio's total. Replicates give it from each instrument's means. Independent draws need a row of their own, in which
/// each draw's values and controls are added up as it is made.
/// </summary>
internal static class BookTotal
{
    /// <summary>
    /// The controls' weights must be known before the run. Those of so many paths leave an error that is a little too wide.
    /// </summary>
    private const long PilotPaths = 8192;

    /// <summary>What each row of samples counts for in that row. Null if none is needed.</summary>
    public static double[]? RowWeights(PricingJob job, Recipe recipe, Execution execution)
    {
        if (!job.WantsTotal || !recipe.IsIndependent || job.Products.Length == 1)
            return null;
        if (!recipe.Uses(VarianceReduction.Control))
            return job.Notionals;
        var pilot = job.Plan(recipe with { Paths = Math.Min(recipe.Paths, PilotPaths) }).Estimate(execution.Silent);
        return [.. pilot.SelectMany((price, i) => price.Weights.Select(weight => weight * job.Notionals[i]))];
    }

    /// <summary>Null if an instrument has none, or if independent draws were tallied without the row.</summary>
    public static double? Error(SampleMoments sample, ControlledMean[] prices, double[] notionals, bool independent, bool hasRow)
    {
        // No correlation makes it more than this.
        double? most = 0;
        for (int i = 0; i < prices.Length; i++)
            most += Math.Abs(notionals[i]) * prices[i].Price.Error;
        if (most is null || prices.Length == 1)
            return most;
        if (independent)
            return hasRow ? Math.Min(most.Value, sample.Estimate(prices.Length, [1], independent).Error!.Value) : null;
        double[] totals = new double[sample.Replicates];
        for (int replicate = 0; replicate < totals.Length; replicate++)
        {
            for (int i = 0; i < prices.Length; i++)
                totals[replicate] += notionals[i] * sample.ReplicateMean(replicate, i, prices[i].Weights);
        }
        return ErrorOfMean(totals);
    }

    private static double ErrorOfMean(double[] totals)
    {
        double sum = 0;
        foreach (double total in totals)
            sum += total;
        double squares = 0;
        foreach (double total in totals)
            squares += Scalar.Square(total - sum / totals.Length);
        return Math.Sqrt(squares / (totals.Length - 1) / totals.Length);
    }
}

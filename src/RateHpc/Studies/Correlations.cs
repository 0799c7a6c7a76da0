namespace RateHpc;

/// <summary>
/// What makes a variance reduction work, on a job's own independent draws. Standard errors come from leaving out each of several groups.
/// Null where the draws are too few, or a sample is constant.
/// </summary>
internal static class Correlations
{
    private const int Groups = 32;

    /// <summary>
    /// Of a path's sample with its mirror image's. Both have one variance, so it is (V₊ − V₋)/(V₊ + V₋) for their sum and difference.
    /// </summary>
    public static MeanEstimate? OfMirrors(PricingJob job, Execution execution)
    {
        if (InGroups(job) is not { } plan)
            return null;
        Ledger[] opposed = [.. plan.Ledgers.Zip(plan.Paths.Tracks, (ledger, track) => track.Mirrored ? ledger.Negated() : ledger)];
        var sums = plan.Sample(execution);
        var differences = (plan with { Ledgers = opposed }).Sample(execution);
        double Of(SampleMoments sum, SampleMoments difference) =>
            (Squares(sum, 0) - Squares(difference, 0)) / (Squares(sum, 0) + Squares(difference, 0));
        return Jackknife(Of(sums, differences), group => Of(sums.Without(group), differences.Without(group)));
    }

    /// <summary>Of a draw's sample with its control, or with the best combination of several.</summary>
    public static MeanEstimate? OfControl(PricingJob job, Execution execution)
    {
        if (InGroups(job) is not { } plan)
            return null;
        var regression = plan.Controls.Regressions[0];
        double Of(SampleMoments sample)
        {
            if (regression.Expected.Length == 1)
                return Math.Clamp(sample.CrossProduct(0, 0, 1) / Math.Sqrt(Squares(sample, 0) * Squares(sample, 1)), -1, 1);
            double[] weights = regression.Estimate(sample, 0, independent: true).Weights;
            double explained = -weights.Index().Skip(1).Sum(weight => weight.Item * sample.CrossProduct(0, 0, weight.Index));
            return Math.Sqrt(Math.Clamp(explained / Squares(sample, 0), 0, 1));
        }
        var whole = plan.Sample(execution);
        bool varies = Squares(whole, 0) > 0 && Enumerable.Range(1, regression.Expected.Length).Any(k => Squares(whole, k) > 0);
        return varies ? Jackknife(Of(whole), group => Of(whole.Without(group))) : null;
    }

    private static PricingPlan? InGroups(PricingJob job) =>
        job.First.Layout.Draws < 2 * Groups ? null : job.Plan(job.First with { Replicates = Groups });

    /// <summary>Zero for a quantity that is constant but for rounding.</summary>
    private static double Squares(SampleMoments sample, int i) => sample.Varies(0, i) ? sample.CrossProduct(0, i, i) : 0;

    private static MeanEstimate? Jackknife(double estimate, Func<int, double> without)
    {
        double[] each = [.. Enumerable.Range(0, Groups).Select(without)];
        double centre = each.Sum() / Groups;
        double error = Math.Sqrt(each.Sum(value => Scalar.Square(value - centre)) * (Groups - 1) / Groups);
        return double.IsFinite(estimate + error) ? new(estimate, error, Groups - 1) : null;
    }
}

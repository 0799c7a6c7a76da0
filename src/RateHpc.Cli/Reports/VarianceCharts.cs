namespace RateHpc.Cli;

/// <summary>The efficiency of each variance reduction: on one grid as bars, and against the steps as lines.</summary>
internal static class VarianceCharts
{
    private const string Gain = "Times sooner than plain Monte Carlo to the same error";

    public static IEnumerable<Chart> Of(List<VarianceRow> lead, List<PooledEfficiency> pooled)
    {
        if (pooled.DistinctBy(one => one.Recipe.Steps).Skip(1).Any())
        {
            foreach (var sampler in pooled.GroupBy(one => one.Recipe.Sampler))
                yield return BySteps(sampler);
            yield break;
        }
        var bars = lead.Where(row => row.Efficiency > 0).Select(row => (VarianceView.MethodOf(row.Recipe), row.Efficiency!.Value)).ToList();
        if (bars.Count > 0)
            yield return Chart.Bars("Efficiency", Gain, bars, Scale.Log);
    }

    private static Chart BySteps(IGrouping<Sampler, PooledEfficiency> sampler)
    {
        var chart = new Chart($"Efficiency against the steps, on {Names.Of(sampler.Key)} paths", "Steps", "Efficiency", Scale.Log, Scale.Log);
        foreach (var (colour, method) in sampler.GroupBy(one => one.Recipe.Variance).Index())
            chart.LogLine(Names.Of(method.Key), method.Select(one => ((double)one.Recipe.Steps, one.ByVariance)), colour);
        return chart.Captioned($"{Gain}, over all the schemes.");
    }
}

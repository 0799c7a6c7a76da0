namespace RateHpc.Cli;

/// <summary>Charts of the martingale test and of speed.</summary>
internal static class StudyCharts
{
    public static IEnumerable<Chart> Martingale(MartingaleStudy study)
    {
        var discounts = Array.FindAll(study.Rows, row => row.Tenor == 0);
        static double? Gap(MartingaleRow row, double errors) =>
            100 * ((row.Simulated.Mean + errors * row.Simulated.Error) / row.Expected - 1);
        yield return new Chart("The mean discount factor against the initial curve", "Time (years)", "Simulated over expected, less 1 (%)")
            .Band("95% interval", discounts.Select(row => (row.Time, Gap(row, -1.96), Gap(row, 1.96))))
            .Line("Simulated", discounts.Select(row => (row.Time, Gap(row, 0))), 0)
            .Line("Expected", discounts.Select(row => (row.Time, (double?)0)), Chart.Grey, dashed: true);
        var scores = new Chart("Scores by tenor", "Time (years)", "Standard errors from the initial curve");
        foreach (var (colour, tenor) in study.Rows.GroupBy(row => row.Tenor).Index())
            scores.Line($"{tenor.Key}y", tenor.Select(row => (row.Time, row.Z)), colour);
        double limit = study.CriticalZ;
        yield return scores
            .Line("Limit", discounts.Select(row => (row.Time, (double?)limit)), Chart.Grey, dashed: true)
            .Line(null, discounts.Select(row => (row.Time, (double?)-limit)), Chart.Grey, dashed: true);
    }

    public static IEnumerable<Chart> Speed(List<Timing> rows)
    {
        var chart = new Chart("Speed-up by vector width, on one thread", "Vector width (bits; 64 is scalar)", "Times as fast as scalar");
        foreach (var (colour, work) in rows.Where(row => row.Threads == 1).GroupBy(row => row.Work).Index())
            chart.Line(work.Key, work.Select(row => ((double)row.Bits, row.SpeedUp)), colour, marked: true);
        return [chart];
    }
}

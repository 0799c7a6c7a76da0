using Apache.Arrow;

namespace RateHpc.Data;

internal static class ExposureTable
{
    /// <summary>Such as pfe_95 or pfe_97.5.</summary>
    public static string PfeColumn(double level) => Invariant($"pfe_{Math.Round(100 * level, 12)}");

    /// <summary>The day whose payments are the last to have been made.</summary>
    public static DateOnly DayOf(double time, DateOnly today) => today.AddDays((int)Math.Floor(365 * time + 1e-6));

    /// <summary>The profile is null for one of several shards, whose rows have their dates alone.</summary>
    public static List<RecordBatch> Of(double[] times, double[] levels, IReadOnlyList<ExposureDate>? profile, DateOnly? today)
    {
        var table = new TableBuilder<int>([.. Enumerable.Range(0, times.Length)]).Real("time", row => times[row]);
        if (today is { } day)
            table.Date("date", row => DayOf(times[row], day));
        table
            .Real("epe", row => profile?[row].Epe.Value)
            .Real("epe_se", row => profile?[row].Epe.StandardError)
            .Real("ene", row => profile?[row].Ene.Value)
            .Real("ene_se", row => profile?[row].Ene.StandardError);
        foreach (var (k, level) in levels.Index())
            table.Real(PfeColumn(level), row => profile?[row].Pfe[k].Value);
        foreach (var (k, level) in levels.Index())
            table.Real(PfeColumn(level) + "_se", row => profile?[row].Pfe[k].StandardError);
        return table.Build();
    }
}

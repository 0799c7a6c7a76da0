namespace RateHpc;

/// <summary>A forecast from the end of a series, with the record of its model on that series.</summary>
public sealed class ForecastResult
{
    internal ForecastResult(ForecastJob job, ForecastStep[] steps, TrackRecord record)
    {
        Job = job;
        Steps = steps;
        Record = record;
        Notices = [.. ((Notice?[])[job.Fitted.Caution(steps.Length), record.Warning]).OfType<Notice>()];
        Dates = job.Options.Dates is { } past ? [.. FutureDates.After(past).Take(steps.Length)] : null;
    }

    /// <summary>The model that was fitted.</summary>
    public ForecastModel Model => Job.Options.Model!.Value;

    /// <summary>The fit: alpha, beta, sigma and gamma for a diffusion; momentum, trend, scale, anchor and limit for the trend model.</summary>
    public IReadOnlyDictionary<string, double> Parameters => Job.Fitted.Parameters;

    /// <summary>One for each observation ahead, up to the horizon.</summary>
    public IReadOnlyList<ForecastStep> Steps { get; }

    /// <summary>
    /// The likely date of each step, from the weekdays, holidays or days of the month that the series shows. Null without
    /// <see cref="ForecastOptions.Dates"/>. They end with the year 9999.
    /// </summary>
    public IReadOnlyList<DateOnly>? Dates { get; }

    /// <summary>
    /// The scores of the same model and window at the last horizon, on the latest origins whose outcome is known: by default up to 500.
    /// Its count is 0 if there is none.
    /// </summary>
    public BacktestScore TrackRecord => Record.Score;

    /// <summary>Warns of a track record that is poor or missing, and of a named scheme that steps past the rate's floor.</summary>
    public IReadOnlyList<Notice> Notices { get; }

    internal ForecastJob Job { get; }

    internal TrackRecord Record { get; }
}

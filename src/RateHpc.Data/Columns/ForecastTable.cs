using Apache.Arrow;

namespace RateHpc.Data;

internal static class ForecastTable
{
    /// <summary>The times are those of the steps, as far as they are known.</summary>
    public static List<RecordBatch> Of(IReadOnlyList<ForecastStep> steps, RowTimes ahead) =>
        new TableBuilder<ForecastStep>(steps)
            .Count("horizon", step => step.Horizon)
            .Real("time", step => step.Time)
            .Real("forecast", step => step.Mean)
            .Real("std_error", step => step.StandardError)
            .Real("lower", step => step.Lower)
            .Real("upper", step => step.Upper)
            .Time("date", ahead.Dated, step => ahead.At(step.Horizon - 1))
            .Build();
}

using Apache.Arrow;

namespace RateHpc.Data;

internal static class ForecastTable
{
    public static List<RecordBatch> Of(IReadOnlyList<ForecastStep> steps) =>
        new TableBuilder<ForecastStep>(steps)
            .Count("horizon", step => step.Horizon)
            .Real("time", step => step.Time)
            .Real("forecast", step => step.Mean)
            .Real("std_error", step => step.StandardError)
            .Real("lower", step => step.Lower)
            .Real("upper", step => step.Upper)
            .Build();
}

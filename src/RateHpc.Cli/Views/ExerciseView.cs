namespace RateHpc.Cli;

/// <summary>The bounds on prices with early exercise, and the probabilities of exercise by date.</summary>
/// <param name="prices">Those without early exercise are passed over.</param>
/// <param name="gapColumn">The name under which the duality gap is shown.</param>
internal sealed class ExerciseView(ShownPrice[] prices, string gapColumn)
{
    /// <summary>Dates are listed and drawn for so many instruments. The summary has those of all.</summary>
    private const int MostDetailed = 4;
    private const int MostDatesListed = 40;

    private readonly ShownPrice[] _prices = Array.FindAll(prices, price => price.Estimate.Exercise is not null);

    public bool IsEmpty => _prices.Length == 0;

    public JsonArray Summary() => [.. _prices.Select(SummaryOf)];

    public IEnumerable<SideTable> Tables()
    {
        if (IsEmpty)
            yield break;
        yield return new(
            "With early exercise, the value under the best rule of exercise lies between two bounds:",
            new(Bounds(), ["instrument", "lower_bound", "upper_bound", gapColumn])
        );
        foreach (var price in _prices.Take(MostDetailed))
        {
            var dates = price.Estimate.Exercise!.Dates;
            double ever = dates.Sum(date => date.Probability);
            yield return new($"{price.Label} is exercised with a probability of {100 * ever:F1}%, by date:", Readable(dates));
        }
    }

    public IEnumerable<Chart> Charts() =>
        _prices.Take(MostDetailed).Select(price => ExerciseCharts.Probabilities(price.Label, price.Estimate.Exercise!.Dates));

    private static JsonNode SummaryOf(ShownPrice price)
    {
        var exercise = price.Estimate.Exercise!;
        var dates = new TableBuilder<ExerciseDate>(exercise.Dates)
            .Real("time", date => date.Time)
            .Date("date", date => date.Date)
            .Real("probability", date => date.Probability)
            .Real("std_error", date => date.StandardError);
        return new JsonObject
        {
            ["row"] = price.Index,
            ["instrument"] = price.Instrument,
            ["lower_bound"] = exercise.LowerBound,
            ["upper_bound"] = exercise.UpperBound,
            ["duality_gap"] = exercise.DualityGap,
            ["duality_gap_se"] = exercise.GapStandardError,
            ["dates"] = JsonView.Rows(dates.Build()),
        };
    }

    private static TextTable Readable(IReadOnlyList<ExerciseDate> dates)
    {
        var table = new TableBuilder<ExerciseDate>(dates)
            .Date("date", date => date.Date)
            .Real("time", date => date.Date is null ? date.Time : null)
            .Real("probability", date => date.Probability)
            .Real("probability_se", date => date.StandardError);
        return new(table.Build(), shown: null, MostDatesListed);
    }

    private List<RecordBatch> Bounds()
    {
        static (double? Lower, double? Upper) BoundsOf(ShownPrice price) =>
            price.Interval(price.Estimate.Exercise!.LowerBound, price.Estimate.Exercise.UpperBound);
        return new TableBuilder<ShownPrice>(_prices)
            .Text("instrument", price => price.Label)
            .Real("lower_bound", price => BoundsOf(price).Lower)
            .Real("upper_bound", price => BoundsOf(price).Upper)
            .Real("std_error", price => price.Size(price.Estimate.StandardError))
            .Real("duality_gap", price => price.Size(price.Estimate.Exercise!.DualityGap))
            .Build();
    }
}

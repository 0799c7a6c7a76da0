using Apache.Arrow;

namespace RateHpc.Cli;

/// <summary>The bounds on prices with early exercise, and the probabilities of exercise by date.</summary>
internal sealed class ExerciseView(PriceRow[] rows)
{
    /// <summary>Dates are listed and drawn for so many instruments. The summary has those of all.</summary>
    private const int MostDetailed = 4;
    private const int MostDatesListed = 40;

    private readonly Item[] _items =
    [
        .. rows.Index().Where(row => row.Item.Estimate?.Exercise is not null).Select(row => new Item(row.Index, row.Item)),
    ];

    public bool IsEmpty => _items.Length == 0;

    public JsonArray Summary() =>
        [
            .. _items.Select(item => (JsonNode)new JsonObject
            {
                ["row"] = item.Index,
                ["instrument"] = item.Row.Instrument,
                ["lower_bound"] = item.Exercise.LowerBound,
                ["upper_bound"] = item.Exercise.UpperBound,
                ["duality_gap"] = item.Exercise.DualityGap,
                ["duality_gap_se"] = item.Exercise.GapStandardError,
                ["dates"] = JsonView.Rows(DatesOf(item.Exercise)),
            }),
        ];

    public IEnumerable<SideTable> Tables()
    {
        if (IsEmpty)
            yield break;
        yield return new("Bounds on the prices with early exercise", new(Bounds(), shown: null));
        foreach (var item in _items.Take(MostDetailed))
        {
            double ever = item.Exercise.Dates.Sum(date => date.Probability);
            yield return new($"{item.Label} is exercised with a probability of {100 * ever:F1}%, by date:", Readable(item.Exercise));
        }
    }

    public IEnumerable<Chart> Charts() => _items.Take(MostDetailed).Select(ChartOf);

    private static List<RecordBatch> DatesOf(ExerciseEstimate exercise) =>
        new TableBuilder<ExerciseDate>(exercise.Dates)
            .Real("time", date => date.Time)
            .Date("date", date => date.Date)
            .Real("probability", date => date.Probability)
            .Real("std_error", date => date.StandardError)
            .Build();

    private static TextTable Readable(ExerciseEstimate exercise)
    {
        var table = new TableBuilder<ExerciseDate>(exercise.Dates)
            .Date("date", date => date.Date)
            .Real("time", date => date.Date is null ? date.Time : null)
            .Text("probability", date => $"{100 * date.Probability,6:F2}%")
            .Text("std_error", date => date.StandardError is { } error ? $"{100 * error,6:F2}%" : null);
        return new(table.Build(), shown: null, MostDatesListed);
    }

    private static Chart ChartOf(Item item)
    {
        var (lower, upper, gap) = item.Shown;
        return ExerciseCharts
            .Probabilities(item.Label, item.Exercise.Dates)
            .Captioned($"Risk-neutral, under the trained rule. The lower bound is {lower} and the upper {upper}, a duality gap of {gap}.");
    }

    private List<RecordBatch> Bounds() =>
        new TableBuilder<Item>(_items)
            .Text("instrument", item => item.Label)
            .Text("lower_bound", item => item.Shown.Lower)
            .Text("upper_bound", item => item.Shown.Upper)
            .Text("duality_gap", item => item.Shown.Gap)
            .Build();

    private sealed record Item(int Index, PriceRow Row)
    {
        public string Label => Row.Name ?? Row.Instrument;

        public ExerciseEstimate Exercise => Row.Estimate!.Exercise!;

        public (string Lower, string Upper, string Gap) Shown =>
            (Rounded(Exercise.LowerBound), Rounded(Exercise.UpperBound), Digits.OfError(Exercise.DualityGap));

        private string Rounded(double bound) => Digits.WithError(bound, Row.Estimate!.StandardError ?? 0);
    }
}

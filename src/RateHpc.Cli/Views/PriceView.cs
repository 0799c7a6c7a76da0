namespace RateHpc.Cli;

/// <summary>Prices for files, and for people their total and a table: in the notionals if there are any, and otherwise per unit.</summary>
/// <param name="run">The record.</param>
/// <param name="rows">One for each instrument.</param>
/// <param name="book">Null for a shard that estimates nothing by itself.</param>
internal sealed class PriceView(JsonObject run, PriceRow[] rows, BookEstimate? book)
{
    private readonly ShownPrice[] _prices = ShownPrice.Of(rows);
    private readonly ScreenUnits _units = ScreenUnits.Of(run);
    private readonly bool _hasNotionals = Array.Exists(rows, row => row.Estimate is { Notional: not 1 });

    public Result ToResult()
    {
        string? failure = PriceNotices.WhyMissed(run, rows);
        var exercise = new ExerciseView(_prices, ErrorColumn("duality_gap"));
        var result = new Result(PriceTable.Of(rows)) { Summary = Summary(exercise, metTolerance: failure is null) };
        if (book is null)
            return result with { Verbatim = ShardState.Incomplete };
        return result with
        {
            Verdicts = [new(Lead(book), [.. Grounds(book, metTolerance: failure is null)])],
            Readable = Readable(),
            Shown = ["instrument", "value", "price", ErrorColumn("std_error"), "lower", "upper", "exact", ErrorColumn("bias_bound")],
            ReportsAllRows = true,
            SideTables = exercise.Tables,
            Legend = [Legend()],
            Method = RunWords.Method(run),
            Charts = () => [.. TradeCharts.Prices(_prices, _hasNotionals), .. exercise.Charts()],
            Status = failure is null ? ExitStatus.Done : ExitStatus.MissedTolerance,
            Failure = failure,
        };
    }

    private bool Any(Func<PriceEstimate, bool> holds) => Array.Exists(_prices, price => holds(price.Estimate));

    private string ErrorColumn(string name) => _hasNotionals ? name : _units.ErrorColumn(name);

    private string ErrorText(double error) => _hasNotionals ? Digits.OfError(error) : _units.Error(error);

    private JsonObject Summary(ExerciseView exercise, bool metTolerance)
    {
        var summary = new JsonObject
        {
            ["instruments"] = rows.Length,
            ["tolerance_met"] = run["tolerance"] is null ? null : metTolerance,
            ["total"] = book?.Total,
            ["total_std_error"] = book?.StandardError,
            ["total_bias_bound"] = book?.BiasBound,
        };
        if (!exercise.IsEmpty)
            summary["exercise"] = exercise.Summary();
        return summary;
    }

    private string Lead(BookEstimate found)
    {
        string subject = rows.Length > 1 ? "The total value" : _hasNotionals ? "The value" : "The price";
        if (found.StandardError is not { } error)
            return $"{subject} is {Digits.Significant(found.Total, 6)}. This run gives no error bar for it.";
        string unit = rows.Length > 1 || _hasNotionals || _units.IsAsset ? "" : " per unit of notional";
        string bias = found.BiasBound > error ? $" and a bias of at most {ErrorText(found.BiasBound.Value)}" : "";
        return $"{subject} is {Digits.WithError(found.Total, error)}{unit}, with a standard error of {ErrorText(error)}{bias}.";
    }

    private IEnumerable<string> Grounds(BookEstimate found, bool metTolerance)
    {
        if ((string?)run["shard"] != "0/1")
            yield return $"This is shard {run["shard"]}, with its share of the paths alone. Merge the shards for the whole.";
        if (Any(price => price.Exercise is not null))
            yield return "With early exercise it is that of a trained rule, which may fall short of the best by the duality gap.";
        if (_hasNotionals && !_units.IsAsset && found.Prices is [{ StandardError: { } error } only])
            yield return $"Per unit of notional it is {Digits.WithError(only.Price, error)}, with a standard error of {_units.Error(error)}.";
        string which = rows.Length > 1 ? "each price" : "the price";
        if (run["tolerance"] is { } tolerance && metTolerance)
            yield return $"The bias and the 95% error of {which} add up to at most {_units.Limit((double)tolerance)}.";
    }

    private List<RecordBatch> Readable() =>
        new TableBuilder<ShownPrice>(_prices)
            .Text("instrument", price => price.Label)
            .Real(_hasNotionals ? "value" : "price", price => price.Estimate.Value)
            .Real("std_error", price => price.Size(price.Estimate.StandardError))
            .Real("lower", price => price.Interval(price.Estimate.Lower, price.Estimate.Upper).Lower)
            .Real("upper", price => price.Interval(price.Estimate.Lower, price.Estimate.Upper).Upper)
            .Real("exact", price => price.Estimate.Notional * price.Estimate.Exact)
            .Real("bias_bound", price => price.Size(price.Estimate.BiasBound))
            .Build();

    private string Legend()
    {
        bool anyExercise = Any(price => price.Exercise is not null);
        bool biasMatters = Any(price => price.Exercise is null && price.BiasBound > price.StandardError);
        string?[] sentences =
        [
            _hasNotionals ? "Figures are in the notional." : "Prices are per unit of notional.",
            Any(price => price.Exact is not null) ? "exact is the closed form, which the simulation does not use." : null,
            Any(price => price.BiasBound is not null) ? "bias_bound limits the error that more paths would not remove." : null,
            Any(price => price.Lower is not null) ? "lower and upper bound the 95% interval." : null,
            anyExercise ? "With early exercise it also covers bias_bound." : null,
            biasMatters ? $"{(anyExercise ? "Otherwise it" : "It")} covers sampling alone: widen it by bias_bound." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}

using System.Text.Json.Nodes;
using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>A result with the columns that the tool gives it, ready to be written as Parquet, Arrow or CSV.</summary>
/// <remarks>A null for a required argument, or in a list, throws <see cref="ArgumentNullException"/>.</remarks>
public sealed class ResultTable
{
    private readonly JsonObject _run;
    private readonly IEnumerable<RecordBatch> _batches;

    private ResultTable(JsonObject run, IEnumerable<RecordBatch> batches)
    {
        _run = run;
        _batches = batches;
    }

    private int Threads { get; init; } = 1;

    /// <summary>The table of <c>ratehpc price</c>.</summary>
    /// <param name="instruments">What to call each instrument in the table.</param>
    /// <param name="estimates">Their prices, in the same order.</param>
    /// <exception cref="InvalidInputException">The two lists differ in length.</exception>
    public static ResultTable Prices(IReadOnlyList<string> instruments, IReadOnlyList<PriceEstimate> estimates)
    {
        Require.Items(instruments);
        Require.Items(estimates);
        if (instruments.Count != estimates.Count)
            throw new InvalidInputException(
                Invariant($"There are {estimates.Count} estimates and {instruments.Count} instruments. Name each once.")
            );
        var run = RunRecord.Start("price");
        if (estimates.Select(estimate => estimate.Recipe).Distinct().ToList() is [{ } shared])
            RunRecord.AddRecipe(run, shared);
        return new(run, PriceTable.Of([.. instruments.Zip(estimates, (instrument, estimate) => new PriceRow(instrument, null, estimate))]));
    }

    /// <summary>Values by formula, each beside the text that describes its instrument.</summary>
    /// <exception cref="InvalidInputException">The lists differ in length.</exception>
    /// <exception cref="ArgumentNullException">A list or an item is null.</exception>
    public static ResultTable Values(IReadOnlyList<string> instruments, IReadOnlyList<Valuation> valuations)
    {
        Require.Within(Require.Items(valuations).Count, Require.Items(instruments).Count, instruments.Count, "The number of valuations");
        ValueRow[] rows = [.. instruments.Zip(valuations, (instrument, valuation) => new ValueRow(instrument, null, valuation))];
        return new(RunRecord.Start("value"), ValueTable.Of(rows));
    }

    /// <summary>The table of <c>ratehpc risk</c>, with the text that describes each instrument.</summary>
    /// <exception cref="InvalidInputException">There is not one text for each instrument.</exception>
    public static ResultTable Risk(IReadOnlyList<string> instruments, RiskResult risk)
    {
        int count = Require.NotNull(risk).ByInstrument.Count;
        Require.Within(Require.Items(instruments).Count, count, count, "The number of instruments");
        RiskLabel[] labels = [.. risk.Total.Skip(1).Select(figure => new RiskLabel(figure.Measure, figure.Bucket))];
        return new(RunRecord.Start("risk"), RiskTable.Of([.. instruments.Select(text => (text, (string?)null))], labels, risk));
    }

    /// <summary>The table of <c>ratehpc exposure</c>. With the valuation date it has the column of dates.</summary>
    /// <exception cref="ArgumentNullException">The exposure is null.</exception>
    public static ResultTable Exposure(ExposureResult exposure, DateOnly? today = null)
    {
        double[] times = [.. Require.NotNull(exposure).Profile.Select(date => date.Time)];
        return new(RunRecord.Start("exposure"), ExposureTable.Of(times, exposure.Levels, exposure.Profile, today));
    }

    /// <summary>A market's curves at their pillars. <see cref="CurveFile"/> reads each back as it was.</summary>
    /// <exception cref="ArgumentNullException">The market is null.</exception>
    public static ResultTable Curves(Market market) =>
        new(RunRecord.Start("curve"), CurveRows.Table(CurveRows.Of(Require.NotNull(market).Curves, market.Date)));

    /// <summary>Quoted vols beside the model's. The tool takes the file as a model.</summary>
    /// <exception cref="ArgumentNullException">The calibration is null.</exception>
    public static ResultTable Vols(VolCalibration calibration) =>
        new(RunRecord.Start("calibrate"), VolRows.Table(Require.NotNull(calibration)));

    /// <summary>The table of <c>ratehpc simulate -o</c>. The paths are simulated as they are written, in flat memory.</summary>
    /// <param name="scenarios">From <see cref="Simulator.Paths"/>.</param>
    /// <param name="singlePrecision">Whether rates and discount factors are 32-bit floats.</param>
    public static ResultTable Paths(ScenarioSet scenarios, bool singlePrecision = false)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        var run = RunRecord.Start("simulate");
        RunRecord.AddScenarios(run, scenarios);
        run["float32"] = singlePrecision;
        return new(run, PathTable.Of(scenarios, singlePrecision)) { Threads = scenarios.Threads };
    }

    /// <summary>The table of <c>ratehpc backtest</c>.</summary>
    /// <param name="result">From <see cref="Backtester.Run"/>.</param>
    /// <param name="series">
    /// The series that was backtested, for its dates or times. Without it, those of the options, or else rows counted from 1.
    /// </param>
    /// <exception cref="InvalidInputException">The series is not the one that was backtested.</exception>
    public static ResultTable Backtest(BacktestResult result, RateSeries? series = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var run = RunRecord.Start("backtest");
        var times = TimesOf(series, run, result.Observations, result.Rows.Select(row => (row.Origin, row.Last)), result.Options.Dates);
        RunRecord.AddFitting(run, result.Options.Models!, result.Options.Fitting, result.Options.Windows, result.Observations);
        RunRecord.AddBacktest(run, result.Options);
        return new(run, BacktestTable.Of(result, times));
    }

    /// <summary>The table of <c>ratehpc calibrate</c>, which <c>--model FILE</c> reads.</summary>
    /// <param name="fit">From <see cref="Calibrator.Fit"/>.</param>
    /// <param name="series">The series that was fitted whole, for its dates or times. Without it, rows are counted from 1.</param>
    /// <exception cref="InvalidInputException">The fit is of no rates, or the series is not the one that was fitted.</exception>
    public static ResultTable Fit(Fit fit, RateSeries? series = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        Require.Positive(fit.Count, "The number of fitted rates");
        var run = RunRecord.Start("calibrate");
        var times = TimesOf(series, run, fit.Count, [(fit.Count - 1, fit.Last)], dates: null);
        RunRecord.AddFitting(run, [ForecastModels.Of(fit.Options.Model)], fit.Options, new(fit.Count), fit.Count);
        return new(run, FitTable.Of([new(0, fit)], times));
    }

    /// <summary>The table of <c>ratehpc forecast</c>, with nulls for its dates.</summary>
    public static ResultTable Forecast(IReadOnlyList<ForecastStep> steps) =>
        new(RunRecord.Start("forecast"), ForecastTable.Of(Require.Items(steps), RowTimes.Unknown));

    /// <summary>The table of <c>ratehpc forecast</c>.</summary>
    /// <param name="result">From <see cref="Forecaster.Run"/>.</param>
    /// <param name="series">
    /// The series that was forecast, for its dates or times. Without it, those of the options, or else rows counted from 1.
    /// </param>
    /// <exception cref="InvalidInputException">The series is not the one that was forecast.</exception>
    public static ResultTable Forecast(ForecastResult result, RateSeries? series = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var run = RunRecord.Start("forecast");
        double[] rates = result.Job.Rates;
        var options = result.Job.Options;
        var times = TimesOf(series, run, rates.Length, rates.Index(), options.Dates);
        RunRecord.AddFitting(run, [result.Model], options.Fitting, new(options.Window!.Value), rates.Length);
        RunRecord.AddForecast(run, result.Job);
        return new(run, ForecastTable.Of(result.Steps, times.Next(options.Horizon)));
    }

    /// <summary>
    /// The table of <c>ratehpc import</c>, which <see cref="RateFile.Read"/> reads back. CSV cannot record its units, so read that
    /// with <see cref="RateUnits.Decimals"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">There is no series, two have one name, or some have dates and some have none.</exception>
    public static ResultTable Series(params IReadOnlyList<RateSeries> series)
    {
        Require.Positive(Require.Items(series).Count, "The number of series");
        if (series.GroupBy(one => Words.Key(one.Name)).FirstOrDefault(alike => alike.Count() > 1) is { } twice)
            throw new InvalidInputException(
                $"Two series are called '{twice.First().Name}' or alike, so a reader could not tell them apart. Write them to separate files."
            );
        return new(RunRecord.Start("import"), SeriesTable.Of(SeriesTable.Arrange(series)));
    }

    /// <summary>Writes the file whole or not at all, and returns the number of rows.</summary>
    /// <param name="path">Its ending chooses the format: .parquet, .arrow, .feather or .csv.</param>
    /// <param name="compression">By default Snappy for Parquet, and none for the others.</param>
    /// <exception cref="InvalidInputException">
    /// The ending or the compression is unknown, the folder cannot be written to, or a path overflows.
    /// </exception>
    /// <exception cref="IOException">The writing failed midway. Any earlier file is unchanged.</exception>
    /// <exception cref="OperationCanceledException">The scenarios were cancelled. Any earlier file is unchanged.</exception>
    public long Write(string path, ResultCompression? compression = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var known = ResultWriter.Compressions(ResultWriter.FormatOf(path));
        var chosen = compression ?? known[0];
        if (!known.Contains(chosen))
            throw new InvalidInputException($"{path} cannot be compressed with {chosen}. Use {string.Join(" or ", known)}.");
        var run = _run.DeepClone();
        run["compression"] = Names.Of(chosen);
        return ResultWriter.WriteFile(path, chosen, _batches, () => new() { [ResultWriter.RunKey] = run.ToJsonString() }, Threads);
    }

    /// <summary>Records any series, which must agree with the length, the rates and any dates that the result remembers.</summary>
    private static RowTimes TimesOf(
        RateSeries? series,
        JsonObject run,
        int observations,
        IEnumerable<(int Index, double Rate)> rates,
        IReadOnlyList<DateOnly>? dates
    )
    {
        if (series is null)
            return RowTimes.Of(dates, observations);
        if (series.Values.Length != observations)
            throw new InvalidInputException(
                Invariant($"The series '{series.Name}' has {series.Values.Length} rates, and the result is of {observations}. Give the same series, or none.")
            );
        bool sameRates = rates.All(known => series.Values[known.Index] == known.Rate);
        bool sameDates = dates is null || series.Dates?.SequenceEqual(dates) == true;
        if (!sameRates || !sameDates)
            throw new InvalidInputException(
                $"The result is of other {(sameRates ? "dates" : "rates")} than the series '{series.Name}'. Give the same series, or none."
            );
        run["series"] = series.Name;
        return series.When;
    }
}

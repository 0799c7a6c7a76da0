namespace RateHpc.Cli;

/// <summary>The rows of risk for files, and for people each instrument's Greeks and the portfolio's ladders, per basis point.</summary>
/// <param name="run">The record.</param>
/// <param name="instruments">As they were written, with their names in a portfolio.</param>
/// <param name="tally">What was run.</param>
/// <param name="risk">Null for one of several shards.</param>
internal sealed class RiskView(JsonObject run, (string Text, string? Name)[] instruments, RiskTally tally, RiskResult? risk)
{
    /// <summary>A bucket below this share of its ladder's largest is rounding, or too small to read.</summary>
    private const double Negligible = 1e-5;

    /// <summary>Of the first three figures.</summary>
    private static readonly string[] SummaryKeys = ["total", "delta", "gamma"];

    private static readonly string[] GreekColumns = ["value", "delta", "gamma"];

    private static readonly (RiskMeasure Measure, string Title)[] Ladders =
    [
        (RiskMeasure.KeyRate, "Key rates: 1 bp on the zero rates around each maturity"),
        (RiskMeasure.Quote, "Quotes: 1 bp on each rate"),
        (RiskMeasure.Vega, "Vegas: 1 bp on each vol"),
        (RiskMeasure.Parameter, "Parameters: 0.0001 on each"),
    ];

    private bool HasTotal => instruments.Length > 1;

    public Result ToResult()
    {
        var result = new Result(RiskTable.Of(instruments, tally.Labels, risk)) { Summary = Summary() };
        if (risk is null)
            return result with { Verbatim = ShardState.Incomplete, Notices = [.. tally.OwnNotices()] };
        PriceRow[] prices = [.. instruments.Zip(risk.Prices, (one, price) => new PriceRow(one.Text, one.Name, price))];
        prices = Array.FindAll(prices, row => row.Estimate is not null);
        string? failure = PriceNotices.WhyMissed(run, prices);
        return result with
        {
            Headlines = [Method(prices.Length), Units()],
            Digest = Greeks(),
            SideTables = () => Shown().Select(ladder => new SideTable(TitleOf(ladder), TableOf(ladder.Figures))),
            Charts = () => Shown().SelectMany(ladder => RiskCharts.Ladder(ladder.Title, ladder.Figures)),
            Notices = [.. tally.OwnNotices(), .. tally.Prices is null ? [] : PriceNotices.Of(tally.Prices, prices)],
            Status = failure is null ? ExitStatus.Done : ExitStatus.MissedTolerance,
            Failure = failure,
        };
    }

    /// <summary>A figure follows its error, down to the digits that matter beside the largest.</summary>
    private static TextTable TableOf(RiskFigure[] figures)
    {
        double finest = Negligible * figures.Max(figure => Math.Abs(figure.PerBasisPoint));
        static double ErrorOf(RiskFigure figure) => figure.StandardError * figure.BasisPointScale ?? 0;
        string ValueCell(RiskFigure figure) => Digits.WithError(figure.PerBasisPoint, Math.Max(finest, ErrorOf(figure)));
        static string ErrorCell(RiskFigure figure) => ErrorOf(figure) is > 0 and var error ? Digits.OfError(error) : "";
        List<TextTable.Column> columns =
        [
            new("bucket", IsText: true, Array.ConvertAll(figures, figure => Prose.Printable(figure.Bucket!))),
            new("per_bp", IsText: false, Array.ConvertAll(figures, ValueCell)),
            new("per_bp_se", IsText: false, Array.ConvertAll(figures, ErrorCell)),
        ];
        return new(columns.FindAll(column => Array.Exists(column.Cells, cell => cell != "")));
    }

    private JsonObject Summary()
    {
        var summary = new JsonObject
        {
            ["instruments"] = instruments.Length,
            ["simulated"] = tally.ByFormula.Count(figures => figures is null),
            ["tolerance_met"] = run["tolerance"] is null ? null : risk?.Prices.All(price => price?.MissedTolerance != true),
        };
        foreach (var (k, name) in SummaryKeys.Index())
        {
            summary[name] = risk?.Total[k].Value;
            summary[name + "_std_error"] = risk?.Total[k].StandardError;
        }
        return summary;
    }

    private string Method(int simulated)
    {
        if (simulated == 0)
            return "All figures come from formulas, so they have no sampling error.";
        double[] paths = [.. run["risk_paths"]!.AsArray().Select(count => (double)count!)];
        string ofLadders = paths.Length > 1 ? $", and the parts of the curve on {paths[1]:N0}" : "";
        string rest =
            simulated < instruments.Length ? $" {instruments.Length - simulated:N0} of the instruments have formulas instead." : "";
        return $"{RunWords.Method(run)} Sensitivities are on {paths[0]:N0} paths{ofLadders}.{rest}";
    }

    private string Units()
    {
        string moved = (string?)run["delta_moves"] switch
        {
            "s0" => "0.0001 on s0",
            "r0" => "1 bp on today's short rate",
            _ => "1 bp on every zero rate",
        };
        return $"Figures are in the notional. delta is the change in value for {moved}, and gamma is the change in delta.";
    }

    private List<Apache.Arrow.RecordBatch> Greeks()
    {
        bool isNamed = Array.TrueForAll(instruments, one => one.Name is not null);
        var table = new TableBuilder<RiskSubject>(RiskTable.Subjects(instruments, risk));
        table.Text(isNamed ? "name" : "instrument", one => isNamed ? one.Name ?? one.Text : one.Text);
        foreach (var (k, name) in GreekColumns.Index())
        {
            double Scale(RiskSubject one) => k == 0 ? 1 : one.Figures![k].BasisPointScale;
            table.Real(name, one => Scale(one) * one.Figures![k].Value);
            table.Real(name + "_se", one => one.Figures![k].StandardError is > 0 and var error ? Scale(one) * error : null);
        }
        return table.Build();
    }

    private string TitleOf(Ladder ladder) =>
        ladder.Title + (HasTotal ? ", for the total" : "") + (ladder.Hidden > 0 ? $" ({ladder.Hidden:N0} more are next to zero)" : "");

    /// <summary>The total's ladders, without the buckets that nothing depends on.</summary>
    private IEnumerable<Ladder> Shown()
    {
        double noise = 1e-9 * risk!.ByInstrument.Sum(figures => Math.Abs(figures[0].Value) + Math.Abs(figures[1].Value));
        foreach (var (measure, title) in Ladders)
        {
            RiskFigure[] all = [.. risk.Total.Where(figure => figure.Measure == measure)];
            double least = Math.Max(noise, Negligible * all.Select(figure => Math.Abs(figure.Value)).DefaultIfEmpty().Max());
            var shown = Array.FindAll(all, figure => Math.Abs(figure.Value) > least);
            if (shown.Length > 0)
                yield return new(title, shown, all.Length - shown.Length);
        }
    }

    private sealed record Ladder(string Title, RiskFigure[] Figures, int Hidden);
}

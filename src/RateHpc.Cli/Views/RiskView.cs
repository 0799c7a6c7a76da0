namespace RateHpc.Cli;

/// <summary>The rows of risk for files, and for people each instrument's Greeks and the portfolio's ladders, per basis point.</summary>
/// <param name="run">The record.</param>
/// <param name="instruments">As they were written, with their names in a portfolio.</param>
/// <param name="tally">What was run.</param>
/// <param name="risk">Null for one of several shards.</param>
internal sealed class RiskView(JsonObject run, (string Text, string? Name)[] instruments, RiskTally tally, RiskResult? risk)
{
    /// <summary>Of the first three figures.</summary>
    private static readonly string[] SummaryKeys = ["total", "delta", "gamma"];

    private static readonly string[] GreekColumns = ["value", "delta", "gamma"];

    private bool HasTotal => instruments.Length > 1;

    public Result ToResult()
    {
        var result = new Result(RiskTable.Of(instruments, tally.Labels, risk)) { Summary = Summary() };
        if (risk is null)
            return result with { Verbatim = ShardState.Incomplete, Notices = [.. tally.OwnNotices()] };
        PriceRow[] prices = [.. instruments.Zip(risk.Prices, (one, price) => new PriceRow(one.Text, one.Name, price))];
        prices = Array.FindAll(prices, row => row.Estimate is not null);
        string? failure = PriceNotices.WhyMissed(run, prices);
        var ladders = LadderView.AllOf(risk);
        return result with
        {
            Verdicts = [new(Lead(risk), [Sensitivity(risk), .. ladders.Select(ladder => ladder.Largest).OfType<string>()])],
            Digest = Greeks(),
            SideTables = () => ladders.Select(ladder => ladder.Table(HasTotal)),
            Legend = ["Figures are in the notional.", .. ladders.Select(ladder => ladder.Advice).OfType<string>()],
            Method = Method(prices.Length),
            Charts = () => ladders.SelectMany(ladder => ladder.Charts()),
            Notices = [.. tally.OwnNotices(), .. tally.Prices is null ? [] : PriceNotices.Of(tally.Prices, prices)],
            Status = failure is null ? ExitStatus.Done : ExitStatus.MissedTolerance,
            Failure = failure,
        };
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

    private string Lead(RiskResult found) =>
        $"The {(HasTotal ? "total value" : "value")} is {Digits.PlusMinus(found.Total[0].Value, found.Total[0].StandardError)}.";

    private string Sensitivity(RiskResult found)
    {
        string moved = (string?)run["delta_moves"] switch
        {
            "s0" => "0.0001 on s0",
            "r0" => "1 bp on today's short rate",
            _ => "1 bp on every zero rate",
        };
        return $"{moved} changes it by {LadderView.PerBasisPoint(found.Total[1])} (delta), "
            + $"and that change by {LadderView.PerBasisPoint(found.Total[2])} (gamma).";
    }

    private string Method(int simulated)
    {
        if (simulated == 0)
            return "All figures come from formulas, so they have no sampling error.";
        double[] paths = [.. run["risk_paths"]!.AsArray().Select(count => (double)count!)];
        string ofLadders = paths.Length > 1 ? $", and those to single rates on {paths[1]:N0}" : "";
        int byFormula = instruments.Length - simulated;
        string rest = byFormula > 0 ? $" Formulas value {byFormula:N0} of the instruments." : "";
        return $"{RunWords.Method(run)} Sensitivities are on {paths[0]:N0} paths{ofLadders}.{rest} {RunWords.OnErrors}";
    }

    private List<RecordBatch> Greeks()
    {
        string[] labels = InstrumentLabels.Of(instruments);
        var table = new TableBuilder<RiskSubject>(RiskTable.Subjects([.. labels.Select(label => (label, (string?)null))], risk));
        table.Text("instrument", one => one.Text);
        foreach (var (k, name) in GreekColumns.Index())
        {
            double Scale(RiskSubject one) => k == 0 ? 1 : one.Figures![k].BasisPointScale;
            table.Real(name, one => Scale(one) * one.Figures![k].Value);
            table.Real(name + "_se", one => one.Figures![k].StandardError is > 0 and var error ? Scale(one) * error : null);
        }
        return table.Build();
    }
}

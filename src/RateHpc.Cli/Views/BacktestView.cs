namespace RateHpc.Cli;

/// <summary>The summary, the text and the charts of a backtest. They come from the rows and the record, so merged shards get the same.</summary>
internal static class BacktestView
{
    public static Result Of(JsonObject run, List<RecordBatch> table, IReadOnlyList<BacktestScore> scores)
    {
        var scoring = RunRecord.ScoringOf(run);
        var verdicts = BacktestVerdict.Of(scores, scoring.Level);
        List<ResultRow> rows = [.. ResultRow.All(table)];
        List<ResultRow> nearest = rows.FindAll(row => row.Real("horizon") == scoring.Horizons[0]);
        string models = string.Join(", ", scoring.Models.Select(model => Names.Of(model)));
        string[] partial = (string?)run["shard"] == "0/1"
            ? []
            : [$"This is shard {run["shard"]}: the scores and the verdict are of its origins alone. Merge the shards for the whole."];
        return new(table)
        {
            Summary = new()
            {
                ["origins"] = scores[0].Origins,
                ["statuses"] = FitView.Statuses(nearest),
                ["scores"] = JsonView.Rows(ForPrograms(scores)),
                ["verdict"] = new JsonArray([.. verdicts.Select(ForPrograms)]),
            },
            Headlines =
            [
                $"Backtest of {models} on '{run["series"]}': {Names.Counted(scores[0].Origins, "origin")}{Statuses(nearest, scoring)}.",
                .. partial,
                .. Scoring.Unscored(scores).Select(notice => notice.Message),
            ],
            Legend = [Legend(scores, scoring.Level)],
            Digest = ForPeople(scores),
            Verdicts = Array.ConvertAll(verdicts, verdict => new Verdict(verdict.Lead, verdict.Details)),
            Charts = () => BacktestCharts.Of(rows, scoring),
        };
    }

    /// <summary>How the fits came out, such as " (cir: 700 no-mean-reversion, 900 ok; trend: 1,600 ok)".</summary>
    private static string Statuses(List<ResultRow> rows, Scoring scoring)
    {
        var byModel = rows.GroupBy(row => row.Text("model"))
            .Select(own => (scoring.Models.Count > 1 ? $"{own.Key}: " : "") + FitView.Describe(FitView.Statuses(own)));
        return rows.Count == 0 ? "" : $" ({string.Join("; ", byModel)})";
    }

    private static string Legend(IReadOnlyList<BacktestScore> scores, double level)
    {
        bool testsMean = scores.Any(score => score.SquaredErrorTest.Statistic is not null);
        bool testsCrps = scores.Any(score => score.CrpsTest.Statistic is not null);
        const string Sign = "below zero, the model beats the random walk.";
        string tests = (testsMean, testsCrps) switch
        {
            (true, true) => $" dm and dm_crps are Diebold-Mariano statistics on squared error and on CRPS: {Sign}",
            (true, false) => $" dm is the Diebold-Mariano statistic on squared error: {Sign}",
            (false, true) => $" dm_crps is the Diebold-Mariano statistic on CRPS: {Sign}",
            _ => "",
        };
        return "An origin is an observation from which a forecast is made, and the horizon counts observations. Errors are in basis "
            + "points: rmse and mae of the mean, and crps of the whole distribution. "
            + $"coverage is the share of outcomes inside the {100 * level:G6}% band.{tests}";
    }

    private static List<RecordBatch> ForPrograms(IReadOnlyList<BacktestScore> scores) =>
        new TableBuilder<BacktestScore>(scores)
            .Count("horizon", score => score.Horizon)
            .Count("n", score => score.Count)
            .Real("rmse", score => score.Rmse)
            .Real("mae", score => score.Mae)
            .Real("crps", score => score.Crps)
            .Real("coverage", score => score.Coverage)
            .Real("random_walk_rmse", score => score.RandomWalkRmse)
            .Real("dm", score => score.SquaredErrorTest.Statistic)
            .Real("dm_p", score => score.SquaredErrorTest.PValue)
            .Text("model", score => Names.Of(score.Model))
            .Count("failed", score => score.Failed)
            .Real("random_walk_crps", score => score.RandomWalkCrps)
            .Real("random_walk_coverage", score => score.RandomWalkCoverage)
            .Real("coverage_lower", score => score.Band?.Lower)
            .Real("coverage_upper", score => score.Band?.Upper)
            .Text("band", score => score.Band is { } band ? Names.Of(band.Finding) : null)
            .Text("dm_note", score => score.SquaredErrorTest.Note)
            .Real("dm_crps", score => score.CrpsTest.Statistic)
            .Real("dm_crps_p", score => score.CrpsTest.PValue)
            .Text("dm_crps_note", score => score.CrpsTest.Note)
            .Build();

    private static JsonObject ForPrograms(BacktestVerdict verdict) =>
        new()
        {
            ["horizon"] = verdict.Horizon,
            ["best"] = verdict.Best is { } best ? Names.Of(best) : null,
            ["beats_random_walk"] = verdict.BeatsRandomWalk,
            ["text"] = verdict.ToString(),
        };

    private static List<RecordBatch> ForPeople(IReadOnlyList<BacktestScore> scores) =>
        new TableBuilder<Line>([.. scores.GroupBy(score => score.Horizon).SelectMany(LinesOf)])
            .Count("horizon", line => line.Horizon)
            .Text("model", line => line.Name)
            .Count("n", line => line.Count)
            .Real("rmse_bp", line => Digits.BasisPoints * line.Rmse)
            .Real("mae_bp", line => Digits.BasisPoints * line.Mae)
            .Real("crps_bp", line => Digits.BasisPoints * line.Crps)
            .Real("coverage", line => line.Coverage)
            .Real("dm", line => Rounded(line.Dm))
            .Real("dm_crps", line => Rounded(line.DmCrps))
            .Build();

    /// <summary>The models of one horizon, and then the random walk, which is the same for all that were scored.</summary>
    private static IEnumerable<Line> LinesOf(IEnumerable<BacktestScore> scores)
    {
        foreach (var own in scores)
        {
            yield return new(own.Horizon, Names.Of(own.Model), own.Count, own.Rmse, own.Mae, own.Crps, own.Coverage)
            {
                Dm = own.SquaredErrorTest.Statistic,
                DmCrps = own.CrpsTest.Statistic,
            };
        }
        if (scores.FirstOrDefault(score => score.Count > 0) is { } any)
            yield return new(any.Horizon, "random walk", any.Count, any.RandomWalkRmse, any.RandomWalkMae, any.RandomWalkCrps, any.RandomWalkCoverage);
    }

    private static double? Rounded(double? value) => value is { } known ? Math.Round(known, 2) + 0 : null;

    private sealed record Line(int Horizon, string Name, int Count, double? Rmse, double? Mae, double? Crps, double? Coverage)
    {
        public double? Dm { get; init; }

        public double? DmCrps { get; init; }
    }
}

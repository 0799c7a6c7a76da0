namespace RateHpc;

/// <summary>What is scored of one forecast. The shards of release 1 have no <paramref name="Walk"/>.</summary>
internal sealed record Outcome(double Last, double Forecast, double Lower, double Upper, double Crps, double Actual, RandomWalk? Walk = null)
{
    public double Change => Actual - Last;

    public bool IsInsideBand => Lower <= Actual && Actual <= Upper;
}

/// <summary>Scores the models of a backtest on the same origins.</summary>
/// <param name="Models">In the order of the scores.</param>
/// <param name="Horizons">Rising.</param>
/// <param name="Every">Observations between origins.</param>
/// <param name="Level">The probability inside the bands.</param>
internal sealed record Scoring(IReadOnlyList<ForecastModel> Models, IReadOnlyList<int> Horizons, int Every, double Level)
{
    /// <summary>
    /// The rows are in order of origin, with a null for a forecast that failed. An origin at which one model failed is scored for
    /// none, unless that model failed everywhere.
    /// </summary>
    public BacktestScore[] Of(IEnumerable<(ForecastModel Model, int Horizon, Outcome? Outcome)> rows)
    {
        var all = new Dictionary<int, List<Outcome?>[]>();
        ForecastModel[] models = [.. Models];
        foreach (int horizon in Horizons)
            all[horizon] = Array.ConvertAll(models, _ => new List<Outcome?>());
        foreach (var (model, horizon, outcome) in rows)
            all[horizon][Array.IndexOf(models, model)].Add(outcome);
        return [.. Horizons.SelectMany(horizon => At(horizon, all[horizon]))];
    }

    /// <summary>Says which forecasts failed, and how the scores treat them.</summary>
    public static Notice[] Unscored(IEnumerable<BacktestScore> scores)
    {
        var byModel = scores.GroupBy(score => score.Model).ToList();
        var notices = new List<Notice>();
        foreach (var own in byModel.Where(own => own.Any(score => score.Failed > 0)))
        {
            int failed = own.Sum(score => score.Failed);
            string which = failed == 1 ? $"1 forecast of {Names.Of(own.Key)} failed and is" : Invariant($"{failed:N0} forecasts of {Names.Of(own.Key)} failed and are");
            bool thinsOthers = own.Any(score => score.Failed > 0 && score.Failed < score.Origins);
            string others = (byModel.Count > 1, thinsOthers) switch
            {
                (false, _) => "The random walk is not scored there either.",
                (true, true) => "No model is scored there, nor the random walk, so that all are compared on the same outcomes.",
                (true, false) => "The other models are compared without it.",
            };
            notices.Add(Notice.Note(NoticeKind.LeftOut, $"{which} not scored; the rows' status and reason say why. {others}"));
        }
        return [.. notices];
    }

    /// <summary>From each model's forecasts by origin, those that are scored.</summary>
    public static T[][] Shared<T>(List<T?>[] byModel)
        where T : class
    {
        var compared = Array.FindAll(byModel, own => own.Exists(forecast => forecast is not null));
        bool IsShared(int origin) => Array.TrueForAll(compared, own => own[origin] is not null);
        return Array.ConvertAll(byModel, own => own.Where((_, origin) => IsShared(origin)).OfType<T>().ToArray());
    }

    private IEnumerable<BacktestScore> At(int horizon, List<Outcome?>[] byModel)
    {
        var shared = Shared(byModel);
        int overlap = (horizon + Every - 1) / Every;
        return byModel.Select(
            (own, m) =>
                BacktestScore.Of(shared[m], overlap, Level) with
                {
                    Model = Models[m],
                    Horizon = horizon,
                    Origins = own.Count,
                    Failed = own.Count(outcome => outcome is null),
                }
        );
    }
}

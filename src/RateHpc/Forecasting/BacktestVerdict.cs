namespace RateHpc;

/// <summary>What the scores at one horizon mean. Models are ranked by CRPS, which judges the whole forecast distribution.</summary>
public sealed class BacktestVerdict
{
    private BacktestVerdict(BacktestScore[] scores, double level)
    {
        Horizon = scores[0].Horizon;
        var scored = Array.FindAll(scores, score => score.Count > 0);
        var best = scored.MinBy(score => score.Crps);
        Best = best?.Model;
        BeatsRandomWalk = best is not null && LossGap.InCrps(best).IsSignificantLead;
        string ahead = $"{Names.Counted(Horizon, "observation")} ahead";
        Lead = best is null ? $"{ahead}, no forecast could be scored." : $"{ahead}, {Standing(best, hasRivals: scored.Length > 1)}.";
        if (best is null)
            return;
        string band = Invariant($"{100 * level:G6}% band");
        string[] walk = best.RandomWalkBand is { } coverage ? [$"The random walk's {band} {coverage.InWords()}."] : [];
        Details = [.. scores.Select(score => Record(score, band)), .. walk, .. TestNotes(scored)];
    }

    /// <summary>Observations ahead.</summary>
    public int Horizon { get; }

    /// <summary>The model with the lowest CRPS, which may still lose to the random walk. Null if nothing was scored.</summary>
    public ForecastModel? Best { get; }

    /// <summary>Whether that model's CRPS is below the random walk's, at a p-value under 0.05.</summary>
    public bool BeatsRandomWalk { get; }

    /// <summary>The verdict in one sentence.</summary>
    internal string Lead { get; }

    /// <summary>The grounds: a line for each model, for the random walk, and for any test that is not the usual one.</summary>
    internal string[] Details { get; } = [];

    /// <summary>The verdict and its grounds in plain words, a line each. The wording may change between releases.</summary>
    public override string ToString() => string.Join('\n', [Lead, .. Details]);

    /// <summary>One for each horizon of the scores.</summary>
    internal static BacktestVerdict[] Of(IEnumerable<BacktestScore> scores, double level) =>
        [.. scores.GroupBy(score => score.Horizon).Select(atHorizon => new BacktestVerdict([.. atHorizon], level))];

    private static string Standing(BacktestScore best, bool hasRivals)
    {
        var crps = LossGap.InCrps(best);
        var rmse = LossGap.InRmse(best);
        string name = Names.Of(best.Model);
        if (!crps.IsKnown)
            return $"{name} {(rmse.IsLead ? "leads" : "does not beat")} the random walk in RMSE";
        if (!crps.IsLead)
        {
            string verb = hasRivals ? $"no model beats the random walk in CRPS, and {name} comes nearest" : $"{name} does not beat the random walk in CRPS";
            return rmse.IsSignificantLead ? $"{verb}, though its RMSE is significantly lower" : verb;
        }
        string subject = hasRivals ? $"{name} is the best model, and " : $"{name} ";
        return subject + (crps.IsSignificantLead, rmse.IsSignificantLead) switch
        {
            (true, true) => "beats the random walk: its lead is significant in both CRPS and RMSE",
            (true, false) => "beats the random walk in CRPS, where its lead is significant. Its mean is not significantly better than no change",
            (false, true) => "leads the random walk: significantly in RMSE, but not in CRPS",
            _ when crps.Test.PValue is null => "leads the random walk, but the lead cannot be tested",
            _ => "leads the random walk, but the lead is not significant",
        };
    }

    private static string Record(BacktestScore score, string band)
    {
        string name = Names.Of(score.Model);
        if (score.Band is not { } coverage)
            return $"{name} has no forecast to score.";
        var gaps = LossGap.Both(score).Where(gap => gap.IsKnown).Select(gap => gap.InWords());
        return $"{name}: {string.Join("; ", gaps)}. Its {band} {coverage.InWords()}.";
    }

    /// <summary>A note that holds for several models or both losses is given once.</summary>
    private static IEnumerable<string> TestNotes(BacktestScore[] scores) =>
        from score in scores
        let gaps = LossGap.Both(score)
        from gap in gaps
        where gap.Test.Note is not null
        let which = gaps[0].Test.Note == gaps[1].Test.Note ? "" : $" of {gap.Loss}"
        group Names.Of(score.Model) by (which, gap.Test.Note, IsGiven: gap.Test.PValue is not null) into models
        let test = $"The Diebold-Mariano test{models.Key.which} for {string.Join(" and ", models.Distinct())}"
        select $"{test} {(models.Key.IsGiven ? "is approximate" : "is not given")}: {models.Key.Note}.";
}

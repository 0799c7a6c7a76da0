namespace RateHpc;

/// <summary>One mean loss of a model that was scored, beside the random walk's. The shards of release 1 lack the walk's CRPS.</summary>
internal sealed record LossGap(string Loss, double Model, double? Walk, DieboldMariano Test)
{
    public bool IsKnown => Walk is not null;

    public bool IsLead => Model < Walk;

    public bool IsSignificantLead => IsLead && Test.IsSignificant;

    public static LossGap InCrps(BacktestScore score) => new("CRPS", score.Crps!.Value, score.RandomWalkCrps, score.CrpsTest);

    public static LossGap InRmse(BacktestScore score) => new("RMSE", score.Rmse!.Value, score.RandomWalkRmse, score.SquaredErrorTest);

    public static LossGap[] Both(BacktestScore score) => [InCrps(score), InRmse(score)];

    /// <summary>Such as "CRPS 11.4% below the random walk's (significant, p = 0.002)".</summary>
    public string InWords() => Test.PValue is { } p ? $"{Loss} {Size()} the random walk's ({Chance(p)})" : $"{Loss} {Size()} the random walk's";

    private string Size() =>
        (Model / Walk!.Value) switch
        {
            _ when Model == Walk => "equal to",
            double.PositiveInfinity => "above",
            >= 2 and var ratio => Invariant($"{ratio:N1} times"),
            var ratio when Math.Abs(ratio - 1) < 0.0005 => IsLead ? "just below" : "just above",
            var ratio => Invariant($"{100 * Math.Abs(ratio - 1):F1}% {(IsLead ? "below" : "above")}"),
        };

    private string Chance(double p) =>
        (Test.IsSignificant ? "significant, " : "not significant, ") + (p < 0.001 ? "p < 0.001" : Invariant($"p = {p:0.000}"));
}

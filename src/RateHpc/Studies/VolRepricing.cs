namespace RateHpc;

/// <summary>A quoted option's time value by simulation, beside the model's formula for it where there is one.</summary>
internal sealed record RepricedVol(QuotedOption Option, PriceEstimate Simulated)
{
    public double? ModelVol => Simulated.Exact is { } exact ? Option.ImpliedVol(exact) : null;

    public double SimulatedVol => Option.ImpliedVol(Simulated.Price);

    /// <summary>How far the vol moves when the price rises by its standard error.</summary>
    public double? VolError =>
        Simulated.StandardError is { } error and > 0 ? Option.ImpliedVol(Simulated.Price + error) - SimulatedVol : null;

    /// <summary>Null without a formula, and where so few paths pay that the error bar means nothing.</summary>
    public double? Z => IsRare ? null : (Simulated.Price - Simulated.Exact) / Simulated.StandardError;

    public bool IsRare =>
        Simulated.StandardError == 0 || Simulated.Notices.Any(notice => notice.Kind is NoticeKind.MissedTail or NoticeKind.NoPathPays);
}

internal static class VolRepricing
{
    /// <summary>
    /// On paths that are made as the scenarios are, but whose steps land on the expiries. Each option is taken out of the money, where all
    /// of its price is time value.
    /// </summary>
    public static RepricedVol[] Of(ScenarioSet set, QuotedOption[] quoted, Execution execution)
    {
        if (quoted.Length == 0)
            return [];
        var (model, recipe) = (set.Scenarios.Model, set.Scenarios.Recipe);
        Claim ClaimOf(SwapOption option) => (option with { Sign = option.SignOutOfTheMoney }).ToClaim(model.InitialCurve!);
        var instruments = Array.ConvertAll(quoted, one => new Instrument(new ClaimProduct(Array.ConvertAll(one.Options, ClaimOf))));
        double steps = Math.Ceiling(quoted.Max(one => one.Expiry) / set.Scenarios.Step);
        var options = set.Options.Simulation with
        {
            Scheme = recipe.Scheme.Name,
            Sampler = recipe.Sampler,
            Variance = recipe.Variance,
            Paths = recipe.Paths,
            Steps = recipe.Scheme.HasBias ? (int)Math.Min(steps, Limits.Steps) : 1,
        };
        var (used, tally) = PricingRun.Of(new PricingJob(model, instruments, options), Shard.Whole, execution);
        return [.. quoted.Zip(tally.Estimates(used), (one, price) => new RepricedVol(one, price))];
    }
}

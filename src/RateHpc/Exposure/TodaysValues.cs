namespace RateHpc;

/// <summary>What a profile needs of today: by formula where there is one, and otherwise as a price with its default settings.</summary>
internal sealed class TodaysValues(Model model, SimulationOptions options, Execution execution)
{
    /// <summary>
    /// With its error, and the warnings of any price in it. The flows are the netted ones of the instruments without rights.
    /// </summary>
    public (MeanEstimate Value, Notice[] Notices) Of(ILookup<bool, Instrument> byHasRights, FlowSet certain)
    {
        double exact = 0;
        var simulated = new List<Instrument>();
        var formulas = model.Formulas;
        foreach (var instrument in model.InitialCurve is null ? byHasRights[true] : byHasRights.SelectMany(group => group))
        {
            if (formulas.Value(instrument.Product) is { } value)
                exact += instrument.Notional * value;
            else
                simulated.Add(instrument);
        }
        if (model.InitialCurve is null)
        {
            CashFlow[] flows = [.. certain.Fixed, .. certain.Floating.Select(flow => new CashFlow(flow.Start, flow.Amount))];
            exact += Scalar.Dot(Array.ConvertAll(flows, flow => flow.Amount), Discounts(Array.ConvertAll(flows, flow => flow.Maturity)));
        }
        if (simulated.Count == 0)
            return (new(exact, Error: 0, Degrees: 0), []);
        var book = Priced(simulated);
        var warnings = book.Prices.SelectMany(price => price.Notices).Where(notice => notice.IsWarning).Distinct();
        return (new(exact + book.Total, book.StandardError, Degrees: 0), [.. warnings.Select(AboutToday)]);
    }

    /// <summary>A model without a formula for its curve solves for its bonds, which one path shows at time zero.</summary>
    public double[] Discounts(double[] times)
    {
        if (model.InitialCurve is { } curve)
            return Array.ConvertAll(times, curve.Discount);
        double[] later = [.. times.Where(time => time > 0).Distinct().Order()];
        var bonds = PathSurvey.Of(model, [new(Time: 0, later)], new(options.Seed), execution)[0].Bonds;
        return Array.ConvertAll(times, time => time > 0 ? bonds[Array.BinarySearch(later, time)].Lowest : 1);
    }

    private static Notice AboutToday(Notice notice) => notice with { Message = $"in today's value, {notice.Message}" };

    private BookEstimate Priced(List<Instrument> instruments)
    {
        var job = new PricingJob(model, instruments, new() { Seed = options.Seed }) { WantsTotal = true };
        return PricingRun.Of(job, Shard.Whole, execution.Silent).Tally.Book();
    }
}

namespace RateHpc.Cli;

internal static class PriceCommand
{
    public static CommandInfo Info =>
        new(
            "price",
            "Price bonds, swaps, options, Bermudans and exotics by simulation.",
            "ratehpc price --model hull-white:kappa=0.1,sigma=0.01 --curve flat:rate=0.03 --instrument swaption:type=payer,expiry=2,maturity=7,frequency=1,strike=0.03 --tolerance 1e-5",
            [
                .. SharedFlags.Model,
                .. SharedFlags.Portfolio,
                .. SharedFlags.Accuracy,
                .. SharedFlags.Sampling,
                .. SharedFlags.Stepping,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "instrument,portfolio,quotes,date,curve,vols,model,tolerance,output,report",
            Splitting = ShardState.JoinedBy(Join),
        };

    private static Result Join(JsonObject run, ResultFile[] shards)
    {
        var tally = PriceTally.Merge(ShardState.Read<PriceTally>(shards));
        var book = tally.Book();
        var stored = ResultRow.All(shards[0].Batches());
        PriceRow[] rows = [.. stored.Select((row, i) => new PriceRow(row.Text("instrument")!, row.Text("name"), book.Prices[i]))];
        return new PriceView(run, rows, book).ToResult() with { Notices = PriceNotices.Of(tally, rows) };
    }

    private static Work Plan(Context context)
    {
        var options = SimulationFlags.Read(context.Flags);
        var positions = InstrumentCatalogue.Read(context);
        var instruments = positions.ConvertAll(position => position.Resolve(context.Inputs));
        var job = new PricingJob(ModelCatalogue.Read(context), instruments, options) { WantsTotal = true };
        if (positions.Exists(position => position.Holding.HasVol))
            context.Note("An instrument's vol is for the value and risk commands. Its price here is the model's.");
        Refusals.CheckTolerance(job.First, options, context.Shard);
        SimulationFlags.RecordTolerance(context.Record, options);
        return new(() => Price(context, job, positions), positions.Count);
    }

    private static Result Price(Context context, PricingJob job, List<Position> positions)
    {
        var (recipe, tally) = PricingRun.Of(job, context.Shard, context.TellingAtOnce);
        RunRecord.AddRecipe(context.Record, recipe);
        RunRecord.AddRules(context.Record, recipe, tally.RulesDigest);

        // Part of a set of Sobol replicates estimates nothing by itself.
        bool isWhole = context.Shard.Count == 1;
        bool canEstimate = isWhole || (tally.Independent && tally.Nodes.Length > 0);
        var book = canEstimate ? tally.Book(recipe, job.Options.Tolerance) : null;
        PriceRow[] rows = [.. positions.Select((position, i) => new PriceRow(position.Text, position.Label, book?.Prices[i]))];
        var result = new PriceView(context.Record, rows, book).ToResult();
        var notices = isWhole ? PriceNotices.Of(tally, rows) : tally.SharedNotices();
        return ShardState.Stored(result with { Notices = notices }, tally, context.Flags);
    }
}

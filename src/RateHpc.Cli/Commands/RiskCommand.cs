namespace RateHpc.Cli;

internal static class RiskCommand
{
    public static CommandInfo Info =>
        new(
            "risk",
            "Give delta, gamma, and the risk to each quote, vol, key rate and parameter.",
            "ratehpc risk --quotes sample --instrument swap:index=euribor-6m,type=payer,maturity=10Y,strike=0.028,notional=1e6",
            [
                .. SharedFlags.Model,
                .. SharedFlags.Portfolio,
                new("keys", "LIST", "The maturities of the key rates (default 1,2,3,5,7,10,15,20,30; with --quotes, none)."),
                .. SimulatingFlags,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "instrument,portfolio,quotes,date,curve,vols,model,output,report",
            Splitting = ShardState.JoinedBy(Join),
        };

    private static Flag[] SimulatingFlags => [.. SharedFlags.Accuracy, .. SharedFlags.Sampling, .. SharedFlags.Stepping];

    private static Work Plan(Context context)
    {
        var flags = context.Flags;
        var inputs = context.Inputs;
        if (!flags.Has("model") && !inputs.HasCurve)
            throw flags.Missing("quotes, --curve or --model");
        var options = new RiskOptions
        {
            Keys = flags.Given("keys") is null ? null : flags.InTurn("keys", "", one => one.Years("keys")),
            Simulation = SimulationFlags.Read(flags),
        };
        var positions = InstrumentCatalogue.Read(context);
        var model = ModelCatalogue.ReadIfGiven(context);
        var market = inputs.Date is null ? null : inputs.Market;
        var today = new RiskState(model, market, OnlyCurve: model is null && market is null ? inputs.Curve : null);
        var job = new RiskJob(today, inputs.Calibration, positions.ConvertAll(one => one.Holding), i => positions[i].Called, options);
        if (job.Prices is { } prices)
            Refusals.CheckTolerance(prices.First, options.Simulation, context.Shard);
        else if (flags.FirstOf([.. SimulatingFlags.Select(flag => flag.Name)]) is { } unused)
            context.Note($"Every instrument has a formula, so nothing is simulated and --{unused} is not used.");
        if (model is not null && positions.Exists(position => position.Holding.HasVol))
            context.Note("An instrument with a vol is valued from that, and not by the model.");
        SimulationFlags.RecordTolerance(context.Record, options.Simulation);
        context.Record["keys"] = options.Keys is null ? null : JsonView.List(options.Keys);
        context.Record["delta_moves"] = today.HasCurves ? "curves" : model!.IsAsset ? "s0" : "r0";
        return new(() => Run(context, job, positions), (positions.Count > 1 ? positions.Count + 1.0 : 1) * job.MostRows);
    }

    private static Result Run(Context context, RiskJob job, List<Position> positions)
    {
        var (tally, ofPrices, ofSweeps) = job.Run(context.Shard, context.TellingAtOnce);
        if (ofPrices is not null)
        {
            RunRecord.AddRecipe(context.Record, ofPrices);
            RunRecord.AddRules(context.Record, ofPrices, tally.Prices!.RulesDigest);
            context.Record["risk_paths"] = JsonView.List(ofSweeps.Select(recipe => (double)recipe.Paths));
        }
        var risk = context.Shard.Count == 1 ? tally.Result(ofPrices, job.Prices?.Options.Tolerance) : null;
        var view = new RiskView(context.Record, [.. positions.Select(position => (position.Text, position.Label))], tally, risk);
        return ShardState.Stored(view.ToResult(), tally, context.Flags);
    }

    private static Result Join(JsonObject run, ResultFile[] shards)
    {
        var tally = RiskTally.Merge(ShardState.Read<RiskTally>(shards));
        var prices = ResultRow.All(shards[0].Batches()).Where(row => row.Text("measure") == "price").Take(tally.ByFormula.Length);
        return new RiskView(run, [.. prices.Select(row => (row.Text("instrument")!, row.Text("name")))], tally, tally.Result()).ToResult();
    }
}

namespace RateHpc.Cli;

internal static class ExposureCommand
{
    public static CommandInfo Info =>
        new(
            "exposure",
            "Give a book's expected and potential exposure to a counterparty, CVA and DVA.",
            "ratehpc exposure --quotes sample --vols sample --model hull-white --instrument swap:index=euribor-6m,type=payer,maturity=10Y,strike=atm,notional=1e6 --hazard 0.02",
            [
                .. SharedFlags.Model,
                .. SharedFlags.Portfolio,
                new("step", "YEARS", "The time between dates, such as 0.25 (default) or 1M."),
                new("pfe", "LIST", "The probabilities of the potential exposures (default 0.95,0.99)."),
                new("hazard", "RATE", "The counterparty's yearly rate of default, for CVA (default 0)."),
                new("own-hazard", "RATE", "Your own rate of default, for DVA (default 0)."),
                new("recovery", "SHARE", "What is recovered after a default (default 0.4)."),
                new("threshold", "AMOUNT", "With collateral: the value that is left without, either way (default 0)."),
                new("mpor", "YEARS", "With collateral: how long it lags the value (default 0.04)."),
                new("tolerance", "E", "Choose paths so that each 95% error of epe and ene is within E of the gross notional."),
                .. SharedFlags.Accuracy.Without("tolerance", "training"),
                new("training", "N", "How hard the values of options are fitted, from 1 to 4 (default 2)."),
                .. SharedFlags.Sampling,
                .. SharedFlags.Stepping,
                .. SharedFlags.Common,
            ],
            Plan
        )
        {
            MainFlags = "instrument,portfolio,quotes,date,curve,vols,model,step,hazard,output,report",
            Splitting = ShardState.JoinedBy(Join),
        };

    private static Work Plan(Context context)
    {
        var options = Read(context.Flags);
        options.Check();
        var positions = InstrumentCatalogue.Read(context);
        var instruments = positions.ConvertAll(position => position.Resolve(context.Inputs));
        string PlaceOf(int i) =>
            positions[i].Place is { } place ? $"{place} ({positions[i].Label ?? positions[i].Text})" : positions[i].Text;
        var job = new ExposureJob(ModelCatalogue.Read(context), instruments, PlaceOf, options, context.Shard);
        if (positions.Exists(position => position.Holding.HasVol))
            context.Note("An instrument's vol is for the value and risk commands. Its value here is the model's.");
        AddToRecord(context.Record, options, positions.Count);
        return new(() => Run(context, job), job.Dates);
    }

    private static ExposureOptions Read(CommandFlags flags)
    {
        var usual = new ExposureOptions();
        var collateral = new CollateralTerms { Threshold = flags.Number("threshold") ?? 0 };
        bool hasCollateral = flags.Has("threshold") || flags.Has("mpor");
        return new()
        {
            Step = flags.Years("step") ?? usual.Step,
            Pfe = flags.Given("pfe") is null ? usual.Pfe : flags.EachGiven("pfe", one => one.Number("pfe")),
            Hazard = flags.Number("hazard") ?? usual.Hazard,
            OwnHazard = flags.Number("own-hazard") ?? usual.OwnHazard,
            Recovery = flags.Number("recovery") ?? usual.Recovery,
            Collateral = hasCollateral ? collateral with { MarginPeriod = flags.Years("mpor") ?? collateral.MarginPeriod } : null,
            Simulation = SimulationFlags.Read(flags),
        };
    }

    private static void AddToRecord(JsonObject run, ExposureOptions options, int instruments)
    {
        run["instruments"] = instruments;
        run["step"] = options.Step;
        run["pfe"] = JsonView.List(options.Pfe);
        run["hazard"] = options.Hazard;
        run["own_hazard"] = options.OwnHazard;
        run["recovery"] = options.Recovery;
        run["threshold"] = options.Collateral?.Threshold;
        run["mpor"] = options.Collateral?.MarginPeriod;
        SimulationFlags.RecordTolerance(run, options.Simulation);
    }

    private static Result Run(Context context, ExposureJob job)
    {
        var (tally, recipe, rulesDigest, missed) = job.Run(context.Shard, context.Execution);
        RunRecord.AddRecipe(context.Record, recipe);
        RunRecord.AddRules(context.Record, recipe, rulesDigest);
        var view = new ExposureView(context.Record, tally, context.Shard.Count == 1 ? tally.Result() : null);
        return ShardState.Stored(view.ToResult(missed), tally, context.Flags);
    }

    private static Result Join(JsonObject run, ResultFile[] shards)
    {
        var tally = ExposureTally.Merge(ShardState.Read<ExposureTally>(shards));
        return new ExposureView(run, tally, tally.Result()).ToResult(missedTolerance: false);
    }
}

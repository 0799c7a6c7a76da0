namespace RateHpc.Cli;

internal static class PriceCommand
{
    public static CommandInfo Info =>
        new(
            "price",
            "Price bonds, swaps, options, Bermudans and exotics by simulation, with error bars.",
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
            // A tolerance chooses its paths as it goes, so they cannot be shared out in advance.
            Splitting = new(Merge) { Suits = flags => !flags.Has("tolerance"), StateKey = ShardState.Key },
        };

    private static Work Merge(Context context, ResultFile[] shards) => new(() => Join(context.Record, shards), shards[0].Rows);

    private static Result Join(JsonObject run, ResultFile[] shards)
    {
        var tally = PriceTally.Merge(ShardState.Read<PriceTally>(shards));
        var book = tally.Book();
        var stored = ResultRow.All(shards[0].Batches());
        PriceRow[] rows = [.. stored.Select((row, i) => new PriceRow(row.Text("instrument")!, row.Text("name"), book.Prices[i]))];
        return Finish(run, rows, book) with { Notices = PriceNotices.Of(tally, rows) };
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
        context.Record["tolerance"] = options.Tolerance;
        context.Record["max_paths"] = options.MaxPaths;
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
        var result = Finish(context.Record, rows, book) with { Notices = isWhole ? PriceNotices.Of(tally, rows) : tally.SharedNotices() };
        return ShardState.Stored(result, tally, context.Flags);
    }

    private static string DescribeIntervals(PriceRow[] rows)
    {
        const string Intervals = "Prices are per unit of notional; lower and upper bound the 95% interval.";
        const string OfExercise = " With early exercise the price is that of a trained rule, and the interval also covers bias_bound.";
        bool anyExercise = rows.Any(row => row.Estimate?.Exercise is not null);
        bool biasMatters = rows.Any(row => row.Estimate is { Exercise: null } price && price.BiasBound > price.StandardError);
        string widen = $" {(anyExercise ? "Otherwise it" : "It")} covers sampling alone: widen it by bias_bound.";
        return Intervals + (anyExercise ? OfExercise : "") + (biasMatters ? widen : "");
    }

    private static Verdict TotalOf(BookEstimate book)
    {
        if (book.StandardError is not { } error)
            return new($"The total value is {book.Total:G6}. This run gives no error bar for it.", []);
        string bias = book.BiasBound > error ? $" and a bias of at most {Digits.OfError(book.BiasBound.Value)}" : "";
        return new($"The total value is {Digits.WithError(book.Total, error)}, with a standard error of {Digits.OfError(error)}{bias}.", []);
    }

    private static Result Finish(JsonObject run, PriceRow[] rows, BookEstimate? book)
    {
        bool hasNotionals = Array.Exists(rows, row => row.Estimate is { Notional: not 1 });
        var table = PriceTable.Of(rows);
        string? failure = PriceNotices.WhyMissed(run, rows);
        var exercise = new ExerciseView(rows);
        var summary = new JsonObject
        {
            ["instruments"] = rows.Length,
            ["tolerance_met"] = run["tolerance"] is null ? null : failure is null,
            ["total"] = book?.Total,
            ["total_std_error"] = book?.StandardError,
            ["total_bias_bound"] = book?.BiasBound,
        };
        if (!exercise.IsEmpty)
            summary["exercise"] = exercise.Summary();
        return new(table)
        {
            Summary = summary,
            Verdicts = book is not null && (hasNotionals || rows.Length > 1) ? [TotalOf(book)] : [],
            Headlines = [RunWords.Method(run), DescribeIntervals(rows)],
            Shown =
            [
                rows.Any(row => row.Name is null) ? "instrument" : "name",
                "price",
                "std_error",
                "lower",
                "upper",
                "exact",
                "bias_bound",
                .. hasNotionals ? ["value"] : Array.Empty<string>(),
            ],
            SideTables = exercise.Tables,
            Charts = () => [.. StudyCharts.Prices(table), .. exercise.Charts()],
            Status = failure is null ? ExitStatus.Done : ExitStatus.MissedTolerance,
            Failure = failure,
        };
    }
}

using System.Text.Json;

namespace RateHpc.Cli;

internal static class PriceCommand
{
    /// <summary>A shard stores its moments under this key, for merge.</summary>
    public const string TallyKey = "ratehpc.tally";

    public static CommandInfo Info =>
        new(
            "price",
            "Price bonds, caps and swaptions by simulation, with error bars.",
            "ratehpc price --model hull-white:kappa=0.1,sigma=0.01 --curve flat:rate=0.03 --instrument swaption:type=payer,expiry=2,maturity=7,frequency=1,strike=0.03 --tolerance 1e-5",
            [
                .. Flags.Model,
                Flags.Instrument,
                new("portfolio", "FILE", "A table with one instrument per row."),
                new("tolerance", "E", "Choose steps and paths so that bias and 95% error stay within E (1 bp is 1e-4)."),
                new("max-paths", "N", "The most paths that a tolerance may use."),
                .. Flags.Sampling,
                .. Flags.Stepping,
                .. Flags.Common,
            ],
            Plan
        )
        {
            Shards = true,
        };

    public static Result Merge(JsonObject run, IReadOnlyList<ResultFile> shards)
    {
        PriceTally[] parts =
        [
            .. shards.Select(shard => InputFile.Guard(shard.Path, () => JsonSerializer.Deserialize<PriceTally>(shard.Metadata[TallyKey])!)),
        ];
        var estimates = (parts[0] with { Nodes = [.. parts.SelectMany(part => part.Nodes)] }).Estimates();
        return Finish(
            run,
            [.. ResultRow.All(shards[0].Batches()).Select((row, i) => new Row(row.Text("instrument")!, row.Text("name"), estimates[i]))]
        );
    }

    private static Work Plan(Context context)
    {
        var options = SimulationFlags.Read(context.Settings);
        var (positions, model) = (InstrumentCatalogue.Read(context), ModelCatalogue.Read(context));
        var job = new PricingJob(model, positions.ConvertAll(position => position.Instrument), options);
        PricingRun.Check(job, context.Shard);
        (context.Run["tolerance"], context.Run["max_paths"]) = (options.Tolerance, options.MaxPaths);
        return new(
            () =>
            {
                var (recipe, tally) = PricingRun.Of(job, context.Shard, context.Execution);
                SimulationFlags.Record(context.Run, recipe, model.Family);

                // Part of a set of Sobol replicates estimates nothing by itself.
                var estimates =
                    context.Shard.Count == 1 || (tally.Independent && tally.Nodes.Length > 0)
                        ? tally.Estimates(recipe, options.Tolerance)
                        : null;
                if (tally.Bias[0] is null)
                    context.Note("The error bar leaves out the bias of these steps. --tolerance bounds both.");
                if (tally.MissesTail)
                    context.Tell(Notice.Warning(NoticeKind.MissedTail, $"the discount factors vary so much that {job.LeastPaths(recipe):0.0e0} paths are needed to reach the tail that carries the price. Prices and error bars are too low."));
                if (estimates is not null && context.Shard.Count == 1)
                    WarnOfWeakBars(context, positions, estimates);
                var result = Finish(
                    context.Run,
                    [.. positions.Select((position, i) => new Row(position.Text, position.Label, estimates?[i]))]
                );
                if (context.Settings.Has("shard"))
                    result.Metadata[TallyKey] = JsonSerializer.Serialize(tally);
                return result;
            },
            positions.Count
        );
    }

    private static void WarnOfWeakBars(Context context, List<Position> positions, PriceEstimate[] estimates)
    {
        int unreached = Array.FindIndex(estimates, estimate => estimate is { Price: 0, StandardError: 0, Exact: not 0 });
        if (unreached >= 0)
            context.Tell(Notice.Warning(NoticeKind.NoPathPays, $"no path pays anything on {positions[unreached].Text}, so its error bar says nothing. If it can pay, use more paths."));
        int biased = Array.FindIndex(estimates, estimate => estimate.BiasBound > 1e-9 + 4 * estimate.StandardError);
        if (biased >= 0 && context.Run["tolerance"] is null)
            context.Tell(Notice.Warning(NoticeKind.BiasAboveError, $"the bias of {positions[biased].Text} may exceed its error bar: see bias_bound. --tolerance bounds both."));
    }

    private static Result Finish(JsonObject run, Row[] rows)
    {
        var table = new TableBuilder<Row>(rows)
            .Text("instrument", row => row.Instrument)
            .Real("price", row => row.Estimate?.Price)
            .Real("std_error", row => row.Estimate?.StandardError)
            .Real("lower", row => row.Estimate?.Lower)
            .Real("upper", row => row.Estimate?.Upper)
            .Real("exact", row => row.Estimate?.Exact)
            .Real("bias_bound", row => row.Estimate?.BiasBound)
            .Text("name", row => row.Name)
            .Build();
        int missed = rows.Count(row => row.Estimate?.MissedTolerance == true);
        return new(table)
        {
            Summary = new() { ["instruments"] = rows.Length, ["tolerance_met"] = run["tolerance"] is null ? null : missed == 0 },
            Headlines = [SimulationFlags.Describe(run), "Prices are per unit of notional; lower and upper bound the 95% interval."],
            Shown =
            [
                rows.Any(row => row.Name is null) ? "instrument" : "name",
                "price",
                "std_error",
                "lower",
                "upper",
                "exact",
                "bias_bound",
            ],
            Charts = () => StudyCharts.Prices(table),
            Status = missed > 0 ? ExitStatus.MissedTolerance : ExitStatus.Done,
            Failure =
                missed > 0
                    ? $"{missed} price(s) did not reach the tolerance of {run["tolerance"]} within the limits. Loosen it, or raise --max-paths."
                    : null,
        };
    }

    private sealed record Row(string Instrument, string? Name, PriceEstimate? Estimate);
}

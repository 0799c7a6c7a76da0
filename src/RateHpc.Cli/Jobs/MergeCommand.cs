namespace RateHpc.Cli;

internal static class MergeCommand
{
    /// <summary>Keys of the record that may differ between the shards of one run.</summary>
    private static readonly string[] Local = ["shard", "threads", "vector_bits", "seconds", "compression", "arguments", "inputs"];

    public static CommandInfo Info =>
        new(
            "merge",
            "Join shards into the result of the unsharded run, bit for bit.",
            "ratehpc merge part-0.parquet part-1.parquet -o whole.parquet",
            SharedFlags.Common.Without("seed", "shard"),
            Plan
        )
        {
            Files = (1, int.MaxValue),
        };

    private static Work Plan(Context context)
    {
        var files = InOrder(Array.ConvertAll(context.Flags.Files, path => ResultFile.Open(context.Spared(path))));
        var run = context.Record;
        foreach (var (key, value) in files[0].Run.Where(pair => pair.Key is not ("shard" or "threads" or "vector_bits" or "compression")))
            run[key] = value?.DeepClone();
        run["merged_shards"] = files.Length;
        string command = (string)run["command"]!;
        if (command == "simulate" && context.Destination.Output is null)
            throw context.Flags.Missing("output");
        var batches = files.SelectMany(file => file.Batches());
        List<RecordBatch> Held() => [.. batches.Select(batch => batch.Clone())];
        return new(
            () =>
                command switch
                {
                    "price" => PriceCommand.Merge(run, files),
                    "simulate" => SimulateCommand.Paths(run, batches),
                    "calibrate" => CalibrateCommand.Finish(run, Held()),
                    _ => BacktestCommand.Merge(run, Held()),
                },
            files.Sum(file => file.Rows),
            command == "simulate" ? PathTable.RowBytes(run["tenors"]!.AsArray().Count, (bool)run["float32"]!) : 100
        );
    }

    private static ResultFile[] InOrder(ResultFile[] files)
    {
        static int[] Part(ResultFile file) => Array.ConvertAll(((string)file.Run["shard"]!).Split('/'), int.Parse);
        static string Hashes(ResultFile file) => string.Join(' ', file.Run["inputs"]!.AsArray().Select(input => input!["sha256"]));
        var first = files[0];
        foreach (var file in files)
        {
            if (
                CommandList.Find((string)file.Run["command"]!)?.Shards != true
                || file.Run["shard"] is null
                || file.Run["merged_shards"] is not null
                || ((string?)file.Run["command"] == "price" && !file.Metadata.ContainsKey(PriceCommand.TallyKey))
            )
                throw new InvalidInputException($"{file.Path} is not a shard: it was not made with --shard.");
            string? difference =
                Part(file)[1] != Part(first)[1] ? $"it is shard {file.Run["shard"]}, and that is shard {first.Run["shard"]}"
                : first
                    .Run.Concat(file.Run)
                    .Select(pair => pair.Key)
                    .Except(Local)
                    .FirstOrDefault(key => !JsonNode.DeepEquals(first.Run[key], file.Run[key]))
                    is { } other
                    ? $"its {other} is {file.Run[other]?.ToJsonString(JsonView.Compact) ?? "not set"}, not {first.Run[other]?.ToJsonString(JsonView.Compact) ?? "unset"}"
                : Hashes(file) != Hashes(first) ? "its input files differ"
                : null;
            if (difference is not null)
                throw new InvalidInputException($"{file.Path} does not match {first.Path}: {difference}. Merge shards of one run.");
        }
        var byIndex = files.ToLookup(file => Part(file)[0]);
        if (byIndex.FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new InvalidInputException(
                $"Shard {repeated.First().Run["shard"]} is repeated: {string.Join(" and ", repeated.Select(file => file.Path))}. Give each once."
            );
        int count = Part(first)[1];
        return files.Length == count
            ? [.. files.OrderBy(file => Part(file)[0])]
            : throw new InvalidInputException(
                $"{count - files.Length} of {count} shards are missing: {string.Join(", ", Enumerable.Range(0, count).Where(index => !byIndex.Contains(index)).Take(50).Select(index => $"{index}/{count}"))}. Run them, then merge again."
            );
    }
}

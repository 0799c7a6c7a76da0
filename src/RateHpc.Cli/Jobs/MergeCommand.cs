namespace RateHpc.Cli;

internal static class MergeCommand
{
    /// <summary>Keys of the record that describe the merge itself, and are not taken from the shards.</summary>
    private static readonly string[] Own = ["shard", "threads", "vector_bits", "compression"];

    /// <summary>Keys of the record that may differ between the shards of one run.</summary>
    private static readonly string[] Local = [.. Own, "seconds", "arguments", "inputs"];

    public static CommandInfo Info =>
        new(
            "merge",
            "Join shards into the result of the unsharded run, bit for bit.",
            "ratehpc merge part-0.parquet part-1.parquet -o whole.parquet",
            SharedFlags.Common.Without("seed", "shard"),
            Plan
        )
        {
            MainFlags = "output,report",
            Files = (1, int.MaxValue),
        };

    private static Work Plan(Context context)
    {
        var files = Array.ConvertAll(context.Flags.Files, path => ResultFile.Open(context.Spared(path)));
        foreach (var file in files)
        {
            if (!IsShard(file))
                throw new InvalidInputException($"{file.Path} is not a shard: it was not made with --shard.");
            if (Difference(file, files[0]) is { } difference)
                throw new InvalidInputException($"{file.Path} does not match {files[0].Path}: {difference}. Merge shards of one run.");
        }
        var shards = InOrder(files);
        foreach (var (key, value) in shards[0].Run.Where(pair => !Own.Contains(pair.Key)))
            context.Record[key] = value?.DeepClone();
        context.Record["merged_shards"] = shards.Length;
        return SplittingOf(shards[0])!.Merge(context, shards);
    }

    private static Splitting? SplittingOf(ResultFile file) => CommandList.Find((string)file.Run["command"]!)?.Splitting;

    private static bool IsShard(ResultFile file)
    {
        if (SplittingOf(file) is not { } splitting)
            return false;
        bool hasState = splitting.StateKey is null || file.Metadata.ContainsKey(splitting.StateKey);
        return hasState && file.Run["shard"] is not null && file.Run["merged_shards"] is null;
    }

    private static Shard PartOf(ResultFile file)
    {
        int[] numbers = Array.ConvertAll(((string)file.Run["shard"]!).Split('/'), int.Parse);
        return new(numbers[0], numbers[1]);
    }

    /// <summary>Why a shard is not of the same run as the first, or null if it is.</summary>
    private static string? Difference(ResultFile file, ResultFile first)
    {
        static string? Shown(JsonNode? value) => value?.ToJsonString(JsonView.Compact);
        static string Hashes(ResultFile file) => string.Join(' ', file.Run["inputs"]!.AsArray().Select(input => input!["sha256"]));
        if (PartOf(file).Count != PartOf(first).Count)
            return $"it is shard {file.Run["shard"]}, and that is shard {first.Run["shard"]}";
        var keys = first.Run.Concat(file.Run).Select(pair => pair.Key).Except(Local);
        if (keys.FirstOrDefault(key => !JsonNode.DeepEquals(first.Run[key], file.Run[key])) is { } other)
            return $"its {other} is {Shown(file.Run[other]) ?? "not set"}, not {Shown(first.Run[other]) ?? "unset"}";
        return Hashes(file) == Hashes(first) ? null : "its input files differ";
    }

    private static ResultFile[] InOrder(ResultFile[] files)
    {
        var byIndex = files.ToLookup(file => PartOf(file).Index);
        if (byIndex.FirstOrDefault(group => group.Count() > 1) is { } repeated)
        {
            string paths = string.Join(" and ", repeated.Select(file => file.Path));
            throw new InvalidInputException($"Shard {repeated.First().Run["shard"]} is repeated: {paths}. Give each once.");
        }
        int count = PartOf(files[0]).Count;
        if (files.Length != count)
        {
            var absent = Enumerable.Range(0, count).Where(index => !byIndex.Contains(index));
            string listed = string.Join(", ", absent.Take(50).Select(index => $"{index}/{count}"));
            throw new InvalidInputException($"{count - files.Length} of {count} shards are missing: {listed}. Run them, then merge again.");
        }
        return [.. files.OrderBy(file => PartOf(file).Index)];
    }
}

namespace RateHpc.Cli;

/// <summary>The moments that a shard stores beside its rows, for merge.</summary>
internal static class ShardState
{
    private const string Key = "ratehpc.tally";

    /// <summary>What is printed in place of a shard's rows, where those hold no figures.</summary>
    public const string Incomplete = "This is one shard. Merge them all for the figures.";

    /// <summary>For shards that are joined by their moments. A tolerance chooses its paths as it goes, so it is not split.</summary>
    public static Splitting JoinedBy(Func<JsonObject, ResultFile[], Result> join) =>
        new((context, shards) => new(() => join(context.Record, shards), shards[0].Rows))
        {
            Suits = flags => !flags.Has("tolerance"),
            StateKey = Key,
        };

    /// <summary>The result, with the tally if the run is a shard.</summary>
    public static Result Stored<T>(Result result, T tally, CommandFlags flags) =>
        flags.Has("shard") ? result with { Metadata = new(result.Metadata) { [Key] = ShardJson.Write(tally) } } : result;

    public static T[] Read<T>(ResultFile[] shards) =>
        Array.ConvertAll(shards, shard => InputFile.Guard(shard.Path, () => ShardJson.Read<T>(shard.Metadata[Key])!));
}

namespace RateHpc.Cli;

/// <summary>The moments that a shard stores beside its rows, for merge.</summary>
internal static class ShardState
{
    public const string Key = "ratehpc.tally";

    /// <summary>What is printed in place of a shard's rows, where those hold no figures.</summary>
    public const string Incomplete = "This is one shard. Merge them all for the figures.";

    /// <summary>The result, with the tally if the run is a shard.</summary>
    public static Result Stored<T>(Result result, T tally, CommandFlags flags) =>
        flags.Has("shard") ? result with { Metadata = new(result.Metadata) { [Key] = ShardJson.Write(tally) } } : result;

    public static T[] Read<T>(ResultFile[] shards) =>
        Array.ConvertAll(shards, shard => InputFile.Guard(shard.Path, () => ShardJson.Read<T>(shard.Metadata[Key])!));
}

using Apache.Arrow;

namespace RateHpc.Data;

internal enum ResultFormat
{
    Parquet,
    Arrow,
    Csv,
}

internal enum Compression
{
    None,
    Snappy,
    Zstd,
    Gzip,
    Lz4,
}

/// <summary>Chooses a writer by the file's extension.</summary>
internal static class ResultWriter
{
    public const int FormatVersion = 1;

    /// <summary>The metadata key of the record of the run.</summary>
    public const string RunKey = "ratehpc";

    public static ResultFormat FormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".parquet" => ResultFormat.Parquet,
            ".arrow" or ".feather" => ResultFormat.Arrow,
            ".csv" => ResultFormat.Csv,
            _ => throw new InvalidInputException($"The output {path} must end in .parquet, .arrow, .feather or .csv."),
        };

    /// <summary>The first is the default.</summary>
    public static Compression[] Compressions(ResultFormat format) =>
        format switch
        {
            ResultFormat.Parquet => [Compression.Snappy, Compression.None, Compression.Zstd, Compression.Gzip],
            ResultFormat.Arrow => [Compression.None, Compression.Lz4, Compression.Zstd],
            _ => [Compression.None],
        };

    /// <summary>There must be a batch. Metadata is asked for after the last one, so that it can hold the time taken.</summary>
    public static void Write(
        Stream stream,
        ResultFormat format,
        Compression compression,
        IEnumerable<RecordBatch> batches,
        Func<Dictionary<string, string>> metadata
    )
    {
        if (format == ResultFormat.Parquet)
            ParquetOutput.WriteAsync(stream, compression, batches, metadata).GetAwaiter().GetResult();
        else if (format == ResultFormat.Arrow)
            ArrowOutput.Write(stream, compression, batches, metadata);
        else
            CsvOutput.Write(stream, batches);
    }
}

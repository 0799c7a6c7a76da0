using Apache.Arrow;

namespace RateHpc.Data;

internal enum ResultFormat
{
    Parquet,
    Arrow,
    Csv,
}

/// <summary>How a Parquet or Arrow file is compressed. CSV takes only <see cref="None"/>.</summary>
public enum ResultCompression
{
    /// <summary>No compression; the default for Arrow.</summary>
    None,

    /// <summary>For Parquet, where it is the default.</summary>
    Snappy,

    /// <summary>For Parquet and Arrow.</summary>
    Zstd,

    /// <summary>For Parquet.</summary>
    Gzip,

    /// <summary>For Arrow.</summary>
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
    public static ResultCompression[] Compressions(ResultFormat format) =>
        format switch
        {
            ResultFormat.Parquet => [ResultCompression.Snappy, ResultCompression.None, ResultCompression.Zstd, ResultCompression.Gzip],
            ResultFormat.Arrow => [ResultCompression.None, ResultCompression.Lz4, ResultCompression.Zstd],
            _ => [ResultCompression.None],
        };

    /// <summary>Writes the file whole or not at all, and returns the number of rows.</summary>
    public static long WriteFile(
        string path,
        ResultCompression compression,
        IEnumerable<RecordBatch> batches,
        Func<Dictionary<string, string>> metadata,
        int threads = 1
    )
    {
        using var file = new AtomicFile(path);
        long rows = 0;
        RecordBatch Counted(RecordBatch batch)
        {
            file.FlushAhead();
            rows += batch.Length;
            return batch;
        }
        try
        {
            Write(file.Stream, FormatOf(path), compression, batches.Select(Counted), metadata, threads);
            file.Commit();
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The runtime reports a file-size limit as an argument out of range.
            throw new IOException($"{path} could not be written, and any earlier file is unchanged: {error.Message}", error);
        }
        return rows;
    }

    /// <summary>
    /// There must be a batch. Metadata is asked for after the last one, so that it can hold the time taken. The threads are for
    /// making the text of a CSV file.
    /// </summary>
    public static void Write(
        Stream stream,
        ResultFormat format,
        ResultCompression compression,
        IEnumerable<RecordBatch> batches,
        Func<Dictionary<string, string>> metadata,
        int threads = 1
    )
    {
        if (format == ResultFormat.Parquet)
            ParquetOutput.WriteAsync(stream, compression, batches, metadata).GetAwaiter().GetResult();
        else if (format == ResultFormat.Arrow)
            ArrowOutput.Write(stream, compression, batches, metadata);
        else
            CsvOutput.Write(stream, batches, threads);
    }
}

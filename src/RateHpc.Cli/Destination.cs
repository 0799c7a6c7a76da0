namespace RateHpc.Cli;

/// <summary>The files that a command writes, and the checks that come before any work.</summary>
internal sealed class Destination
{
    private readonly ResultFormat _format;

    public Destination(CommandFlags flags)
    {
        Output = flags.Text("output");
        Report = flags.Text("report");
        if (Output is null && flags.Has("compression"))
            throw new InvalidInputException("--compression is for an output file. Give -o FILE.");
        _format = Output is null ? ResultFormat.Csv : ResultWriter.FormatOf(Output);
        var known = ResultWriter.Compressions(_format);
        Compression = flags.Choice("compression", known) ?? known[0];
        if (Report is not null && Path.GetExtension(Report).ToLowerInvariant() is not (".html" or ".htm"))
            throw new InvalidInputException($"The report {Report} must end in .html.");
    }

    public string? Output { get; }

    public string? Report { get; }

    public ResultCompression Compression { get; }

    public bool HasMetadata => _format != ResultFormat.Csv;

    public IEnumerable<string> Files => new[] { Output, Report }.OfType<string>();

    public static StringComparer PathComparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static bool AreSame(string first, string second) => PathComparer.Equals(AtomicFile.RealPath(first), AtomicFile.RealPath(second));

    /// <summary>Null where it is unknown, as on Windows for a share such as \\server\results.</summary>
    public static long? FreeBytes(string folder)
    {
        try
        {
            return new DriveInfo(folder).AvailableFreeSpace;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void CheckWritable()
    {
        foreach (string file in Files)
            new AtomicFile(file, isTrial: true).Dispose();
    }

    public void CheckSpares(string input)
    {
        if (Files.Any(file => AreSame(file, input)))
            throw new InvalidInputException($"The output would overwrite the input {input}. Choose another name.");
    }

    /// <summary>The likely size of the output. Random doubles hardly shrink, and path numbers and times to almost nothing.</summary>
    public double? Bytes(Work work)
    {
        const double TextPerByte = 2.4;
        const int SavedInRow = 14;
        if (Output is null)
            return null;
        if (_format == ResultFormat.Csv)
            return work.Rows * (TextPerByte * work.RowBytes);
        return work.Rows * (Compression == ResultCompression.None ? work.RowBytes : work.RowBytes - SavedInRow);
    }

    public void CheckRoom(Work work)
    {
        if (Bytes(work) is not { } bytes || bytes < 1 << 20)
            return;
        if (FreeBytes(Path.GetDirectoryName(AtomicFile.RealPath(Output!))!) is { } free && 0.75 * bytes > free)
            throw new InvalidInputException(
                $"{work.Rows:N0} rows need about {bytes / 1e6:N0} MB, and the disk of {Output} has {free / 1e6:N0} MB free. Use fewer paths, or thin the dates with --every."
            );
    }
}

namespace RateHpc.Data;

/// <summary>A file that appears whole or not at all: it is written under a hidden name in the same folder, flushed, and renamed.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const string Suffix = ".partial";
    private const long BytesPerFlush = 64 << 20;

    /// <summary>A smaller file stays in memory for its reader. A larger reuses its pages: fresh ones can cost more than the write.</summary>
    private const long MostBytesCached = 256 << 20;

    /// <summary>So much of the target's name goes into the hidden one, which must stay within the system's limit.</summary>
    private const int LongestStem = 50;

    private static readonly HashSet<string> Unfinished = [];
    private readonly string _target;
    private readonly string _temporary;
    private Task _flush = Task.CompletedTask;
    private long _flushed;

    /// <summary>A trial only shows that the file can be made, so it does not search the folder for what killed runs have left.</summary>
    public AtomicFile(string path, bool isTrial = false)
    {
        _target = RealPath(path);
        if (Directory.Exists(_target))
            throw new InvalidInputException($"The output {path} is a folder. Name a file.");
        string folder = Path.GetDirectoryName(_target)!;
        string name = Path.GetFileName(_target);
        string stem = $".{name[..Math.Min(name.Length, LongestStem)]}.";
        _temporary = Path.Combine(folder, stem + Guid.NewGuid().ToString("N")[..12] + Suffix);
        try
        {
            lock (Unfinished)
            {
                Stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
                Unfinished.Add(_temporary);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause =
                error is DirectoryNotFoundException
                    ? "its folder does not exist. Create the folder first"
                    : $"its folder cannot be written to ({error.Message}). Choose another";
            throw new InvalidInputException($"Cannot write {path}: {cause}.", error);
        }
        if (!isTrial)
            RemoveAbandoned(folder, stem);
    }

    public FileStream Stream { get; }

    /// <summary>The full path with every symbolic link followed, so that two names of one file compare equal.</summary>
    public static string RealPath(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var file = new FileInfo(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>For a process about to exit. The lock is kept, so that no other thread can start or commit a file.</summary>
    public static void AbandonAll()
    {
        Monitor.Enter(Unfinished);
        foreach (string path in Unfinished)
            File.Delete(path);
    }

    public static void WriteText(string path, string text)
    {
        using var file = new AtomicFile(path);
        file.Stream.Write(System.Text.Encoding.UTF8.GetBytes(text));
        file.Commit();
    }

    /// <summary>Sends what has been written to the disk in the background, so that <see cref="Commit"/> has little left to wait for.</summary>
    public void FlushAhead()
    {
        if (!_flush.IsCompleted || Stream.Position - _flushed < BytesPerFlush)
            return;

        // The system reports a failed write once, so none may be passed over.
        _flush.GetAwaiter().GetResult();
        _flushed = Stream.Position;
        var handle = Stream.SafeFileHandle;
        bool isLarge = _flushed > MostBytesCached;
        void Flush()
        {
            RandomAccess.FlushToDisk(handle);
            if (isLarge)
                PageCache.Release(handle);
        }
        _flush = Task.Factory.StartNew(Flush, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public void Commit()
    {
        _flush.GetAwaiter().GetResult();
        Stream.Flush(flushToDisk: true);
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
            File.SetUnixFileMode(Stream.SafeFileHandle, File.GetUnixFileMode(_target));
        Stream.Dispose();
        lock (Unfinished)
            File.Move(_temporary, _target, overwrite: true);
    }

    public void Dispose()
    {
        // Closing the handle drops buffered bytes, which a full disk would refuse again.
        try
        {
            Stream.Dispose();
        }
        catch (Exception error) when (error is IOException or ArgumentException) { }
        File.Delete(_temporary);
        lock (Unfinished)
            Unfinished.Remove(_temporary);
    }

    /// <summary>A killed run leaves its hidden file behind. A live writer holds a lock on its own, and has touched it within the hour.</summary>
    private static void RemoveAbandoned(string folder, string stem)
    {
        foreach (string path in Directory.EnumerateFiles(folder, "*" + Suffix, new EnumerationOptions { AttributesToSkip = 0 }))
        {
            bool isOfThisTarget = Path.GetFileName(path).StartsWith(stem, StringComparison.Ordinal);
            if (!isOfThisTarget || File.GetLastWriteTimeUtc(path) > DateTime.UtcNow.AddHours(-1))
                continue;
            try
            {
                new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose).Dispose();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
        }
    }
}

using System.Diagnostics;

namespace RateHpc.Cli;

/// <summary>Takes one command from its settings to its views: checks it, runs it, and prints or writes the result.</summary>
internal sealed class Runner
{
    private readonly CommandFlags _flags;
    private readonly Terminal _terminal;
    private readonly Destination _destination;
    private readonly Context _context;
    private readonly Work _work;
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>Everything that can be refused without doing the work is refused here.</summary>
    public Runner(CommandFlags flags, Terminal terminal, Func<string, bool>? isPending = null)
    {
        _flags = flags;
        _terminal = terminal;
        _destination = new(flags);
        _context = new(flags, terminal, _destination, isPending);
        _destination.CheckWritable();
        _work = WithNotesBeforeFailure(() => flags.Command.Plan(_context));
        _destination.CheckRoom(_work);
        _clock.Stop();
    }

    public Work Work => _work;

    public JsonObject Record => _context.Record;

    /// <summary>The JSON view, if the settings ask for it.</summary>
    public JsonObject? Document { get; private set; }

    private bool PrintsText => !_flags.Has("json") && (_destination.Output is null || !_flags.Has("quiet"));

    public int Run(bool print = true) => WithNotesBeforeFailure(() => ExecuteAndShow(print));

    private int ExecuteAndShow(bool print)
    {
        _context.Notes.ShowWarnings();
        var result = Execute();
        if (_flags.Has("json"))
            Document = JsonView.Of(_context.Record, result, withRows: _destination.Output is null);
        if (print && Document is not null)
            _terminal.Out.WriteLine(Document.ToJsonString(JsonView.Compact));
        if (PrintsText)
            new TextView(_terminal.Out).Print(result, withRows: _destination.Output is null);
        _terminal.Out.Flush();
        if (_terminal.Interactive && PrintsText && _context.Notes.HasMore)
            _terminal.Error.WriteLine();
        _context.Notes.ShowAll();
        if (result.Failure is { } failure)
            _terminal.Error.WriteLine($"ratehpc: {failure}");
        return result.Status;
    }

    /// <summary>Does the work, and writes its files.</summary>
    private Result Execute()
    {
        _clock.Start();
        Result result;

        // A note would break into a progress bar.
        using (_context.Progress.IsShown ? null : _context.Notes.ShowIfLong())
        using (_context.Progress)
        {
            result = _work.Execute();
            _context.Tell(result.Notices);
            if (!PrintsText)
                _context.Tell(result.Cautions);
            if (_destination.Output is { } output)
                Write(result, output);
            if (!_destination.HasMetadata)
                StopClock();
        }
        if (_destination.Report is not { } report)
            return result;
        AtomicFile.WriteText(report, HtmlReport.Of(_context.Record, result, _context.Notes.Warnings, _context.Execution.Silent));
        _context.Note($"Wrote the report to {report}.");
        return result;
    }

    private void Write(Result result, string path)
    {
        Dictionary<string, string> Metadata()
        {
            StopClock();
            return new(result.Metadata)
            {
                [ResultWriter.RunKey] = _context.Record.ToJsonString(JsonView.Compact),
                [Result.SummaryKey] = result.Summary.ToJsonString(JsonView.Compact),
            };
        }
        long rows = ResultWriter.WriteFile(path, _destination.Compression, result.Batches, Metadata, _context.Execution.Threads);
        _context.Note($"Wrote {Names.Counted(rows, "row")} to {path}.");
    }

    /// <summary>What was assumed or left out on the way may be why the input is refused.</summary>
    private T WithNotesBeforeFailure<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is not PendingInputException)
        {
            _context.Notes.TryToShowAll();
            throw;
        }
    }

    private void StopClock() => _context.Record["seconds"] = Math.Round(_clock.Elapsed.TotalSeconds, 6);
}

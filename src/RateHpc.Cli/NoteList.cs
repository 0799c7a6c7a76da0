namespace RateHpc.Cli;

/// <summary>The notes and warnings of a run, each told once on standard error. --quiet hides notes, but not warnings.</summary>
internal sealed class NoteList(Terminal terminal, bool quiet)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly List<Note> _notes = [];
    private readonly Lock _lock = new();

    /// <summary>The warnings so far, of the inputs and of the work, as they are printed.</summary>
    public IEnumerable<string> Warnings => _notes.Where(note => note.IsWarning).Select(note => note.Text);

    public bool HasMore => Waiting.Any();

    private IEnumerable<Note> Waiting => _notes.Where(note => !note.IsShown && (note.IsWarning || !quiet));

    public void Add(string text, bool isWarning)
    {
        lock (_lock)
        {
            if (!_notes.Exists(note => note.Text == text))
                _notes.Add(new(text, isWarning));
        }
    }

    /// <summary>A warning about an input is worth having before a long run. A note can wait until the answer is printed.</summary>
    public void ShowWarnings() => Show(Waiting.Where(note => note.IsWarning), terminal.Error.WriteLine);

    public void ShowAll() => Show(Waiting, terminal.Error.WriteLine);

    /// <summary>For where a failure to write must not be thrown.</summary>
    public void TryToShowAll() => Show(Waiting, terminal.LastWords);

    /// <summary>Shows the notes soon unless it is disposed first, so that the log of a job that is killed has them.</summary>
    public IDisposable ShowIfLong() => new Timer(_ => TryToShowAll(), state: null, Patience, Timeout.InfiniteTimeSpan);

    private void Show(IEnumerable<Note> notes, Action<string> write)
    {
        lock (_lock)
        {
            foreach (var note in notes)
            {
                note.IsShown = true;
                write(Prose.Wrapped(note.Text));
            }
        }
    }

    private sealed record Note(string Text, bool IsWarning)
    {
        public bool IsShown { get; set; }
    }
}

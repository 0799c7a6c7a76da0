namespace RateHpc.Cli;

/// <summary>The notes and warnings of a run, each told once on standard error. --quiet hides notes, but not warnings.</summary>
internal sealed class NoteList(Terminal terminal, bool quiet)
{
    private readonly List<Note> _notes = [];

    /// <summary>The warnings so far, of the inputs and of the work, as they are printed.</summary>
    public IEnumerable<string> Warnings => _notes.Where(note => note.IsWarning).Select(note => note.Text);

    public bool HasMore => Waiting.Any();

    private IEnumerable<Note> Waiting => _notes.Where(note => !note.IsShown && (note.IsWarning || !quiet));

    public void Add(string text, bool isWarning)
    {
        if (!_notes.Exists(note => note.Text == text))
            _notes.Add(new(text, isWarning));
    }

    /// <summary>A warning about an input is worth having before a long run. A note can wait until the answer is printed.</summary>
    public void ShowWarnings() => Show(Waiting.Where(note => note.IsWarning));

    public void ShowAll() => Show(Waiting);

    private void Show(IEnumerable<Note> notes)
    {
        foreach (var note in notes)
        {
            note.IsShown = true;
            terminal.Error.WriteLine(Prose.Wrapped(note.Text));
        }
    }

    private sealed record Note(string Text, bool IsWarning)
    {
        public bool IsShown { get; set; }
    }
}

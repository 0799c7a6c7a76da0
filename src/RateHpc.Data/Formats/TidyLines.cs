using System.Text;
using System.Text.RegularExpressions;

namespace RateHpc.Data;

/// <summary>
/// A text line by line, as the CSV parser needs it: one kind of line end, no space before a quote, and a tab for each run of spaces
/// where those separate. A first line of our own keeps the parser from settling its width on a blank one.
/// </summary>
internal sealed partial class TidyLines(TextReader text, char separator, string source) : TextReader
{
    public const int LongestRecord = 1 << 23;
    private readonly StringBuilder _line = new();
    private readonly char[] _block = new char[1 << 15];
    private Memory<char> _unread;
    private ReadOnlyMemory<char> _ready = "start\n".AsMemory();
    private bool _afterReturn;

    /// <summary>Whether the last line has no end.</summary>
    public bool EndsAbruptly { get; private set; }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int written = 0;
        while (written < buffer.Length && (!_ready.IsEmpty || TakeLine()))
        {
            int count = Math.Min(_ready.Length, buffer.Length - written);
            _ready.Span[..count].CopyTo(buffer[written..]);
            _ready = _ready[count..];
            written += count;
        }
        return written;
    }

    private bool TakeLine()
    {
        bool isEnded = Gather();
        string line = isEnded ? _line.Append('\n').ToString() : _line.ToString().TrimEnd('\x1A');
        if (line.Length == 0)
            return false;
        EndsAbruptly = !isEnded;
        if (line.Contains('\0', StringComparison.Ordinal))
            throw new InvalidInputException($"{source} has bytes of zero, so it is damaged. Download or save it again.");
        if (separator == ' ')
            line = Spaces().Replace(line, "\t");
        else if (line.Contains(" \"", StringComparison.Ordinal))
            line = SpaceBeforeQuote().Replace(line, "$1\"");
        _ready = line.AsMemory();
        return true;
    }

    /// <summary>Collects the next line. False if the text stops before its end.</summary>
    private bool Gather()
    {
        _line.Clear();
        while (HasUnread())
        {
            if (_afterReturn && _unread.Span[0] == '\n')
                _unread = _unread[1..];
            int end = _unread.Span.IndexOfAny('\r', '\n');
            _afterReturn = end >= 0 && _unread.Span[end] == '\r';
            _line.Append(end < 0 ? _unread.Span : _unread.Span[..end]);
            _unread = end < 0 ? default : _unread[(end + 1)..];
            if (_line.Length >= LongestRecord)
                throw new InvalidInputException(Invariant($"{source} has a line beyond the limit of {LongestRecord:N0} characters."));
            if (end >= 0)
                return true;
        }
        return false;
    }

    private bool HasUnread()
    {
        if (_unread.IsEmpty)
            _unread = _block.AsMemory(0, text.Read(_block));
        return !_unread.IsEmpty;
    }

    [GeneratedRegex("([,;|\t]) +\"")]
    private static partial Regex SpaceBeforeQuote();

    [GeneratedRegex(@"(?<=[^ \n]) +")]
    private static partial Regex Spaces();
}

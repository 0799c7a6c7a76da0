namespace RateHpc.Data;

/// <summary>The lines of a text, however they end, without a string for each.</summary>
internal sealed class TextLines(TextReader text, string source)
{
    private const int LongestLine = 1 << 23;
    private char[] _buffer = new char[1 << 15];
    private int _start;
    private int _end;
    private bool _afterReturn;

    /// <summary>Of the last line that was given, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the last line has no end.</summary>
    public bool EndsAbruptly { get; private set; }

    private ReadOnlySpan<char> Unread => _buffer.AsSpan(_start, _end - _start);

    /// <summary>The line is valid until the next is asked for.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (_afterReturn && (_start < _end || Refill()) && _buffer[_start] == '\n')
            _start++;
        int length = Unread.IndexOfAny('\r', '\n');
        while (length < 0 && Refill())
            length = Unread.IndexOfAny('\r', '\n');

        // DOS ends a file with Ctrl-Z.
        bool isEnded = length >= 0;
        line = isEnded ? Unread[..length] : Unread.TrimEnd('\x1A');
        _afterReturn = isEnded && Unread[length] == '\r';
        _start = isEnded ? _start + length + 1 : _end;
        if (!isEnded && line.IsEmpty)
            return false;
        Number++;
        EndsAbruptly = !isEnded;
        if (line.Contains('\0'))
            throw new InvalidInputException(Invariant($"{source}, line {Number} has bytes of zero. Download or save the file again."));
        return true;
    }

    /// <summary>Moves what is unread to the front, and reads more behind it. False at the end of the text.</summary>
    private bool Refill()
    {
        var unread = Unread;
        if (unread.Length >= LongestLine)
            throw new InvalidInputException(Invariant($"{source} has a line beyond the limit of {LongestLine:N0} characters."));
        if (unread.Length == _buffer.Length)
            _buffer = new char[2 * _buffer.Length];
        unread.CopyTo(_buffer);
        int count = text.ReadBlock(_buffer.AsSpan(unread.Length));
        _start = 0;
        _end = unread.Length + count;
        return count > 0;
    }
}

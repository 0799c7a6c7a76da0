using System.Runtime.CompilerServices;
using System.Text;

namespace RateHpc.Data;

/// <summary>
/// Splits lines into cells by RFC 4180, leniently: spaces may stand before a quote, and a quote inside a bare cell is a letter.
/// A space as the separator means any run of spaces, or a tab.
/// </summary>
internal sealed class TextRecords(TextLines lines, char separator, string source)
{
    private readonly CellParser _parser = new();
    private readonly StringBuilder _quoted = new();
    private Cell[] _cells = new Cell[16];
    private int _count;

    /// <summary>The line on which the record starts.</summary>
    public int Line { get; private set; }

    /// <summary>Valid until the next record is read.</summary>
    public ReadOnlySpan<Cell> Cells => _cells.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        if (!lines.TryRead(out var rest))
            return false;
        Line = lines.Number;
        _count = 0;
        while (true)
        {
            if (_count == _cells.Length)
                Grow();
            rest = rest is [' ', ..] ? rest.TrimStart(' ') : rest;
            bool isQuoted = rest is ['"', ..];
            if (isQuoted)
                rest = TakeQuoted(rest[1..]);
            int length = BareLength(rest);
            if (isQuoted)
                _cells[_count] = _parser.Parse(_quoted.Append(rest[..length]).ToString());
            else if (!PlainNumber.TryParse(rest[..length], out _cells[_count]))
                _cells[_count] = _parser.Parse(rest[..length]);
            _count++;
            if (length == rest.Length)
                return true;
            rest = rest[(length + 1)..];
        }
    }

    /// <summary>Cells are too short for a vector search to pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BareLength(ReadOnlySpan<char> text)
    {
        char mark = separator;
        char other = mark == ' ' ? '\t' : mark;
        int length = 0;
        while (length < text.Length && text[length] != mark && text[length] != other)
            length++;
        return length;
    }

    private void Grow()
    {
        InputFile.CheckSize(source, 1, _count + 1);
        Array.Resize(ref _cells, (int)Math.Min(2L * _count, InputFile.MostColumns));
    }

    /// <summary>Collects a cell up to its closing quote, over several lines if need be, and returns what follows.</summary>
    private ReadOnlySpan<char> TakeQuoted(ReadOnlySpan<char> rest)
    {
        _quoted.Clear();
        int opened = lines.Number;
        while (true)
        {
            int quote = rest.IndexOf('"');
            if (quote < 0)
            {
                _quoted.Append(rest).Append('\n');
                if (_quoted.Length > 1 << 23 || !lines.TryRead(out rest))
                    throw NeverClosed(opened);
                continue;
            }
            _quoted.Append(rest[..quote]);
            rest = rest[(quote + 1)..];
            if (rest is not ['"', ..])
                break;
            _quoted.Append('"');
            rest = rest[1..];
        }

        // A stray quote, closed by the opening one of a later row, would swallow the rows between.
        bool runsOn = !rest[..BareLength(rest)].IsWhiteSpace();
        return lines.Number > opened && runsOn ? throw NeverClosed(opened) : rest;
    }

    private InvalidInputException NeverClosed(int line) =>
        new(Invariant($"{source}, line {line}: a quotation mark is never closed. The file may be cut off."));
}

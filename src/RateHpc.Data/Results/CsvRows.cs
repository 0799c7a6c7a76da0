using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>One thread's buffers, in which it turns some rows of a batch into the text of a CSV file.</summary>
internal sealed class CsvRows
{
    private const int Slot = ShortestDigits.Slot;

    /// <summary>In place of a length: the cell is text, which may not fit a slot.</summary>
    private const byte IsText = byte.MaxValue;

    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\n\r\t");

    // Numbers are first written column after column, each to its own slot: there no cell waits for the length of the one before.
    private byte[] _slots = [];
    private byte[] _lengths = [];
    private byte[] _text = [];

    /// <summary>A spreadsheet runs text that starts with = + - or @ as a formula, unless an apostrophe comes first.</summary>
    public static string Quote(string text)
    {
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
            text = "'" + text;
        return !text.AsSpan().ContainsAny(Special) ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlyMemory<byte> Format(IArrowArray[] columns, int first, int count)
    {
        if (_lengths.Length < count * columns.Length)
        {
            _lengths = new byte[count * columns.Length];
            _slots = new byte[(_lengths.Length + 1) * Slot];
        }
        for (int k = 0; k < columns.Length; k++)
            FillSlots(columns[k], first, _slots.AsSpan(k * count * Slot), _lengths.AsSpan(k * count, count));
        int length = Join(columns, first, count);
        return _text.AsMemory(0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillSlots(IArrowArray column, int first, Span<byte> slots, Span<byte> lengths)
    {
        switch (column)
        {
            case DoubleArray numbers:
                ShortestDigits.Write(numbers.Values.Slice(first, lengths.Length), slots, lengths);
                break;
            case FloatArray numbers:
                ShortestDigits.Write(numbers.Values.Slice(first, lengths.Length), slots, lengths);
                break;
            case Int64Array numbers:
                FillSlots(numbers, first, slots, lengths, ShortestDigits.Write);
                break;
            case Date32Array dates:
                FillSlots(dates, first, slots, lengths, WriteDate);
                break;
            case StringArray:
                lengths.Fill(IsText);
                break;
            case var _ when column.NullCount < column.Length:
                throw ResultRow.Foreign(column);
        }
        for (int row = 0; column.NullCount != 0 && row < lengths.Length; row++)
        {
            if (column.IsNull(first + row))
                lengths[row] = 0;
        }
    }

    /// <summary>
    /// A path's number or a date often stands in many rows on end, and is then copied. Under a missing one Arrow allows any number, which
    /// need not be a date.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillSlots<T>(PrimitiveArray<T> column, int first, Span<byte> slots, Span<byte> lengths, Func<T, Span<byte>, int> write)
        where T : struct, IEquatable<T>
    {
        var values = column.Values[first..];
        bool hasGaps = column.NullCount != 0;
        int written = -1;
        for (int row = 0; row < lengths.Length; row++)
        {
            if (hasGaps && column.IsNull(first + row))
                continue;
            var slot = slots.Slice(row * Slot, Slot);
            if (written < 0 || !values[row].Equals(values[written]))
            {
                written = row;
                lengths[row] = (byte)write(values[row], slot);
                continue;
            }
            slots.Slice(written * Slot, Slot).CopyTo(slot);
            lengths[row] = lengths[written];
        }
    }

    private static int WriteDate(int days, Span<byte> text) =>
        ShortestDigits.ByRuntime(DateOnly.FromDayNumber(days + ArrowColumns.Epoch), text, "O");

    /// <summary>Returns the length of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Join(IArrowArray[] columns, int first, int count)
    {
        byte[] slots = _slots;
        byte[] lengths = _lengths;
        int rowRoom = columns.Length * Slot;
        int length = 0;
        for (int row = 0; row < count; row++)
        {
            byte[] text = Reserve(length + rowRoom);
            for (int k = 0, cell = row; k < columns.Length; k++, cell += count)
            {
                int size = lengths[cell];
                slots.AsSpan(cell * Slot, Slot).CopyTo(text.AsSpan(length, Slot));
                if (size == IsText)
                {
                    size = WriteText((StringArray)columns[k], first + row, length);
                    text = Reserve(length + size + rowRoom);
                }
                length += size;
                text[length++] = (byte)',';
            }
            text[length - 1] = (byte)'\n';
        }
        return length;
    }

    private int WriteText(StringArray column, int row, int start)
    {
        string quoted = Quote(column.GetString(row));
        return Encoding.UTF8.GetBytes(quoted, Reserve(start + Encoding.UTF8.GetMaxByteCount(quoted.Length)).AsSpan(start));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte[] Reserve(int bytes)
    {
        if (_text.Length < bytes)
            System.Array.Resize(ref _text, 2 * bytes);
        return _text;
    }
}

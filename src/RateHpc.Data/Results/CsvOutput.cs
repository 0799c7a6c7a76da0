using System.Buffers;
using System.Globalization;
using Apache.Arrow;

namespace RateHpc.Data;

/// <summary>UTF-8, commas, ISO dates, and doubles that round-trip. A missing value is empty.</summary>
internal static class CsvOutput
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\"\n\r\t");

    public static void Write(Stream stream, IEnumerable<RecordBatch> batches)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        Span<char> digits = stackalloc char[32];
        bool headed = false;
        foreach (var batch in batches)
        {
            if (!headed)
                writer.Write(string.Join(',', batch.Schema.FieldsList.Select(field => Quote(field.Name))) + "\n");
            headed = true;
            for (int row = 0; row < batch.Length; row++)
            {
                var values = new ResultRow(batch, row);
                for (int k = 0; k < batch.ColumnCount; k++)
                {
                    object? value = values[k];
                    if (value is string text)
                        writer.Write(Quote(text));
                    else if (
                        value is ISpanFormattable number
                        && number.TryFormat(digits, out int length, value is DateOnly ? "O" : default, CultureInfo.InvariantCulture)
                    )
                        writer.Write(digits[..length]);
                    writer.Write(k == batch.ColumnCount - 1 ? '\n' : ',');
                }
            }
        }
    }

    /// <summary>A spreadsheet runs text that starts with = + - or @ as a formula, unless an apostrophe comes first.</summary>
    private static string Quote(string text)
    {
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
            text = "'" + text;
        return !text.AsSpan().ContainsAny(Special) ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}

using System.Collections.Concurrent;
using System.Text;

namespace RateHpc;

/// <summary>How names are written in flags, messages and results.</summary>
internal static class Names
{
    /// <summary>Tables ask for a name in every row.</summary>
    private static readonly ConcurrentDictionary<Enum, string> Spelled = new();

    /// <summary><c>MeasureChange</c> is <c>measure-change</c>.</summary>
    public static string Of(Enum value) => Spelled.GetOrAdd(value, Spell);

    /// <summary>The value that is written so, in capitals or not.</summary>
    public static T? Find<T>(string name)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(name, StringComparison.OrdinalIgnoreCase))
                return value;
        }
        return null;
    }

    /// <summary>"1 origin" or "1,200 origins".</summary>
    public static string Counted(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>" Did you mean x?" for the nearest known name, or nothing if none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string? nearest = known.MinBy(name => EditDistance(typed, name));
        return nearest is not null && EditDistance(typed, nearest) <= Math.Max(typed.Length < 4 ? 1 : 2, typed.Length / 3)
            ? $" Did you mean {nearest}?"
            : "";
    }

    /// <summary>The text, or its start and "..." in this many characters.</summary>
    public static string Shortened(string text, int most) => text.Length > most ? text[..(most - 3)] + "..." : text;

    private static string Spell(Enum value)
    {
        var name = new StringBuilder();
        foreach (char letter in value.ToString().Replace(" ", "", StringComparison.Ordinal))
        {
            if (char.IsUpper(letter) && name.Length > 0 && name[^1] != ',')
                name.Append('-');
            name.Append(char.ToLowerInvariant(letter));
        }
        return name.ToString();
    }

    private static int EditDistance(string first, string second)
    {
        if (Math.Abs(first.Length - second.Length) > 40)
            return int.MaxValue;
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replace = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(second[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }
        return row[^1];
    }
}

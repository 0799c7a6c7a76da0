using System.Collections.Concurrent;
using System.Text;

namespace RateHpc;

/// <summary>How names are written in flags, messages and results.</summary>
internal static class Names
{
    /// <summary>Fewer letters are part of too many names.</summary>
    private const int ShortestPart = 3;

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

    /// <summary>" Did you mean x?" for the known name that was misspelt or cut short, or nothing if there is none.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known];
        string[] holding = typed.TrimStart('-').Length < ShortestPart
            ? []
            : [.. names.Where(name => name.Contains(typed, StringComparison.OrdinalIgnoreCase)).OrderBy(name => name.Length)];
        string? completed = Array.Find(holding, name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        string? meant = completed ?? Misspelt(typed, names) ?? holding.FirstOrDefault();
        return meant is null ? "" : $" Did you mean {meant}?";
    }

    /// <summary>The known name that a slip or two would turn into this one.</summary>
    public static string? Misspelt(string typed, IEnumerable<string> known)
    {
        string? nearest = known.MinBy(name => EditDistance(typed, name));
        int slips = Math.Max(typed.Length < 4 ? 1 : 2, typed.Length / 3);
        return nearest is not null && EditDistance(typed, nearest) <= slips ? nearest : null;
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

    /// <summary>The letters that must be added, dropped, replaced or swapped with a neighbour, in either case.</summary>
    private static int EditDistance(string first, string second)
    {
        if (Math.Abs(first.Length - second.Length) > 40)
            return int.MaxValue;
        bool Same(int i, int j) => char.ToLowerInvariant(first[i - 1]) == char.ToLowerInvariant(second[j - 1]);
        int[] earlier = [];
        int[] above = [.. Enumerable.Range(0, second.Length + 1)];
        for (int i = 1; i <= first.Length; i++)
        {
            int[] row = new int[above.Length];
            row[0] = i;
            for (int j = 1; j < row.Length; j++)
            {
                row[j] = Math.Min(above[j - 1] + (Same(i, j) ? 0 : 1), Math.Min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && Same(i, j - 1) && Same(i - 1, j))
                    row[j] = Math.Min(row[j], earlier[j - 2] + 1);
            }
            earlier = above;
            above = row;
        }
        return above[^1];
    }
}

namespace RateHpc.Cli;

/// <summary>Expands * and ? in the name of a file, which cmd and PowerShell leave to the program.</summary>
internal static class Wildcards
{
    /// <summary>In order of name. A word that names a file, or matches none, stays as it is.</summary>
    public static string[] Expand(string word)
    {
        string pattern = Path.GetFileName(word);
        string folder = word[..^pattern.Length];
        string searched = folder.Length == 0 ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(word) || !Directory.Exists(searched))
            return [word];
        var names = Directory.EnumerateFiles(searched, pattern, new EnumerationOptions()).Select(Path.GetFileName);
        string[] found = [.. names.Order(StringComparer.Ordinal).Select(name => folder + name)];
        return found.Length > 0 ? found : [word];
    }
}

namespace RateHpc.Cli;

/// <summary>The keys of a job whose values name files.</summary>
internal static class PathKeys
{
    private const string FileKey = "file=";
    private static readonly string[] Inputs = ["portfolio", "model", "curve", "quotes", "fixings", "conventions", "vols"];

    /// <summary>The value, with the path in it joined to a folder.</summary>
    public static string Rebased(string key, string value, string folder)
    {
        if (key is "quotes" or "vols" or "portfolio" || (key == "curve" && value == Samples.Word))
            return InputPath(value, folder);
        return StartOfPath(key, value) is { } start ? value[..start] + Path.Combine(folder, value[start..]) : value;
    }

    /// <summary>The word sample stays, unless the folder has a file of that name.</summary>
    public static string InputPath(string file, string folder)
    {
        string beside = Path.Combine(folder, file);
        return Samples.AreMeant(file) && !File.Exists(beside) ? file : beside;
    }

    /// <summary>Every file that a task reads.</summary>
    public static IEnumerable<string> InputsOf(CommandFlags flags)
    {
        // A fit to a series reads no market, though a job's curve may reach it.
        if (flags.Command.Name == "calibrate" && !flags.Has("vols"))
            return flags.Files;
        var named =
            from key in Inputs
            from value in flags.All(key)
            let start = StartOfPath(key, value)
            where start is not null
            select start > 0 ? WithoutLaterKeys(value[start.Value..]) : value;
        return flags.Files.Concat(named);
    }

    /// <summary>A comma belongs to the name of a model's file, unless another key follows it.</summary>
    private static string WithoutLaterKeys(string rest) =>
        string.Join(',', rest.Split(',').TakeWhile((item, index) => index == 0 || !item.Contains('=', StringComparison.Ordinal)));

    /// <summary>Null if the value names no file.</summary>
    private static int? StartOfPath(string key, string value) =>
        key switch
        {
            "output" or "report" or "portfolio" or "quotes" or "fixings" or "conventions" or "vols" => 0,
            "model" or "curve" when Specification.IsFile(value) => 0,
            "model" when value.IndexOf(FileKey, StringComparison.Ordinal) is >= 0 and var at => at + FileKey.Length,
            _ => null,
        };
}

using System.Globalization;

namespace RateHpc.Data;

/// <summary>Keeps the sheet that the caller has named.</summary>
internal static class SheetChoice
{
    /// <summary>False for a part of a file that need not be decoded.</summary>
    public static bool MayWant(Reading reading, string name) =>
        reading.Layout.Sheet is not { } wanted || NumberOf(wanted) is not null || IsNamed(name, wanted);

    public static List<Sheet> Apply(List<Sheet> sheets, string path, Reading reading)
    {
        if (reading.Layout.Sheet is not { } wanted)
            return sheets;
        var named = sheets.FindAll(sheet => sheet.Name is { } name && IsNamed(name, wanted));
        if (named.Count == 0 && NumberOf(wanted) is { } number && number <= sheets.Count)
            named = [sheets[number - 1]];
        string[] names = [.. sheets.Select(sheet => sheet.Name).OfType<string>()];
        if (named.Count == 0 && names.Length == 0)
            throw new InvalidInputException($"{path} is one table, and has no sheets. Leave out options.Layout.Sheet.");
        if (named.Count == 0)
            throw new InvalidInputException(
                $"{path} has no sheet '{wanted}'.{Names.Suggest(wanted, names)} It holds {Listing.Quoted(names)}."
            );
        foreach (var other in sheets.Except(named))
            other.Explain("sheet", "not used", "another is given");
        return named;
    }

    /// <summary>A name in a zip or a JSON file is a path, of which the last step will do.</summary>
    private static bool IsNamed(string name, string wanted) =>
        Words.Key(name) == Words.Key(wanted) || Words.Key(name).EndsWith("/" + Words.Key(wanted), StringComparison.Ordinal);

    private static int? NumberOf(string wanted) =>
        int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0 ? number : null;
}
